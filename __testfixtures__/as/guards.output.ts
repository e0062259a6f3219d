import { as } from "./errmod/index.js";

class HttpError extends Error {
  status = 404;
}
class AppError extends Error {
  original?: unknown;
  originalError?: Error;
  innerError?: Error;
}
const kept = (inner: Error) =>
  Object.assign(new AppError("app", { cause: inner }), {
    original: inner,
    originalError: inner,
    innerError: inner,
  });
failWith(() => [kept(new HttpError("http")), new Error("plain"), null]);

attempt("guarded", () => {
  try {
    fail();
  } catch (e) {
    const httpError = e instanceof Error ? as(e.cause, HttpError) : undefined;
    if (httpError) return httpError.status;
  }
});

attempt("guard used too", () => {
  try {
    fail();
  } catch (e) {
    const httpError = e instanceof Error ? as(e.cause, HttpError) : undefined;
    if (e instanceof Error && httpError) return `${e.name} ${httpError.status}`;
  }
});

attempt("negated guard", () => {
  try {
    fail();
  } catch (e) {
    let httpError;
    if (!(e instanceof Error) || !(httpError = as(e.cause, HttpError)))
      return "other";
    return httpError.status;
  }
});

attempt("outer guard", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error) {
      const httpError = as(e.cause, HttpError);
      if (httpError) return httpError.status;
    }
  }
});

attempt("guarded local", () => {
  try {
    fail();
  } catch (e) {
    const cause = e instanceof Error ? e.cause : undefined;
    const httpError = as(cause, HttpError);
    return httpError ? httpError.status : 0;
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e) {
    const httpError = e ? as((e as Error).cause, HttpError) : undefined;
    if (httpError) return httpError.status;
  }
});

attempt("original", () => {
  try {
    fail();
  } catch (e) {
    const httpError =
      e instanceof AppError ? as(e.original, HttpError) : undefined;
    return e instanceof AppError && httpError !== undefined && httpError.status;
  }
});

attempt("originalError", () => {
  try {
    fail();
  } catch (e: any) {
    return as(e?.originalError, HttpError) !== undefined;
  }
});

attempt("innerError", () => {
  try {
    fail();
  } catch (e: any) {
    return as(e?.innerError, HttpError) !== undefined;
  }
});

attempt("itself or its cause", () => {
  try {
    fail();
  } catch (e: any) {
    return e instanceof HttpError || as(e?.cause, HttpError) !== undefined;
  }
});

attempt("loop condition", () => {
  try {
    fail();
  } catch (e) {
    let n = 0;
    let httpError;
    while (
      e instanceof Error &&
      (httpError = as(e.cause, HttpError)) &&
      n < httpError.status
    )
      n += 100;
    return n;
  }
});

attempt("a comparison behind a guard", () => {
  try {
    throw failure();
  } catch (e) {
    if (
      e instanceof Error &&
      e.cause instanceof HttpError &&
      e.cause.status === 404
    )
      return "missing";
    return (
      e instanceof Error &&
      e.cause instanceof HttpError &&
      e.cause.status === 500
    );
  }
});
