import { as } from "./errmod/index.js";

class HttpError extends Error {
  status = 404;
}
const isHttp = (value: unknown): value is HttpError =>
  value instanceof HttpError;
class Holder {
  error: Error = failure();
  get status() {
    const httpError = as(this.error.cause, HttpError);
    return httpError ? httpError.status : 0;
  }
  ready = this.error.cause instanceof HttpError && this.error.cause.status;
}
failWith(() => [new Error("outer", { cause: new HttpError("http") })]);

attempt("in operator", () => {
  try {
    fail();
  } catch (e) {
    let httpError;
    if (
      typeof e === "object" &&
      e &&
      "cause" in e &&
      (httpError = as(e.cause, HttpError))
    )
      return httpError.status;
  }
});

attempt("cause or itself", () => {
  try {
    fail();
  } catch (e) {
    const root = e instanceof Error ? (e.cause ?? e) : e;
    const httpError = as(root, HttpError);
    return httpError ? httpError.status : 0;
  }
});

attempt("fallback", () => {
  try {
    fail();
  } catch (e: any) {
    return as(e.cause ?? e, HttpError) !== undefined;
  }
});

attempt("guard function", () => {
  try {
    fail();
  } catch (e: any) {
    return isHttp(e.cause);
  }
});

attempt("name", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause?.name === "HttpError";
  }
});

attempt("present and an instance", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    if (e.cause && (httpError = as(e.cause, HttpError)))
      return httpError.status;
  }
});

attempt("destructured in the branch", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) {
      const { status } = httpError;
      return status;
    }
  }
});

attempt("owner passed on", () => {
  try {
    fail();
  } catch (e: any) {
    const statusOf = (error: { cause: HttpError }) => error.cause.status;
    if (e.cause instanceof HttpError) return statusOf(e);
  }
});

attempt("other spelling in the branch", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e?.cause, HttpError);
    if (httpError) return httpError.status + httpError.status;
  }
});

attempt("local and path", () => {
  try {
    fail();
  } catch (e: any) {
    const cause = e.cause;
    const httpError = as(cause, HttpError);
    if (httpError) return httpError.status;
  }
});

attempt("path and local", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) return httpError.status;
  }
});

attempt("class members", () => {
  const holder = new Holder();
  return [holder.status, holder.ready];
});

attempt("used as a type", () => {
  const error: Error = failure();
  const cause = error.cause;
  const httpError = as(cause, HttpError);
  if (httpError) {
    const copy: typeof httpError = httpError;
    return copy.status;
  }
});

failWith(() => [
  new Error("outer", {
    cause: new Error("middle", { cause: new HttpError("http") }),
  }),
]);

attemptChanged("deeper, through a local", () => {
  try {
    fail();
  } catch (e: any) {
    const cause = e.cause;
    const httpError = as(cause, HttpError);
    return httpError ? httpError.status : 0;
  }
});

attempt("each level in turn", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) return httpError.status;
    const httpError2 = as(e.cause?.cause, HttpError);
    if (httpError2) return httpError2.status;
  }
});
