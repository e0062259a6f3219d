const shelf = "top";

attempt("a template keeps its lines", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      `Make sure that the shelf '${shelf}' is there, and is not 100% full.
         Could not list the "boxes" on it, with \`ls\` in C:\\:\n${e.message}`,
    );
  }
});

attempt("a tab, an escape before a line's end, and a continued line", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`first:\n
	second\tcolumn \
goes on: ${e.message}
`);
  }
});
