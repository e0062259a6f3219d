import { errorf, wrap } from "./errmod/index.js";

attempt("plain", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("load: %w", e);
  }
});

attempt("built-in", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new TypeError("bad: " + e.message), e);
  }
});

attempt("fallback", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new Error(`load: ${e.message || "unknown"}`), e);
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
