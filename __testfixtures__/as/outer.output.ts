import { as } from "./errmod/index.js";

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

attemptChanged("test alone", () => {
  try {
    fail();
  } catch (e) {
    return as(e, HttpError) !== undefined;
  }
});

attemptChanged("the branch uses it", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    if (httpError) return httpError.status;
  }
});

attemptChanged("one condition", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    if (httpError?.status === 404) return "missing";
  }
});

attemptChanged("early exit", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    if (!httpError) throw e;
    return httpError.status;
  }
});

attemptChanged("later rung", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    if (e === null) return "nothing";
    else if (httpError) return httpError.status;
  }
});

attemptChanged("under another name", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    if (httpError) return httpError.name + httpError.status;
  }
});

attemptChanged("rethrown either way", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    if (httpError) {
      console.log(httpError.status);
      throw e;
    }
    throw e;
  }
});

attemptChanged("a check of what was found", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    return httpError?.name === "Error" ? 1 : 0;
  }
});

function isHttpError(value: unknown): value is HttpError {
  return value instanceof HttpError;
}

attemptChanged("a type guard stays, and is searched with", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, isHttpError);
    if (httpError) return httpError.status;
  }
});

function isMissing(error: unknown): boolean {
  const httpError = as(error, HttpError);
  return httpError?.status === 404;
}

attemptChanged("a plain guard is changed once", () => {
  try {
    fail();
  } catch (e) {
    return isMissing(e) ? "missing" : "other";
  }
});

attemptChanged("one search for two tests", () => {
  try {
    fail();
  } catch (e) {
    const httpError = as(e, HttpError);
    if (httpError?.status === 500) return "down";
    if (httpError) return httpError.status;
  }
});
