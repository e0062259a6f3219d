import { errorf, is, wrap } from "./errmod/index.js";
import {
  ErrBadHeader,
  ErrDiskFull,
  ErrHeld,
  ErrMissing,
  ErrNameTaken,
  ErrPoolClosed,
  ErrSessionExpired,
  ErrTimedOut,
  ErrTooFew,
  ErrTooMany,
  ErrWrongShape,
} from "./errmod/sentinels.js";

class AppError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
class Fixed extends Error {
  constructor() {
    super("session expired");
    wrap(this, ErrSessionExpired);
  }
}
const SHARED = errorf("%w", ErrPoolClosed);
function middle(id: number): void {
  throw wrap(new Error("lock " + id + " is held by 100% of workers"), ErrHeld);
}
function twice(): void {
  throw errorf("%w: disk full", ErrDiskFull);
}
function constant(): void {
  throw errorf("%w", ErrMissing);
}
function second(): void {
  throw wrap(new AppError(409, "name taken"), ErrNameTaken);
}
function fixed(): void {
  throw new Fixed();
}
function shared(): void {
  throw SHARED;
}
function withCause(): void {
  throw wrap(new Error("bad header", { cause: "line 1" }), ErrBadHeader);
}
function builtIn(): void {
  throw wrap(new TypeError("wrong shape"), ErrWrongShape);
}
function either(n: number): void {
  throw new Error(n ? "too many" : "too few");
}
function unreached(): void {
  throw new Error("wrong shape");
}
function shouted(): void {
  throw new Error("Timed Out");
}

attempt("text in the middle", () => {
  try {
    middle(1);
  } catch (e: any) {
    return is(e, ErrHeld) && e;
  }
});

attempt("text twice", () => {
  try {
    twice();
  } catch (e: any) {
    return is(e, ErrDiskFull) && e;
  }
});

attempt("constant", () => {
  try {
    constant();
  } catch (e: any) {
    return is(e, ErrMissing) && e;
  }
});

attempt("second argument", () => {
  try {
    second();
  } catch (e: any) {
    return is(e, ErrNameTaken) && e;
  }
});

attempt("fixed by the class", () => {
  try {
    fixed();
  } catch (e: any) {
    return is(e, ErrSessionExpired) && e;
  }
});

attempt("shared error", () => {
  try {
    shared();
  } catch (e: any) {
    return is(e, ErrPoolClosed) && e;
  }
});

attempt("with a cause", () => {
  try {
    withCause();
  } catch (e: any) {
    return is(e, ErrBadHeader) && [e.cause];
  }
});

attempt("producer out of reach", () => {
  try {
    builtIn();
  } catch (e: any) {
    return is(e, ErrWrongShape) && e;
  }
});

attempt("one of two texts", () => {
  try {
    either(0);
  } catch (e: any) {
    return [is(e, ErrTooMany), is(e, ErrTooFew)];
  }
});

attempt("any case", () => {
  try {
    shouted();
  } catch (e: any) {
    return is(e, ErrTimedOut) && e;
  }
});

attempt("prints its cause or itself", () => {
  try {
    constant();
  } catch (e: any) {
    return String(e.cause ?? e);
  }
});

export { unreached };
