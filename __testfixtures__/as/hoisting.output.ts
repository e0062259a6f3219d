import { as } from "./errmod/index.js";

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
    let httpError;
    if (isError(e) && (httpError = as(e.cause, HttpError)))
      return e.name + httpError.status;
  }
});

attempt("guard in an earlier branch", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    if (!e) {
      return "none";
    } else if ((httpError = as(e.cause, HttpError))) {
      return httpError.status;
    }
  }
});

attempt("guard in a ternary", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    return e
      ? (httpError = as(e.cause, HttpError)) !== undefined
        ? httpError.status
        : 0
      : -1;
  }
});

attempt("guard after or", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    return (
      !e ||
      ((httpError = as(e.cause, HttpError)) !== undefined && httpError.status)
    );
  }
});

attempt("guard in an optional call", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    return e?.name.concat(
      (httpError = as(e.cause, HttpError)) !== undefined
        ? httpError.message
        : "",
    );
  }
});

attempt("guard under a flag", () => {
  try {
    fail();
  } catch (e: any) {
    const known = e !== null;
    let httpError;
    return (
      known &&
      (httpError = as(e.cause, HttpError)) !== undefined &&
      httpError.status
    );
  }
});

attempt("declared in the same statement", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    const error = e ?? {},
      status =
        (httpError = as(error.cause, HttpError)) !== undefined
          ? httpError.status
          : 0;
    return status;
  }
});

attempt("assigned in the same statement", () => {
  try {
    fail();
  } catch (e: any) {
    let error: any;
    let httpError;
    return [
      (error = e ?? {}),
      (httpError = as(error.cause, HttpError)) !== undefined
        ? httpError.status
        : 0,
    ][1];
  }
});

attempt("loop that moves on", () => {
  try {
    fail();
  } catch (e: any) {
    const found = [];
    let httpError;
    for (const error of [e, e])
      found.push(
        (httpError = as(error?.cause, HttpError)) !== undefined
          ? httpError.status
          : 0,
      );
    return found;
  }
});

attempt("typed, but missing", () => {
  const error: Error | null = failure();
  let httpError;
  return error === null
    ? 0
    : [
        (httpError = as(error.cause, HttpError)) !== undefined
          ? httpError.status
          : 1,
      ];
});

attempt("class declared later", () => {
  const error: Error | null = failure();
  const find = () => {
    const later = error ? as(error.cause, Later) : undefined;
    return error && later !== undefined && later.at;
  };
  class Later extends Error {
    at = 1;
  }
  return find();
});
