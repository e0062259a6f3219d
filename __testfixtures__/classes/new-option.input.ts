export {};

class AppError extends Error {
  /**
   * @param message - What went wrong.
   * @param code - A stable name for it.
   */
  constructor(
    message: string,
    readonly code = "APP",
  ) {
    super(message);
  }
}

class NotFound extends AppError {
  constructor(what: string) {
    super(`${what} not found`, "NOT_FOUND");
  }
}

class Sized extends Error {
  readonly size: number;
  constructor(message: string, { size = 0 }: { size?: number } = {}) {
    super(message);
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
  } catch {
    throw new NotFound("user");
  }
});

attempt("past a default", () => {
  try {
    fail();
  } catch (error) {
    throw new AppError(`load: ${String(error)}`);
  }
});

attempt("a new key", () => {
  try {
    fail();
  } catch (error) {
    throw new Sized(`read: ${String(error)}`, { size: 3 });
  }
});

attempt("no room for an option", () => {
  try {
    fail();
  } catch {
    throw new Listed("one", "two");
  }
});

attempt("no cause, no property", () =>
  [new NotFound("a"), new AppError("b"), new Sized("c")].map(
    (error) => "cause" in error,
  ),
);
