import { errorf as failed } from "./runtime.js";

class AppError extends Error {
  constructor(...words: string[]) {
    super(words.join(" "));
  }
}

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
    throw new Error("save: " + e.message);
  }
});

attempt("extends the import", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AppError("save: " + e.message);
  }
});

attempt("shadowed alias", () => {
  try {
    fail();
  } catch (e: any) {
    const failed = 1;
    throw new Error(`${failed}: ${e.message}`);
  }
});
