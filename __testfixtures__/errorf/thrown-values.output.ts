import { errorf, seal } from "./errmod/index.js";

failWith(() => [new TypeError("crashed"), "text", null, undefined, 404]);

attempt("template", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("50%% done: %#w", e);
  }
});

attempt("String", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("sync: %#w", e);
  }
});

attempt("bare operand", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("sync: %#w", e);
  }
});

attempt("either", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("sync: %w", e);
  }
});

attempt("either, bare", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("sync: %w", e);
  }
});

attempt("either, negated", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${!(e instanceof Error) ? String(e) : e.message}`, {
      cause: seal(e),
    });
  }
});

attempt("constant otherwise", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${e instanceof Error ? e.message : "unknown"}`, {
      cause: seal(e),
    });
  }
});

attempt("JSON", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${JSON.stringify(e)}`);
  }
});

attempt("bare argument", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(e, { cause: seal(e) });
  }
});

attemptChanged("message of a non-Error", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("sync: %w", e);
  }
});

failWith(() => [
  Symbol("id"),
  { message: "fake", toString: () => "custom" },
  { message: 7 },
]);

attempt("String of odd values", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("sync: %#w", e);
  }
});


