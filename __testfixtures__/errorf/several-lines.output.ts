import { errorf } from "./errmod/index.js";

const shelf = "top";

attempt("a template keeps its lines", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf(
      `Make sure that the shelf '%s' is there, and is not 100%% full.
         Could not list the "boxes" on it, with \`ls\` in C:\\:\n%w`,
      shelf,
      e,
    );
  }
});

attempt("a tab, an escape before a line's end, and a continued line", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf(
      `first:\n
	second\tcolumn goes on: %w
`,
      e,
    );
  }
});
