import { is } from "./errmod/index.js";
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
  }
}
const MISSING = "missing key";
const SHARED = new Error("pool closed");
function middle(id: number): void {
  throw new Error("lock " + id + " is held by 100% of workers");
}
function twice(): void {
  throw new Error("disk full: disk full");
}
function constant(): void {
  throw new Error(MISSING);
}
function second(): void {
  throw new AppError(409, "name taken");
}
function fixed(): void {
  throw new Fixed();
}
function shared(): void {
  throw SHARED;
}
function withCause(): void {
  throw new Error("bad header", { cause: "line 1" });
}
function builtIn(): void {
  throw new TypeError("wrong shape");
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
