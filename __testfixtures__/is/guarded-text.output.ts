import { is } from "./errmod/index.js";
import { ErrBusy, ErrBusyOrString } from "./errmod/sentinels.js";

failWith(() => [new Error("busy"), { message: "busy" }, "busy"]);

attempt("in operator", () => {
  try {
    fail();
  } catch (e) {
    if (is(e, ErrBusy)) return 1;
  }
});

attempt("structural cast", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrBusy);
  }
});

attempt("string or error", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrBusyOrString);
  }
});

attempt("thrown string", () => {
  try {
    fail();
  } catch (e) {
    return typeof e === "string" && e.includes("busy");
  }
});

attempt("constant otherwise", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && is(e, ErrBusy);
  }
});

attempt("undefined otherwise", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && is(e, ErrBusy) ? 1 : 0;
  }
});

attempt("or the value", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.message || String(e);
    return text.includes("busy");
  }
});

attempt("or a constant", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
  }
});

attempt("template", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
  }
});

attempt("code or text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code === "EBUSY" || is(e, ErrBusy) ? 1 : 0;
  }
});
