import { errorf, is } from "./errmod/index.js";
import {
  ErrCrashed,
  ErrDeadlock,
  ErrGone,
  ErrJammed,
  ErrLocked,
} from "./errmod/sentinels.js";
import { KEPT } from "./texts.js";

export const PUBLIC = "public";

attempt("imported constants", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrGone) || KEPT;
  }
});

attempt("own constants", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrLocked);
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
