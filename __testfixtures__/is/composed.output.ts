import { as, errorf, is, seal, wrap } from "./errmod/index.js";
import {
  ErrCrashed,
  ErrGone,
  ErrOutOfRange,
  ErrSaveFailed,
} from "./errmod/sentinels.js";

function save(): void {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%w: %w", ErrSaveFailed, e);
  }
}
function check(): void {
  try {
    fail();
  } catch (e: any) {
    throw wrap(
      new RangeError(`out of range: ${e.message}`, { cause: seal(e) }),
      ErrOutOfRange,
    );
  }
}

attempt("site and producer", () => {
  try {
    save();
  } catch (e: any) {
    return is(e, ErrSaveFailed) && e;
  }
});

attempt("site and producer, built-in", () => {
  try {
    check();
  } catch (e: any) {
    return is(e, ErrOutOfRange) && e;
  }
});

attempt("check inside a message", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%s: %w", is(e, ErrCrashed) ? "fatal" : "minor", e);
  }
});

attempt("local for both", () => {
  try {
    fail();
  } catch (e: any) {
    if (is(e, ErrGone)) return;
    throw errorf("sync: %w", e);
  }
});

attempt("search inside a message", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%s: %w", as(e.cause, TypeError) ? "bug" : "fault", e);
  }
});

attempt("nested constructions", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(
      new Error(`outer: ${e.message}`, {
        cause: errorf("inner: %w", e),
      }),
      e,
    );
  }
});

attempt("check on a searched cause", () => {
  try {
    fail();
  } catch (e: any) {
    e.cause = new TypeError("gone");
    const typeError = as(e.cause, TypeError);
    if (typeError && is(typeError, ErrGone)) throw errorf("bug: %w", typeError);
  }
});
