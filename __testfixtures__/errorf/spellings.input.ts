const path = "a.json";

attempt("concatenation", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("read " + path + ": " + e.message);
  }
});

attempt("template", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`read ${path}: ${e.message}`);
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`read: ${(e as Error).message}`);
  }
});

attempt("angle-bracket cast", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("read: " + (<Error>e).message);
  }
});

attempt("element access", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("read: " + e["message"]);
  }
});

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`read: ${e?.message}`);
  }
});

attempt("text first", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(e.message + " (while reading)");
  }
});

attempt("text alone", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(e.message);
  }
});

attempt("without new", () => {
  try {
    fail();
  } catch (e: any) {
    throw Error("read: " + e.message);
  }
});

attempt("toString", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("read: " + e.toString());
  }
});

attempt("twice", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${e.message}, again ${e.message}`);
  }
});

attempt("name and message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${e.name}: ${e.message}`);
  }
});

attempt("stack", () => {
  try {
    fail();
  } catch (e: any) {
    return new Error(`crash: ${e.stack.length > 0 ? e.message : e.stack}`);
  }
});

attempt("concat", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("read: ".concat(e.message));
  }
});

attempt("array join", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(["read failed", e.message].join(": "));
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
