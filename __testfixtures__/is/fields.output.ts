import { is } from "./errmod/index.js";
import {
  ErrAbort,
  ErrDuplicateKey,
  ErrNotExist,
  ErrNotPermitted,
  ErrStopped,
} from "./errmod/sentinels.js";

const coded = (code: string | number) =>
  Object.assign(new Error("failed"), { code, path: "a.txt" });
const wrapped = (cause: unknown) => new Error("load", { cause });
const aborted = Object.assign(new Error("stopped"), { name: "AbortError" });
failWith(() => [
  coded("ENOENT"),
  wrapped(coded("ENOENT")),
  wrapped(coded(11000)),
  wrapped(aborted),
  aborted,
]);

function isNodeError(value: unknown): value is NodeJS.ErrnoException {
  return value instanceof Error && "code" in value;
}

attemptChanged("a name", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrAbort);
  }
});

attemptChanged("a number", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrDuplicateKey);
  }
});

attemptChanged("spare guards", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrNotExist);
  }
});

attemptChanged("spare guards, negated", () => {
  try {
    fail();
  } catch (e) {
    if (!is(e, ErrNotExist)) throw e;
    return "missing";
  }
});

attemptChanged("one guard for two", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrNotExist) || is(e, ErrNotPermitted);
  }
});

attemptChanged("a guard that the compiler needs", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error && is(e, ErrNotExist)) console.log(e.message);
  }
});

attemptChanged("through a local", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrNotExist);
  }
});

attemptChanged("a guard of the message", () => {
  try {
    fail();
  } catch (e) {
    const error = e as Error;
    return is(error, ErrStopped) ? 1 : 0;
  }
});

attempt("another field", () => {
  try {
    fail();
  } catch (e) {
    if (isNodeError(e) && e.code === "ENOENT") return e.path;
  }
});

attempt("a guard further out", () => {
  try {
    fail();
  } catch (e) {
    if (isNodeError(e)) {
      if (e.code === "ENOENT") return "missing";
    }
  }
});

attempt("a prefix", () => {
  try {
    fail();
  } catch (e) {
    return (e as Error).name.startsWith("Abort");
  }
});

attempt("loosely equal", () => {
  try {
    fail();
  } catch (e) {
    return (e as { code?: number }).code == 11000;
  }
});

attempt("passed on", () => {
  try {
    fail();
  } catch (e) {
    if ((e as Error).name === "AbortError") throw e;
  }
});
