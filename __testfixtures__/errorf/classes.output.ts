import { seal, wrap } from "./errmod/index.js";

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
    super(
      message,
      options.original ? { cause: seal(options.original) } : undefined,
    );
    this.original = options.original;
  }
}
class Frozen extends Error {
  constructor(message: string, options?: { cause?: unknown }) {
    super(message, options?.cause ? { cause: seal(options.cause) } : undefined);
    Object.freeze(this);
  }
}
class Coded extends Error {
  constructor(
    readonly code: string,
    detail: string,
    options?: { cause?: unknown },
  ) {
    super(
      `[${code}] ${detail}`,
      options?.cause ? { cause: seal(options.cause) } : undefined,
    );
  }
}
class Bag extends Error {
  constructor(init: { message: string; cause?: unknown }) {
    super(init.message, init.cause ? { cause: seal(init.cause) } : undefined);
  }
}
class Deaf extends Error {
  constructor(message: string, _options?: object) {
    super(message);
  }
}
class Wrapper extends Error {
  constructor(inner: Error) {
    super(`wrapped: ${inner.message}`, { cause: seal(inner) });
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
    throw new TypeError("bad: " + e.message, { cause: seal(e) });
  }
});

attempt("custom", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new AppError("save: " + e.message, 503), e);
  }
});

attempt("inherited constructor", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Standard("save: " + e.message, { cause: seal(e) });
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
    throw wrap(new FixedCause("save: " + e.message), e);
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
    throw new Frozen("save: " + e.message, { cause: e });
  }
});

attempt("second argument", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Coded("E1", e.message, { cause: e });
  }
});

attempt("options object", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Bag({ message: `save: ${e.message}`, cause: e });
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
    throw new Generic<number>("save: " + e.message, { cause: seal(e) });
  }
});

attempt("member", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new errors.AppError("save: " + e.message), e);
  }
});

attempt("keeps its type", () => {
  try {
    fail();
  } catch (e: any) {
    const error = wrap(new AppError("save: " + e.message), e);
    error.status = 400;
    return error;
  }
});

attempt("spread", () => {
  try {
    fail();
  } catch (e: any) {
    const rest: [number] = [404];
    throw wrap(new AppError("save: " + e.message, ...rest), e);
  }
});

attempt("shadowed Error", () => {
  try {
    fail();
  } catch (e: any) {
    const Error = AppError;
    throw wrap(new Error("save: " + e.message), e);
  }
});

attempt("AggregateError", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AggregateError([e], "save: " + e.message);
  }
});
