import { errorf, errorf as failed, wrap } from "./runtime.js";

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
    throw failed("save: %w", e);
  }
});

attempt("extends the import", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new AppError("save: " + e.message), e);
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
