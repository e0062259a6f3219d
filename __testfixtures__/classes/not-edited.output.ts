import { wrap } from "./errmod/index.js";
import { AppError } from "./errors.js";

attempt("the class is outside the given paths", () => {
  try {
    fail();
  } catch (error) {
    throw wrap(new AppError(`load: ${String(error)}`), error);
  }
});
