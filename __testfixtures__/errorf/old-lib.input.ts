attempt("plain", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
});

attempt("built-in", () => {
  try {
    fail();
  } catch (e: any) {
    throw new TypeError("bad: " + e.message);
  }
});

attempt("fallback", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`load: ${e.message || "unknown"}`);
  }
});

attempt("expected error", () => {
  try {
    fail();
  } catch (e: any) {
    // @ts-expect-error: the library has no cause yet
    throw new Error("load: " + e.message, { cause: e });
  }
});
