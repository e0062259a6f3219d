import { errorf, seal } from "./errmod/index.js";

const path = "a.json";

attempt("concatenation", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("read %s: %w", path, e);
  }
});

attempt("template", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("read %s: %w", path, e);
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("read: %w", e);
  }
});

attempt("angle-bracket cast", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("read: %w", e);
  }
});

attempt("element access", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("read: %w", e);
  }
});

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("read: %w", e);
  }
});

attempt("text first", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%w (while reading)", e);
  }
});

attempt("text alone", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(e.message, { cause: seal(e) });
  }
});

attempt("without new", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("read: %w", e);
  }
});

attempt("toString", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("read: %#w", e);
  }
});

attempt("twice", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${e.message}, again ${e.message}`, { cause: seal(e) });
  }
});

attempt("name and message", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%s: %w", e.name, e);
  }
});

attempt("stack", () => {
  try {
    fail();
  } catch (e: any) {
    return new Error(`crash: ${e.stack.length > 0 ? e.message : e.stack}`, {
      cause: seal(e),
    });
  }
});

attempt("concat", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("read: ".concat(e.message), { cause: seal(e) });
  }
});

attempt("array join", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(["read failed", e.message].join(": "), { cause: seal(e) });
  }
});

attempt("repeated cause", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message, { cause: e });
  }
});

attempt("cause alone", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load failed", { cause: e });
  }
});
