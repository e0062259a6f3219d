import { as } from "./errmod/index.js";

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
    if (as(e.cause, HttpError)) return "http";
    return "other";
  }
});

attempt("negated", () => {
  try {
    fail();
  } catch (e: any) {
    if (!as(e.cause, HttpError)) return "other";
    return "http";
  }
});

attempt("real boolean", () => {
  try {
    fail();
  } catch (e: any) {
    return {
      http: as(e.cause, HttpError) !== undefined,
      other: !as(e.cause, HttpError),
    };
  }
});

attempt("compared", () => {
  try {
    fail();
  } catch (e: any) {
    return (as(e.cause, HttpError) !== undefined) === true;
  }
});

attempt("either class", () => {
  try {
    fail();
  } catch (e: any) {
    return (
      as(e.cause, HttpError) !== undefined || as(e.cause, DbError) !== undefined
    );
  }
});

attempt("counted", () => {
  try {
    fail();
  } catch (e: any) {
    return Number(as(e.cause, HttpError) !== undefined);
  }
});

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    return as(e?.cause, HttpError) ? 1 : 0;
  }
});

attempt("used", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError?.status === 404) return httpError.message;
  }
});

attempt("early exit", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (!httpError) return "other";
    return httpError.status;
  }
});

attempt("ternary", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    return httpError ? httpError.status : 0;
  }
});

attempt("else if", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    const dbError = as(e.cause, DbError);
    if (httpError) {
      return httpError.status;
    } else if (dbError) {
      return dbError.table;
    }
    return "other";
  }
});

attempt("after another test", () => {
  try {
    fail();
  } catch (e: any) {
    let dbError;
    if (
      e.message === undefined ||
      ((dbError = as(e.cause, DbError)) && dbError.table)
    )
      return 1;
  }
});

attempt("without braces", () => {
  try {
    fail();
  } catch (e: any) {
    let dbError;
    if (e.name) if ((dbError = as(e.cause, DbError))) return dbError.table;
  }
});

attempt("in a case", () => {
  try {
    fail();
  } catch (e: any) {
    let dbError;
    switch (e.name) {
      case "Error":
        if ((dbError = as(e.cause, DbError))) return dbError.table;
    }
  }
});

attempt("rethrown", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) throw httpError;
    return "other";
  }
});

attempt("name taken", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = 1;
    const httpError2 = as(e.cause, HttpError);
    if (httpError2) return httpError2.status + httpError;
  }
});

attempt("callback", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) return [1].map(() => httpError.status);
  }
});

attempt("local", () => {
  try {
    fail();
  } catch (e: any) {
    const cause = e.cause;
    const httpError = as(cause, HttpError);
    if (httpError) return httpError.status;
  }
});

attempt("destructured", () => {
  try {
    fail();
  } catch (e: any) {
    const { cause } = e;
    const httpError = as(cause, HttpError);
    if (httpError) return { cause: httpError.status, name: e.name };
  }
});

attempt("arrow", () => {
  const statusOf = (error: Error) => {
    const httpError = as(error.cause, HttpError);
    return httpError ? httpError.status : 500;
  };
  return statusOf(failure());
});

attempt("filter", () => {
  const errors: Error[] = [failure()];
  return errors.filter((error) => as(error.cause, HttpError) !== undefined)
    .length;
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
    return as(e.cause?.cause, HttpError) !== undefined;
  }
});

attemptChanged("deeper than before", () => {
  try {
    fail();
  } catch (e: any) {
    return as(e.cause, HttpError) !== undefined;
  }
});
