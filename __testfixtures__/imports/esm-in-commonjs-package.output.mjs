import { errorf } from "./errmod/index.mjs";

attempt("load", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
});
