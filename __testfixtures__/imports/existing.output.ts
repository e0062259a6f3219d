import { errorf, errorf as failed } from "./runtime.js";

class AppError extends Error {}

attempt("already migrated", () => {
  try {
    fail();
  } catch (e: any) {
    throw failed("load: %w", e);
  }
});

attempt("reuses the alias", () => {
  try {
    fail();
  } catch (e: any) {
    throw failed("save: %w", e);
  }
});

attempt("extends the import", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AppError("save: " + e.message, { cause: e });
  }
});

attempt("shadowed alias", () => {
  try {
    fail();
  } catch (e: any) {
    const failed = 1;
    throw errorf("%s: %w", failed, e);
  }
});
