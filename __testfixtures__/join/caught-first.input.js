attempt("a list that starts with the caught error", () => {
  try {
    fail();
  } catch (e) {
    const errors = [e];
    throw new Error(errors.map((each) => each.message).join("; "));
  }
});
