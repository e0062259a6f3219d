import { is } from "./errmod/index.js";
import {
  ErrAfterMs,
  ErrB,
  ErrBOrBusy,
  ErrBPattern,
  ErrBusy,
  ErrDbBusy,
  ErrDbBusyPattern,
  ErrLocked,
  ErrLockedAnyCase,
  ErrMs,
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
    return is(e, ErrBOrBusy);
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
    return is(e, ErrAfterMs);
  }
});

attempt("escaped literal", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrB);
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
    return is(e, ErrBPattern) ? 1 : 0;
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
    return is(e, ErrMs);
  }
});

attempt("lookahead", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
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
