class AppError extends Error {
  constructor(
    message: string,
    public status = 500,
  ) {
    super(message);
  }
}
class Standard extends Error {}
class OwnCause extends Error {
  constructor(
    message: string,
    public override cause?: unknown,
  ) {
    super(message);
  }
}
class FixedCause extends Error {
  constructor(message: string) {
    super(message, { cause: "fixed" });
  }
}
class Keeper extends Error {
  original?: Error;
  constructor(message: string, options: { original?: Error } = {}) {
    super(message);
    this.original = options.original;
  }
}
class Frozen extends Error {
  constructor(message: string) {
    super(message);
    Object.freeze(this);
  }
}
class Coded extends Error {
  constructor(
    readonly code: string,
    detail: string,
  ) {
    super(`[${code}] ${detail}`);
  }
}
class Bag extends Error {
  constructor(init: { message: string }) {
    super(init.message);
  }
}
class Deaf extends Error {
  constructor(message: string, _options?: object) {
    super(message);
  }
}
class Wrapper extends Error {
  constructor(inner: Error) {
    super(`wrapped: ${inner.message}`);
    this.name = "Wrapper";
  }
}
class Generic<T> extends Error {
  detail?: T;
}
const errors = { AppError };

attempt("built-in", () => {
  try {
    fail();
  } catch (e: any) {
    throw new TypeError("bad: " + e.message);
  }
});

attempt("custom", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AppError("save: " + e.message, 503);
  }
});

attempt("inherited constructor", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Standard("save: " + e.message);
  }
});

attempt("inherited constructor, linked", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Standard("save: " + e.message, { cause: e });
  }
});

attempt("own cause, given", () => {
  try {
    fail();
  } catch (e: any) {
    throw new OwnCause("save: " + e.message, e);
  }
});

attempt("own cause, left out", () => {
  try {
    fail();
  } catch (e: any) {
    throw new OwnCause("save: " + e.message);
  }
});

attempt("fixed cause", () => {
  try {
    fail();
  } catch (e: any) {
    throw new FixedCause("save: " + e.message);
  }
});

attempt("kept in a field", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Keeper("save: " + e.message, { original: e });
  }
});

attempt("frozen", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Frozen("save: " + e.message);
  }
});

attempt("second argument", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Coded("E1", e.message);
  }
});

attempt("options object", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Bag({ message: `save: ${e.message}` });
  }
});

attempt("ignores its options", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Deaf("save: " + e.message, { cause: e });
  }
});

attempt("super", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Wrapper(e);
  }
});

attempt("type argument", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Generic<number>("save: " + e.message);
  }
});

attempt("member", () => {
  try {
    fail();
  } catch (e: any) {
    throw new errors.AppError("save: " + e.message);
  }
});

attempt("keeps its type", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new AppError("save: " + e.message);
    error.status = 400;
    return error;
  }
});

attempt("spread", () => {
  try {
    fail();
  } catch (e: any) {
    const rest: [number] = [404];
    throw new AppError("save: " + e.message, ...rest);
  }
});

attempt("shadowed Error", () => {
  try {
    fail();
  } catch (e: any) {
    const Error = AppError;
    throw new Error("save: " + e.message);
  }
});

attempt("AggregateError", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AggregateError([e], "save: " + e.message);
  }
});
