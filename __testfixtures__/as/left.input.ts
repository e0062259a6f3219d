class HttpError extends Error {
  status = 404;
}
class NotFound extends HttpError {
  path = "/";
}
class DbError extends Error {
  table = "users";
}
class AppError extends Error {
  declare cause: HttpError | DbError;
}
failWith(() => [new AppError("app", { cause: new NotFound("http") })]);

attempt("false branch narrows", () => {
  const error: AppError = failure();
  return error.cause instanceof HttpError
    ? error.cause.status
    : error.cause.table;
});

attempt("either class, then used", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError || e.cause instanceof DbError)
      return e.cause.message;
  }
});

attempt("narrowed again", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError)
      return e.cause instanceof NotFound ? e.cause.path : e.cause.status;
  }
});

attempt("reassigned", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) {
      e.cause = new DbError("db");
      return e.cause.table;
    }
  }
});

attempt("type predicate", () => {
  const hasHttp = (error: Error): error is Error & { cause: HttpError } =>
    error.cause instanceof HttpError;
  return hasHttp(failure());
});

attempt("comment", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause /* from fetch */ instanceof HttpError;
  }
});

attempt("type guard", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause instanceof Error ? e.cause.message : "none";
  }
});

attempt("outermost", () => {
  try {
    fail();
  } catch (e: any) {
    return e instanceof HttpError;
  }
});

attempt("not an error class", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause instanceof Uint8Array || e.cause instanceof URL;
  }
});

attempt("not an error", () => {
  class Storm {}
  const outage = { cause: new Storm() };
  return outage.cause instanceof Storm;
});

export const unproven = (err: any) => err.cause instanceof errors.Http;
declare const errors: any;
