attempt("load", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message);
  }
});
