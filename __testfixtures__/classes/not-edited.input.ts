import { AppError } from "./errors.js";

attempt("the class is outside the given paths", () => {
  try {
    fail();
  } catch (error) {
    throw new AppError(`load: ${String(error)}`);
  }
});
