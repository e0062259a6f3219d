import { is } from "./errmod/index.js";
import { ErrBusy, ErrBusyOrString } from "./errmod/sentinels.js";

failWith(() => [new Error("busy"), "busy", { message: "busy" }, null]);

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy) ? 1 : 0;
  }
});

attempt("errors only", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && is(e, ErrBusy);
  }
});

attempt("guarded", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && is(e, ErrBusy);
  }
});

failWith(() => [new Error("busy"), "busy", null, 7]);

attempt("either", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrBusyOrString);
  }
});

attempt("function", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrBusyOrString);
  }
});

attempt("nullish", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusyOrString);
  }
});

failWith(() => ["busy", null]);

attemptChanged("crashed on a non-Error", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
  }
});


failWith(() => [new Error("outer", { cause: new Error("busy") })]);

attempt("deeper error", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
  }
});
