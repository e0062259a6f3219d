import { errorf, seal } from "./errmod/index.js";

class HttpError extends Error {
  status = 404;
}
function hasMessage(value: unknown): value is { message: string } {
  return typeof value === "object" && value !== null && "message" in value;
}
failWith(() => [new HttpError("crashed"), "text"]);

attempt("in each branch", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error) throw errorf("a: %w", e);
    throw new Error(`a: ${String(e)}`);
  }
});

attempt("string", () => {
  try {
    fail();
  } catch (e) {
    if (typeof e === "string") throw new Error(`a: ${e}`);
    throw e;
  }
});

attempt("normalised", () => {
  try {
    fail();
  } catch (e) {
    throw e instanceof Error ? e : new Error(String(e));
  }
});

attempt("normalised with if", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error) throw e;
    throw new Error(`${e}`);
  }
});

attempt("guard function", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(hasMessage(e) ? `a: ${e.message}` : "a", {
      cause: seal(e),
    });
  }
});

attempt("other fields", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError) throw errorf("%s: %w", e.status, e);
  }
});

attempt("satisfies and non-null", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error) throw errorf("a: %w", e);
  }
});

attempt("never returns", () => {
  try {
    fail();
  } catch (e) {
    const stop = (error: Error): never => {
      throw error;
    };
    return stop(errorf("a: %#w", e));
  }
});
