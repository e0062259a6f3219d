class HttpError extends Error {
  status = 404;
}
const isError = (value: unknown): value is Error => {
  console.log("guard");
  return value instanceof Error;
};
failWith(() => [new Error("outer", { cause: new HttpError("http") }), null]);

attempt("guard with an effect", () => {
  try {
    fail();
  } catch (e) {
    if (isError(e) && e.cause instanceof HttpError)
      return e.name + e.cause.status;
  }
});

attempt("guard in an earlier branch", () => {
  try {
    fail();
  } catch (e: any) {
    if (!e) {
      return "none";
    } else if (e.cause instanceof HttpError) {
      return e.cause.status;
    }
  }
});

attempt("guard in a ternary", () => {
  try {
    fail();
  } catch (e: any) {
    return e ? (e.cause instanceof HttpError ? e.cause.status : 0) : -1;
  }
});

attempt("guard after or", () => {
  try {
    fail();
  } catch (e: any) {
    return !e || (e.cause instanceof HttpError && e.cause.status);
  }
});

attempt("guard in an optional call", () => {
  try {
    fail();
  } catch (e: any) {
    return e?.name.concat(e.cause instanceof HttpError ? e.cause.message : "");
  }
});

attempt("guard under a flag", () => {
  try {
    fail();
  } catch (e: any) {
    const known = e !== null;
    return known && e.cause instanceof HttpError && e.cause.status;
  }
});

attempt("declared in the same statement", () => {
  try {
    fail();
  } catch (e: any) {
    const error = e ?? {},
      status = error.cause instanceof HttpError ? error.cause.status : 0;
    return status;
  }
});

attempt("assigned in the same statement", () => {
  try {
    fail();
  } catch (e: any) {
    let error: any;
    return [
      (error = e ?? {}),
      error.cause instanceof HttpError ? error.cause.status : 0,
    ][1];
  }
});

attempt("loop that moves on", () => {
  try {
    fail();
  } catch (e: any) {
    const found = [];
    for (const error of [e, e])
      found.push(error?.cause instanceof HttpError ? error.cause.status : 0);
    return found;
  }
});

attempt("typed, but missing", () => {
  const error: Error | null = failure();
  return error === null
    ? 0
    : [error.cause instanceof HttpError ? error.cause.status : 1];
});

attempt("class declared later", () => {
  const error: Error | null = failure();
  const find = () => error && error.cause instanceof Later && error.cause.at;
  class Later extends Error {
    at = 1;
  }
  return find();
});
