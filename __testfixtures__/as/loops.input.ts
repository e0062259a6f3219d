class HttpError extends Error {
  status = 404;
}
const over = (cause: unknown) => new Error("outer", { cause });
function find(error: unknown): HttpError | undefined {
  let current = error;
  while (current instanceof Error) {
    if (current instanceof HttpError) return current;
    current = current.cause;
  }
  return undefined;
}
function has(error: Error): boolean {
  for (let e: any = error; e; e = e.cause) {
    if (e instanceof HttpError) return true;
  }
  return false;
}
function below(error: Error): HttpError | null {
  let current: any = error.cause;
  while (current) {
    if (current instanceof HttpError) {
      return current;
    }
    current = current.cause;
  }
  return null;
}
function findAny<T extends Error>(
  error: unknown,
  type: new () => T,
): T | undefined {
  for (let e: any = error; e != null; e = e.cause)
    if (e instanceof type) return e;
  return undefined;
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
    for (let c = e; c; c = c.cause) {
      if (c instanceof HttpError) {
        console.log("found");
        return c.status;
      }
    }
    return 0;
  }
});

attempt("break", () => {
  try {
    fail();
  } catch (e: any) {
    let status = 0;
    for (let c = e; c; c = c.cause) {
      if (c instanceof HttpError) {
        status = c.status;
        break;
      }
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
