failWith(() => [new TypeError("crashed"), "text", null, undefined, 404]);

attempt("template", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`50% done: ${e}`);
  }
});

attempt("String", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("sync: " + String(e));
  }
});

attempt("bare operand", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("sync: " + e);
  }
});

attempt("either", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${e instanceof Error ? e.message : String(e)}`);
  }
});

attempt("either, bare", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${e instanceof Error ? e.message : e}`);
  }
});

attempt("either, negated", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${!(e instanceof Error) ? String(e) : e.message}`);
  }
});

attempt("constant otherwise", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${e instanceof Error ? e.message : "unknown"}`);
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
    throw new Error(e);
  }
});

attemptChanged("message of a non-Error", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`sync: ${e.message}`);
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
    throw new Error("sync: " + String(e));
  }
});


