import { join } from "./errmod/index.js";

attempt("no AggregateError in the library", () => {
  const errors: Error[] = [failure()];
  if (errors.length) throw join(errors);
});
