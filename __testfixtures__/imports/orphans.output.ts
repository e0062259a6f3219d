import { errorf, is } from "./errmod/index.js";
import {
  ErrBang,
  ErrBoom,
  ErrBusy,
  ErrDeadlock,
  ErrGone,
  ErrLate,
  ErrLocked,
  ErrPublic,
  ErrTimedOut,
} from "./errmod/sentinels.js";
import { KEPT } from "./texts.js";

export const PUBLIC = "public";

attempt("imported constants", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrGone) || is(e, ErrBusy) || is(e, ErrLate) || KEPT;
  }
});

attempt("own constants", () => {
  try {
    fail();
  } catch (e: any) {
    return (
      is(e, ErrLocked) ||
      is(e, ErrTimedOut) ||
      is(e, ErrPublic)
    );
  }
});

attempt("constant behind a constant", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrDeadlock);
  }
});

attempt("imported function", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrBoom);
  }
});

attempt("own function", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrBoom);
  }
});

attempt("imported type", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
});

attempt("own type", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
});

attempt("local behind a local", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrBang);
  }
});
