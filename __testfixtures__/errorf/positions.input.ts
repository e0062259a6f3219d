class AppError extends Error {}
class Store {
  failure: Error = failure();
  #last: Error = failure();
  wrapped = new Error(`store: ${this.failure.message}`);
  explain() {
    return new Error(`last: ${this.#last.message}`);
  }
}

attempt("returned", () => {
  try {
    fail();
  } catch (e: any) {
    return new Error("a: " + e.message);
  }
});

attempt("passed to a callback", () => {
  try {
    fail();
  } catch (e: any) {
    const done = (error: Error) => error;
    return done(new Error("a: " + e.message));
  }
});

attempt("in an object", () => {
  try {
    fail();
  } catch (e: any) {
    return { ok: false, error: new Error("a: " + e.message) }.error;
  }
});

attempt("member of the new error", () => {
  try {
    fail();
  } catch (e: any) {
    return new Error("a: " + e.message).message;
  }
});

attempt("branch", () => {
  try {
    fail();
  } catch (e: any) {
    throw e instanceof AppError ? e : new AppError("a: " + e.message);
  }
});

attempt("either class", () => {
  try {
    fail();
  } catch (e: any) {
    throw new (e.code ? AppError : Error)("a: " + e.message);
  }
});

attempt("default value", () => {
  try {
    fail();
  } catch (e: any) {
    const { error = new Error("a: " + e.message) } = {} as { error?: Error };
    return error;
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new Error("a: " + e.message) as NodeJS.ErrnoException;
    error.code = "E1";
    throw error;
  }
});

attempt("name and stack replaced", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new Error("a: " + e.message);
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
      throw new Error("a: " + e.message);
    });
  }
});

attempt("stored back", () => {
  try {
    fail();
  } catch (e: any) {
    e = new Error("a: " + e.message);
    throw e;
  }
});

attempt("globalThis", () => {
  try {
    fail();
  } catch (e: any) {
    throw new globalThis.Error("a: " + e.message);
  }
});

attempt("same class", () => {
  try {
    fail();
  } catch (e: any) {
    throw new e.constructor("a: " + e.message);
  }
});

attempt("DOMException", () => {
  try {
    fail();
  } catch (e: any) {
    throw new DOMException("a: " + e.message, "AbortError");
  }
});

attempt("trailing comma", () => {
  try {
    fail();
  } catch (e: any) {
    throw new RangeError(
      "the settings of this workspace could not be read from the disk: " +
        e.message,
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
