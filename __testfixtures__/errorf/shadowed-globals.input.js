const String = (value) => `<${value}>`;

attempt("String", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + String(e));
  }
});

attempt("Error in the test", () => {
  try {
    fail();
  } catch (e) {
    class Error2 extends Error {}
    {
      const Error = Error2;
      throw new globalThis.Error(`load: ${e instanceof Error ? e.message : e}`);
    }
  }
});

attempt("undefined", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message, undefined);
  }
});

attempt("extra arguments", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message, "file.js", console.log("evaluated"));
  }
});

attempt("status as the second argument", () => {
  try {
    fail();
  } catch (e) {
    throw new TypeError("load: " + e.message, 404);
  }
});

attempt("more options", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message, {
      cause: e,
      code: console.log("evaluated"),
    });
  }
});

attempt("no parentheses", () => {
  try {
    fail();
  } catch (e) {
    throw Object.assign(new Error(), { message: "load: " + e.message });
  }
});

attempt("yield", () => {
  try {
    fail();
  } catch (e) {
    function* steps() {
      throw new Error(`${yield 1}: ${e.message}`);
    }
    const run = steps();
    run.next();
    run.next("step");
  }
});

attempt("sparse name", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`${e.constructor.name}: ${e.message}`);
  }
});

attempt("arguments", () => {
  try {
    fail();
  } catch (e) {
    return (function () {
      return new Error(`${arguments[0]}: ${e.message}`);
    })("load");
  }
});

export {};
