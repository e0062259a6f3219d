import { errorf, seal, wrap } from "./errmod/index.js";

const other = new Error("other");

attempt("second error", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new Error("undo: " + e.message, { cause: other }), e);
  }
});

attempt("two errors", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%w, then %w", other, e);
  }
});

attempt("two errors, built-in", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new RangeError(`${other.message}, then ${e.message}`), other, e);
  }
});

attempt("nested catch", () => {
  try {
    fail();
  } catch (e: any) {
    try {
      throw other;
    } catch (undo: any) {
      throw wrap(
        new Error(`undo: ${undo.message} after ${e.message}`, { cause: e }),
        undo,
      );
    }
  }
});

attempt("options in a variable", () => {
  try {
    fail();
  } catch (e: any) {
    const options = { cause: other };
    throw wrap(new Error("x: " + e.message, options), e);
  }
});

attempt("spread options", () => {
  try {
    fail();
  } catch (e: any) {
    const options = { cause: other };
    throw wrap(new Error("x: " + e.message, { ...options }), e);
  }
});

attempt("empty options", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("x: " + e.message, { cause: seal(e) });
  }
});

attempt("spread arguments", () => {
  try {
    fail();
  } catch (e: any) {
    const args: [string] = ["x: " + e.message];
    throw wrap(new Error(...args), e);
  }
});

attempt("shorthand", () => {
  try {
    fail();
  } catch (e: any) {
    const cause = e;
    throw new Error("x: " + cause.message, { cause });
  }
});

attempt("same cause assigned", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new Error("x: " + e.message);
    error.cause = e;
    throw error;
  }
});

attempt("other cause assigned", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new Error("x: " + e.message);
    error.cause = other;
    throw error;
  }
});

attempt("Object.assign", () => {
  try {
    fail();
  } catch (e: any) {
    throw Object.assign(errorf("x: %w", e), { code: "E1" });
  }
});

attempt("cause in Object.assign", () => {
  try {
    fail();
  } catch (e: any) {
    throw Object.assign(new Error("x: " + e.message), { cause: e });
  }
});

attempt("fields copied", () => {
  try {
    fail();
  } catch (e: any) {
    e.cause = other;
    throw wrap(Object.assign(new Error("x: " + e.message), e), e);
  }
});

attempt("cause assigned by a function", () => {
  try {
    fail();
  } catch (e: any) {
    const link = (error: Error) => {
      error.cause = other;
      return error;
    };
    throw link(new Error("x: " + e.message));
  }
});

attempt("cause assigned if missing", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new Error("x: " + e.message);
    error.cause ??= other;
    throw error;
  }
});

attempt("the text of the cause under another name", () => {
  try {
    fail();
  } catch (e) {
    const problem = e instanceof Error ? e : new Error(String(e));
    throw new Error(`x: ${problem.message}`, { cause: e });
  }
});
