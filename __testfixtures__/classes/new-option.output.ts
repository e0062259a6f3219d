import { seal, wrap } from "./errmod/index.js";

class AppError extends Error {
  /**
   * @param message - What went wrong.
   * @param code - A stable name for it.
   * @param options - Holds the error that caused this one.
   */
  constructor(
    message: string,
    readonly code = "APP",
    options?: { cause?: unknown },
  ) {
    super(message, options?.cause ? { cause: seal(options.cause) } : undefined);
  }
}

class NotFound extends AppError {
  constructor(what: string, options?: { cause?: unknown }) {
    super(`${what} not found`, "NOT_FOUND", options);
  }
}

class Sized extends Error {
  readonly size: number;
  constructor(
    message: string,
    { size = 0, cause }: { size?: number; cause?: unknown } = {},
  ) {
    super(message, cause ? { cause: seal(cause) } : undefined);
    this.size = size;
  }
}

class Listed extends Error {
  constructor(...lines: string[]) {
    super(lines.join("\n"));
  }
}

attempt("through a base", () => {
  try {
    fail();
  } catch (error) {
    throw new NotFound("user", { cause: error });
  }
});

attempt("past a default", () => {
  try {
    fail();
  } catch (error) {
    throw wrap(new AppError(`load: ${String(error)}`), error);
  }
});

attempt("a new key", () => {
  try {
    fail();
  } catch (error) {
    throw new Sized(`read: ${String(error)}`, { size: 3, cause: error });
  }
});

attempt("no room for an option", () => {
  try {
    fail();
  } catch (error) {
    throw wrap(new Listed("one", "two"), error);
  }
});

attempt("no cause, no property", () =>
  [new NotFound("a"), new AppError("b"), new Sized("c")].map(
    (error) => "cause" in error,
  ),
);
