class LoginError extends Error {
  constructor(
    message: string,
    readonly cause?: unknown,
  ) {
    super(message);
  }
}

class ToolError extends Error {
  readonly original: unknown;
  constructor(message: string, options: { original?: unknown } = {}) {
    super(message);
    this.original = options.original;
  }
}

attempt("an enumerable cause", () => {
  try {
    fail();
  } catch (e: any) {
    throw new LoginError(`login: ${e.message}`);
  }
});

attempt("a field that the site leaves empty", () => {
  try {
    fail();
  } catch (e: any) {
    throw new ToolError(`build: ${e.message}`);
  }
});

attempt("a field that the site fills", () => {
  try {
    fail();
  } catch (e: any) {
    throw new ToolError(`test: ${e.message}`, { original: e });
  }
});

attempt("and that another use must not link", () => {
  try {
    fail();
  } catch (e) {
    throw new ToolError("Invalid credentials", { original: e });
  }
});

class BatchError extends Error {
  readonly children: unknown[];
  constructor(message: string, options: { children?: unknown[] } = {}) {
    super(message);
    this.children = Array.from(options.children ?? []);
  }
}

attempt("a field for a list", () => {
  const errors: Error[] = [new Error("first"), new Error("second")];
  throw new BatchError(`batch: ${errors.map((each) => each.message).join()}`);
});
