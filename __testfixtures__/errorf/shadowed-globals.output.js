import { errorf, seal, wrap } from "./errmod/index.js";

const String = (value) => `<${value}>`;

attempt("String", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + String(e), { cause: seal(e) });
  }
});

attempt("Error in the test", () => {
  try {
    fail();
  } catch (e) {
    class Error2 extends Error {}
    {
      const Error = Error2;
      throw new globalThis.Error(
        `load: ${e instanceof Error ? e.message : e}`,
        { cause: seal(e) },
      );
    }
  }
});

attempt("undefined", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message, { cause: seal(e) });
  }
});

attempt("extra arguments", () => {
  try {
    fail();
  } catch (e) {
    throw wrap(
      new Error("load: " + e.message, "file.js", console.log("evaluated")),
      e,
    );
  }
});

attempt("status as the second argument", () => {
  try {
    fail();
  } catch (e) {
    throw wrap(new TypeError("load: " + e.message, 404), e);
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
      throw errorf("%s: %w", yield 1, e);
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
    throw errorf("%s: %w", e.constructor.name, e);
  }
});

attempt("arguments", () => {
  try {
    fail();
  } catch (e) {
    return (function () {
      return errorf("%s: %w", arguments[0], e);
    })("load");
  }
});
