class HttpError extends Error {
  status = 404;
}
const isHttp = (value: unknown): value is HttpError =>
  value instanceof HttpError;
class Holder {
  error: Error = failure();
  get status() {
    return this.error.cause instanceof HttpError ? this.error.cause.status : 0;
  }
  ready = this.error.cause instanceof HttpError && this.error.cause.status;
}
failWith(() => [new Error("outer", { cause: new HttpError("http") })]);

attempt("in operator", () => {
  try {
    fail();
  } catch (e) {
    if (
      typeof e === "object" &&
      e &&
      "cause" in e &&
      e.cause instanceof HttpError
    )
      return e.cause.status;
  }
});

attempt("cause or itself", () => {
  try {
    fail();
  } catch (e) {
    const root = e instanceof Error ? (e.cause ?? e) : e;
    return root instanceof HttpError ? root.status : 0;
  }
});

attempt("fallback", () => {
  try {
    fail();
  } catch (e: any) {
    return (e.cause ?? e) instanceof HttpError;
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
    if (e.cause && e.cause instanceof HttpError) return e.cause.status;
  }
});

attempt("destructured in the branch", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) {
      const { status } = e.cause;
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
    if (e?.cause instanceof HttpError)
      return e["cause"].status + e.cause!.status;
  }
});

attempt("local and path", () => {
  try {
    fail();
  } catch (e: any) {
    const cause = e.cause;
    if (cause instanceof HttpError) return e.cause.status;
  }
});

attempt("path and local", () => {
  try {
    fail();
  } catch (e: any) {
    const cause = e.cause;
    if (e.cause instanceof HttpError) return cause.status;
  }
});

attempt("class members", () => {
  const holder = new Holder();
  return [holder.status, holder.ready];
});

attempt("used as a type", () => {
  const error: Error = failure();
  const cause = error.cause;
  if (cause instanceof HttpError) {
    const copy: typeof cause = cause;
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
    return cause instanceof HttpError ? cause.status : 0;
  }
});

attempt("each level in turn", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) return e.cause.status;
    if (e.cause?.cause instanceof HttpError) return e.cause.cause.status;
  }
});
