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
    return e instanceof HttpError;
  }
});

attemptChanged("the branch uses it", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError) return e.status;
  }
});

attemptChanged("one condition", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError && e.status === 404) return "missing";
  }
});

attemptChanged("early exit", () => {
  try {
    fail();
  } catch (e) {
    if (!(e instanceof HttpError)) throw e;
    return e.status;
  }
});

attemptChanged("later rung", () => {
  try {
    fail();
  } catch (e) {
    if (e === null) return "nothing";
    else if (e instanceof HttpError) return e.status;
  }
});

attemptChanged("under another name", () => {
  try {
    fail();
  } catch (e) {
    const error = e as Error;
    if (e instanceof HttpError) return error.name + e.status;
  }
});

attemptChanged("rethrown either way", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError) {
      console.log(e.status);
      throw e;
    }
    throw e;
  }
});

attemptChanged("a check of what was found", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof HttpError && e.name === "Error" ? 1 : 0;
  }
});

function isHttpError(value: unknown): value is HttpError {
  return value instanceof HttpError;
}

attemptChanged("a type guard stays, and is searched with", () => {
  try {
    fail();
  } catch (e) {
    if (isHttpError(e)) return e.status;
  }
});

function isMissing(error: unknown): boolean {
  return error instanceof HttpError && error.status === 404;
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
    if (e instanceof HttpError && e.status === 500) return "down";
    if (e instanceof HttpError) return e.status;
  }
});
