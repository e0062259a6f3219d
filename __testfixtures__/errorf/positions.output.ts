import { errorf, seal, wrap } from "./errmod/index.js";

class AppError extends Error {}
class Store {
  failure: Error = failure();
  #last: Error = failure();
  wrapped = errorf("store: %w", this.failure);
  explain() {
    return errorf("last: %w", this.#last);
  }
}

attempt("returned", () => {
  try {
    fail();
  } catch (e: any) {
    return errorf("a: %w", e);
  }
});

attempt("passed to a callback", () => {
  try {
    fail();
  } catch (e: any) {
    const done = (error: Error) => error;
    return done(errorf("a: %w", e));
  }
});

attempt("in an object", () => {
  try {
    fail();
  } catch (e: any) {
    return { ok: false, error: errorf("a: %w", e) }.error;
  }
});

attempt("member of the new error", () => {
  try {
    fail();
  } catch (e: any) {
    return errorf("a: %w", e).message;
  }
});

attempt("branch", () => {
  try {
    fail();
  } catch (e: any) {
    throw e instanceof AppError
      ? e
      : new AppError("a: " + e.message, { cause: seal(e) });
  }
});

attempt("either class", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new (e.code ? AppError : Error)("a: " + e.message), e);
  }
});

attempt("default value", () => {
  try {
    fail();
  } catch (e: any) {
    const { error = errorf("a: %w", e) } = {} as { error?: Error };
    return error;
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e: any) {
    const error = errorf("a: %w", e) as NodeJS.ErrnoException;
    error.code = "E1";
    throw error;
  }
});

attempt("name and stack replaced", () => {
  try {
    fail();
  } catch (e: any) {
    const error = errorf("a: %w", e);
    error.name = "Custom";
    error.stack = e.stack;
    throw error;
  }
});

attempt("in a later callback", () => {
  try {
    fail();
  } catch (e: any) {
    return Promise.resolve().then(() => {
      throw errorf("a: %w", e);
    });
  }
});

attempt("stored back", () => {
  try {
    fail();
  } catch (e: any) {
    e = new Error("a: " + e.message, { cause: seal(e) });
    throw e;
  }
});

attempt("globalThis", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("a: %w", e);
  }
});

attempt("same class", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new e.constructor("a: " + e.message), e);
  }
});

attempt("DOMException", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new DOMException("a: " + e.message, "AbortError"), e);
  }
});

attempt("trailing comma", () => {
  try {
    fail();
  } catch (e: any) {
    throw new RangeError(
      "the settings of this workspace could not be read from the disk: " +
        e.message,
      { cause: seal(e) },
    );
  }
});

attempt("chosen message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(e.code ? "coded" : `a: ${e.message}`);
  }
});

attempt("hint chosen by the text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(e.message.length > 2 ? "long" : "short");
  }
});

attempt("var shared by a closure", () => {
  try {
    fail();
  } catch (e: any) {
    const later = () => new Error("a: " + e.message);
    e = new Error("second");
    return later();
  }
});

attempt("fields", () => {
  return new Store().wrapped;
});

attempt("private field", () => {
  return new Store().explain();
});
