import { errorf as formatError } from "./errmod/index.js";

attempt("undeclared global", () => {
  try {
    fail();
  } catch (e) {
    if (typeof errorf === "undefined") throw formatError("load: %w", e);
  }
});
