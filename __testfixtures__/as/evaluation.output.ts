import { as } from "./errmod/index.js";

class HttpError extends Error {
  status = 404;
}
abstract class Base extends Error {
  code = 1;
}
class Concrete extends Base {}
class Branded {
  static [Symbol.hasInstance](value: unknown) {
    return value instanceof HttpError;
  }
}
const classes = { HttpError };
const over = (cause: unknown) => new Error("outer", { cause });
const step = <T>(value: T): T => {
  console.log("step");
  return value;
};
failWith(() => [over(new HttpError("http")), over(new Concrete("concrete"))]);

attempt("abstract class", () => {
  try {
    fail();
  } catch (e: any) {
    const base = as(e.cause, Base);
    if (base) return base.code;
  }
});

attempt("own instance test", () => {
  try {
    fail();
  } catch (e: any) {
    return as(e.cause, Branded) !== undefined;
  }
});

attempt("member", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, classes.HttpError);
    if (httpError) return httpError.status;
  }
});

attempt("class from a call", () => {
  try {
    fail();
  } catch (e: any) {
    return as(e.cause, step(HttpError)) !== undefined;
  }
});

attempt("after a call", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    if (step(true) && (httpError = as(e.cause, HttpError)))
      return httpError.status;
  }
});

attempt("cause replaced before the test", () => {
  try {
    fail();
  } catch (e: any) {
    const reset = () => (e.cause = null) === null;
    let httpError;
    if (reset() && (httpError = as(e.cause, HttpError)))
      return httpError.status;
  }
});

attempt("field written", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) {
      httpError.status++;
    }
    return e.cause.status;
  }
});

attempt("used after the branch", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) console.log(httpError.status);
    return e.cause.message;
  }
});

attempt("used in the false branch", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    return httpError ? httpError.status : e.cause.message;
  }
});

attempt("labelled loop", () => {
  try {
    fail();
  } catch (e: any) {
    outer: for (const n of [1, 2]) {
      const httpError = as(e.cause, HttpError);
      if (!httpError) continue outer;
      console.log(n, httpError.status);
    }
  }
});

attempt("twice in a block", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) console.log(httpError.status);
    const httpError2 = as(e.cause, HttpError);
    if (httpError2) console.log(httpError2.message);
  }
});

attempt("switch on true", () => {
  try {
    fail();
  } catch (e: any) {
    switch (true) {
      case e.cause instanceof HttpError:
        return e.cause.status;
      default:
        return 0;
    }
  }
});

attempt("typed switch on true", () => {
  const error: Error = failure();
  switch (true) {
    case error.cause instanceof HttpError:
      return error.cause.status;
    default:
      return 0;
  }
});

attempt("asserted", () => {
  const error: Error = failure();
  function assert(test: unknown): asserts test {
    if (!test) throw new Error("no");
  }
  assert(error.cause instanceof HttpError);
  return error.cause.status;
});

attempt("stop in the other branch", () => {
  const error: Error = failure();
  const stop = (): never => {
    throw new Error("no");
  };
  const httpError = as(error.cause, HttpError);
  if (!httpError) return stop();
  return httpError.status;
});

attempt("never returns", () => {
  const error: Error = failure();
  function stop(): never {
    throw new Error("no");
  }
  if (!(error.cause instanceof HttpError)) stop();
  return error.cause.status;
});

attempt("repaired", () => {
  const error: Error = failure();
  let cause = error.cause;
  if (!(cause instanceof HttpError)) cause = new HttpError("made");
  return (cause as HttpError).message;
});

attempt("comment above", () => {
  const error: Error = failure();
  // Only HTTP failures have a status.
  // eslint-disable-next-line curly
  if (error.cause instanceof HttpError) return error.cause.status;
});

attempt("default parameter", () => {
  const statusOf = (
    error: Error,
    status = error.cause instanceof HttpError ? error.cause.status : 0,
  ) => status;
  return statusOf(failure());
});

attempt("object from an arrow", () => {
  const view = (error: Error) => {
    const httpError = as(error.cause, HttpError);
    return {
      status: httpError ? httpError.status : 0,
    };
  };
  return view(failure());
});
