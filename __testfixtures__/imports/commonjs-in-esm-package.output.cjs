const { errorf } = require("./errmod/index.cjs");

attempt("load", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
});
