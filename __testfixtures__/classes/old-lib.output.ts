import { wrap } from "./errmod/index.js";

class Bare extends Error {
  constructor(message?: string, options?: { cause?: unknown }) {
    super(message);
    wrap(this, options?.cause);
  }
}

class Coded extends Error {
  constructor(
    message: string,
    readonly code: string,
    options?: { cause?: unknown },
  ) {
    super(message);
    wrap(this, options?.cause);
  }
}

attempt("no constructor", () => {
  try {
    fail();
  } catch (error) {
    throw new Bare(`a: ${String(error)}`, { cause: error });
  }
});

attempt("a constructor", () => {
  try {
    fail();
  } catch (error) {
    throw new Coded("b", "B", { cause: error });
  }
});

attempt("no cause, no property", () =>
  [new Bare("a"), new Coded("b", "B")].map((error) => "cause" in error),
);
