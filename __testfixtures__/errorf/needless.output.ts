import { seal, wrap } from "./errmod/index.js";

class JobError extends Error {
  copy() {
    return new JobError(this.message, { cause: this.cause });
  }
}

const key = "cause";

attempt("normaliser", () => {
  try {
    fail();
  } catch (e) {
    throw e instanceof Error ? e : new Error(String(e));
  }
});

attempt("alias through a cast", () => {
  try {
    fail();
  } catch (error) {
    const like = error as Partial<Error>;
    throw new Error(`a: ${like.message}`, { cause: error });
  }
});

attempt("conditional", () => {
  try {
    fail();
  } catch (e) {
    const options = e instanceof Error ? { cause: e } : undefined;
    throw new JobError(`b: ${String(e)}`, options);
  }
});

attempt("computed key", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`c: ${String(e)}`, { [key]: e });
  }
});

attempt("copy", () => new JobError("d", { cause: failure() }).copy());

attempt("shorthand", () => {
  try {
    fail();
  } catch (cause) {
    throw new TypeError(`e: ${String(cause)}`, { cause: seal(cause) });
  }
});

attempt("a variable that has the error already", () => {
  let lastError: unknown;
  let lastText = "never tried";
  for (let tries = 0; tries < 2; tries++) {
    try {
      return fail();
    } catch (error) {
      lastError = error;
      lastText = (error as Error).message;
    }
  }
  console.log(lastError);
  throw wrap(new Error(lastText), lastError);
});
