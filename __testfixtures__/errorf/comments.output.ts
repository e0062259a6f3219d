import { errorf, seal } from "./errmod/index.js";

attempt("between operands", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + /* why */ e.message, { cause: seal(e) });
  }
});

attempt("above the message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      // Shown to the user.
      `load: ${e.message}`,
      { cause: seal(e) },
    );
  }
});

attempt("after the message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      `load: ${e.message}`, // Shown to the user.
      { cause: seal(e) },
    );
  }
});

attempt("beside the cause", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`load: ${e.message}`, {
      // Kept for the logs.
      cause: e,
    });
  }
});

attempt("after the statement", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("load: %w", e); // Shown to the user.
  }
});

attempt("expected error", () => {
  try {
    fail();
  } catch (e) {
    // @ts-expect-error: e is unknown
    throw new Error("load: " + e.message, { cause: seal(e) });
  }
});

attempt("expected error on the local", () => {
  try {
    fail();
  } catch (e) {
    // @ts-expect-error: e is unknown
    const m = e.message;
    throw new Error("load: " + m, { cause: seal(e) });
  }
});

attempt("ignored error", () => {
  try {
    fail();
  } catch (e) {
    // @ts-ignore
    throw new Error("load: " + e.message, { cause: seal(e) });
  }
});

attempt("ignored error, other class", () => {
  try {
    fail();
  } catch (e) {
    // @ts-ignore
    throw new TypeError("the settings of this workspace are bad: " + e.message, { cause: seal(e) });
  }
});
