import { seal } from "./errmod/index.js";

class HttpError extends Error {
  status = 404;
}
const wrapped = (cause: unknown) => new Error("load", { cause });
failWith(() => [
  new HttpError("http"),
  wrapped(new HttpError("http")),
  new Error("plain"),
  null,
]);

attempt("passed on", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError) throw e;
    throw new RangeError("other");
  }
});

attempt("given back", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof HttpError ? e : new HttpError("other");
  }
});

attempt("changed", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError) e.status = 500;
    return e;
  }
});

attempt("shown", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError) return { text: e.message };
    return { text: "failed" };
  }
});

attempt("one of two classes", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError || e instanceof RangeError) return e.name;
  }
});

attempt("picked from a list", () => {
  try {
    fail();
  } catch (e) {
    return [e as Error].filter((error) => error instanceof HttpError).length;
  }
});

function isOther(error: unknown): error is Error {
  return !(error instanceof HttpError);
}

attempt("a guard that says what it is not", () => {
  try {
    fail();
  } catch (e) {
    return isOther(e);
  }
});

class SetupError extends Error {}
function request(): void {
  throw new HttpError("http");
}
function setUp(): void {
  try {
    request();
  } catch (e) {
    throw new SetupError("no setup", { cause: e });
  }
}
attempt("translated, and can come bare", () => {
  try {
    setUp();
    request();
  } catch (e) {
    return e instanceof HttpError;
  }
});

function hasStatus(error: unknown, status: number): boolean {
  return (error as HttpError | null)?.status === status;
}

attempt("a guard with an argument", () => {
  try {
    fail();
  } catch (e) {
    return hasStatus(e, 404);
  }
});

attempt("its text is saved for a new error", () => {
  try {
    fail();
  } catch (e) {
    const text = e instanceof HttpError ? e.message : "unknown";
    throw new RangeError(`load: ${text}`, { cause: seal(e) });
  }
});

attempt("the name of something else", () =>
  ([{ name: "a" }] as any[]).filter((e) => e.name !== "archive"),
);

attempt("a later rung stays", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError) return "http";
    if (e instanceof SetupError) throw e;
  }
});

attempt("thrown to its own handler", () => {
  try {
    if (failure()) throw new Error("taken", { cause: failure() });
  } catch (e) {
    if (!(e instanceof HttpError)) return "kept";
  }
});

function expectHttp(error: Error): void {
  if (!(error instanceof HttpError)) throw new RangeError("no http error");
}
attempt("vouched for", () => expectHttp(failure()));
