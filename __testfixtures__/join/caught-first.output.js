import { joinWith } from "./errmod/index.js";

attempt("a list that starts with the caught error", () => {
  try {
    fail();
  } catch (e) {
    const errors = [e];
    throw joinWith("; ", errors);
  }
});
