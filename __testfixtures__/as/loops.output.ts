import { as } from "./errmod/index.js";

class HttpError extends Error {
  status = 404;
}
const over = (cause: unknown) => new Error("outer", { cause });
function find(error: unknown): HttpError | undefined {
  return as(error, HttpError);
}
function has(error: Error): boolean {
  return as(error, HttpError) !== undefined;
}
function below(error: Error): HttpError | null {
  return as(error.cause, HttpError) ?? null;
}
function findAny<T extends Error>(
  error: unknown,
  type: new () => T,
): T | undefined {
  return as(error, type);
}
function recursive(error: unknown): boolean {
  if (error instanceof HttpError) return true;
  return error instanceof Error && recursive(error.cause);
}
failWith(() => [
  over(over(new HttpError("http"))),
  new HttpError("bare"),
  new Error("plain"),
]);

attempt("functions", () => {
  try {
    fail();
  } catch (e) {
    return [
      find(e)?.status,
      has(e as Error),
      below(e as Error)?.status,
      findAny(e, HttpError)?.status,
      recursive(e),
    ];
  }
});

attempt("body", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e, HttpError);
    if (httpError) {
      console.log("found");
      return httpError.status;
    }
    return 0;
  }
});

attempt("break", () => {
  try {
    fail();
  } catch (e: any) {
    let status = 0;
    const httpError = as(e, HttpError);
    if (httpError) {
      status = httpError.status;
    }
    return status;
  }
});

attempt("every match", () => {
  try {
    fail();
  } catch (e: any) {
    let n = 0;
    for (let c = e; c; c = c.cause) {
      if (c instanceof HttpError) n++;
    }
    return n;
  }
});

attempt("limited depth", () => {
  try {
    fail();
  } catch (e: any) {
    for (let c = e, depth = 0; c && depth < 2; c = c.cause, depth++) {
      if (c instanceof HttpError) return depth;
    }
  }
});

attempt("cursor used afterwards", () => {
  try {
    fail();
  } catch (e: any) {
    let c = e;
    while (c) {
      if (c instanceof HttpError) break;
      c = c.cause;
    }
    return c?.status;
  }
});

attempt("test in the condition", () => {
  try {
    fail();
  } catch (e: any) {
    let c = e;
    while (c && !(c instanceof HttpError)) c = c.cause;
    return c?.status;
  }
});

attempt("two classes", () => {
  try {
    fail();
  } catch (e: any) {
    for (let c = e; c; c = c.cause) {
      if (c instanceof TypeError) return "type";
      if (c instanceof HttpError) return "http";
    }
  }
});

attempt("other field", () => {
  try {
    fail();
  } catch (e: any) {
    for (let c = e; c; c = c.original) {
      if (c instanceof HttpError) return true;
    }
    return false;
  }
});
