class HttpError extends Error {
  status = 404;
}
class DbError extends Error {
  table = "users";
}
const over = (cause: unknown) => new Error("outer", { cause });
failWith(() => [
  over(new HttpError("http")),
  over(new DbError("db")),
  new HttpError("bare"),
]);

attempt("test only", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) return "http";
    return "other";
  }
});

attempt("negated", () => {
  try {
    fail();
  } catch (e: any) {
    if (!(e.cause instanceof HttpError)) return "other";
    return "http";
  }
});

attempt("real boolean", () => {
  try {
    fail();
  } catch (e: any) {
    return {
      http: e.cause instanceof HttpError,
      other: !(e.cause instanceof HttpError),
    };
  }
});

attempt("compared", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause instanceof HttpError === true;
  }
});

attempt("either class", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause instanceof HttpError || e.cause instanceof DbError;
  }
});

attempt("counted", () => {
  try {
    fail();
  } catch (e: any) {
    return Number(e.cause instanceof HttpError);
  }
});

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    return e?.cause instanceof HttpError ? 1 : 0;
  }
});

attempt("used", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError && e.cause.status === 404)
      return e.cause.message;
  }
});

attempt("early exit", () => {
  try {
    fail();
  } catch (e: any) {
    if (!(e.cause instanceof HttpError)) return "other";
    return e.cause.status;
  }
});

attempt("ternary", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause instanceof HttpError ? e.cause.status : 0;
  }
});

attempt("else if", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) {
      return e.cause.status;
    } else if (e.cause instanceof DbError) {
      return e.cause.table;
    }
    return "other";
  }
});

attempt("after another test", () => {
  try {
    fail();
  } catch (e: any) {
    if (
      e.message === undefined ||
      (e.cause instanceof DbError && e.cause.table)
    )
      return 1;
  }
});

attempt("without braces", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.name) if (e.cause instanceof DbError) return e.cause.table;
  }
});

attempt("in a case", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.name) {
      case "Error":
        if (e.cause instanceof DbError) return e.cause.table;
    }
  }
});

attempt("rethrown", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) throw e.cause;
    return "other";
  }
});

attempt("name taken", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = 1;
    if (e.cause instanceof HttpError) return e.cause.status + httpError;
  }
});

attempt("callback", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) return [1].map(() => e.cause.status);
  }
});

attempt("local", () => {
  try {
    fail();
  } catch (e: any) {
    const cause = e.cause;
    if (cause instanceof HttpError) return cause.status;
  }
});

attempt("destructured", () => {
  try {
    fail();
  } catch (e: any) {
    const { cause } = e;
    if (cause instanceof HttpError)
      return { cause: cause.status, name: e.name };
  }
});

attempt("arrow", () => {
  const statusOf = (error: Error) =>
    error.cause instanceof HttpError ? error.cause.status : 500;
  return statusOf(failure());
});

attempt("filter", () => {
  const errors: Error[] = [failure()];
  return errors.filter((error) => error.cause instanceof HttpError).length;
});

attempt("saved test", () => {
  const error: Error = failure();
  const cause = error.cause;
  const isHttp = cause instanceof HttpError;
  return isHttp ? cause.status : 0;
});

failWith(() => [over(over(new HttpError("http")))]);

attempt("second level", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause?.cause instanceof HttpError;
  }
});

attemptChanged("deeper than before", () => {
  try {
    fail();
  } catch (e: any) {
    return e.cause instanceof HttpError;
  }
});
