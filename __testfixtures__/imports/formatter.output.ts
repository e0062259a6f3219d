import { errorf, is, seal } from "./errmod/index.js";
import {
  ErrConnectionReset,
  ErrPermissionDenied,
  ErrSocketHangUp,
  ErrTooManyOpenFiles,
} from "./errmod/sentinels.js";

class HttpError extends Error {
  status = 404;
}
const workspace = "main",
  attempts = 3;

attempt("grows past the width", () => {
  try {
    fail();
  } catch (e: any) {
    throw new HttpError(`the settings could not be read: ${e.message}`, {
      cause: seal(e),
    });
  }
});

attempt("gains an option", () => {
  try {
    fail();
  } catch (e: any) {
    throw new RangeError(`the settings could not be read: ${e.message}`, {
      cause: seal(e),
    });
  }
});

attempt("many operands", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf(
      "the settings of %s could not be read in %s tries: %w",
      workspace,
      attempts,
      e,
    );
  }
});

attempt("shrinks to one line", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("could not read: %w", e);
  }
});

attempt("condition shrinks", () => {
  try {
    fail();
  } catch (e: any) {
    if (is(e, ErrSocketHangUp) || is(e, ErrConnectionReset)) {
      return "retry";
    }
  }
});

attempt("body without braces grows", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.name)
      throw new HttpError(`could not be read: ${e.message}`, {
        cause: seal(e),
      });
  }
});

attempt("many sentinels", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrTooManyOpenFiles) || is(e, ErrPermissionDenied);
  }
});
