attempt("fits the runtime's types", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`load: ${e.message}`);
  }
});

attempt("taken back", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`load ${e.name}: ${e.message}`);
  }
});
