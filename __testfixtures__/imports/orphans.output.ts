import { errorf, is } from "./errmod/index.js";
import {
  ErrBusy,
  ErrCrashed,
  ErrDeadlock,
  ErrExpired,
  ErrGone,
  ErrJammed,
  ErrLocked,
  ErrRevoked,
  ErrTimedOut,
} from "./errmod/sentinels.js";
import { KEPT } from "./texts.js";

export const PUBLIC = "revoked";

attempt("imported constants", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrGone) || is(e, ErrBusy) || is(e, ErrExpired) || KEPT;
  }
});

attempt("own constants", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrLocked) || is(e, ErrTimedOut) || is(e, ErrRevoked);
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
    return is(e, ErrCrashed);
  }
});

attempt("own function", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrCrashed);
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
    return is(e, ErrJammed);
  }
});
