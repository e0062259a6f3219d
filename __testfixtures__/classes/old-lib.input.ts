export {};

class Bare extends Error {}

class Coded extends Error {
  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

attempt("no constructor", () => {
  try {
    fail();
  } catch (error) {
    throw new Bare(`a: ${String(error)}`);
  }
});

attempt("a constructor", () => {
  try {
    fail();
  } catch {
    throw new Coded("b", "B");
  }
});

attempt("no cause, no property", () =>
  [new Bare("a"), new Coded("b", "B")].map((error) => "cause" in error),
);
