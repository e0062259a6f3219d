import { is } from "./errmod/index.js";
import {
  ErrBusy,
  ErrBusyB,
  ErrBusyBPattern,
  ErrBusyPattern,
  ErrDbBusy,
  ErrDbBusyPattern,
  ErrLocked,
  ErrLockedAnyCase,
  ErrOutAfterMs,
  ErrOutMs,
  ErrTimedOut,
} from "./errmod/sentinels.js";

const BUSY = /busy|locked/;
const GLOBAL = /busy/g;
failWith(() => [
  new Error("Timed Out after 5ms"),
  new Error("db busy (a.b)"),
  new Error("İ timed out\nLOCKED"),
]);

attempt("lowered", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrTimedOut);
  }
});

attempt("same predicate", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrTimedOut);
  }
});

attempt("raised", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrLocked);
  }
});

attempt("lowered local", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
  }
});

attempt("alternatives", () => {
  try {
    fail();
  } catch (e: any) {
    return BUSY.test(e.message);
  }
});

attempt("digits", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrOutAfterMs);
  }
});

attempt("escaped literal", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusyB);
  }
});

attempt("constructed", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrDbBusyPattern);
  }
});

attempt("string as a pattern", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusyBPattern) ? 1 : 0;
  }
});

attempt("fresh global", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrDbBusy);
  }
});

attempt("shared global", () => {
  try {
    fail();
  } catch (e: any) {
    return GLOBAL.test(e.message);
  }
});

attempt("negated class", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrOutMs);
  }
});

attempt("lookahead", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusyPattern);
  }
});

attempt("lowered, with a class", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrLockedAnyCase);
  }
});

attempt("wrong case", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.toLowerCase().includes("Timed Out");
  }
});
