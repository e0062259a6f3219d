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
    if (e instanceof Error && e.cause instanceof HttpError)
      return e.cause.status;
  }
});

attempt("guard used too", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error && e.cause instanceof HttpError)
      return `${e.name} ${e.cause.status}`;
  }
});

attempt("negated guard", () => {
  try {
    fail();
  } catch (e) {
    if (!(e instanceof Error) || !(e.cause instanceof HttpError))
      return "other";
    return e.cause.status;
  }
});

attempt("outer guard", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error) {
      if (e.cause instanceof HttpError) return e.cause.status;
    }
  }
});

attempt("guarded local", () => {
  try {
    fail();
  } catch (e) {
    const cause = e instanceof Error ? e.cause : undefined;
    return cause instanceof HttpError ? cause.status : 0;
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e) {
    if (e && (e as Error).cause instanceof HttpError)
      return ((e as Error).cause as HttpError).status;
  }
});

attempt("original", () => {
  try {
    fail();
  } catch (e) {
    return (
      e instanceof AppError &&
      e.original instanceof HttpError &&
      e.original.status
    );
  }
});

attempt("originalError", () => {
  try {
    fail();
  } catch (e: any) {
    return e?.originalError instanceof HttpError;
  }
});

attempt("innerError", () => {
  try {
    fail();
  } catch (e: any) {
    return e?.innerError instanceof HttpError;
  }
});

attempt("itself or its cause", () => {
  try {
    fail();
  } catch (e: any) {
    return e instanceof HttpError || e?.cause instanceof HttpError;
  }
});

attempt("loop condition", () => {
  try {
    fail();
  } catch (e) {
    let n = 0;
    while (
      e instanceof Error &&
      e.cause instanceof HttpError &&
      n < e.cause.status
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
