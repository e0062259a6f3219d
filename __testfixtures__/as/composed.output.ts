import { as, errorf, is, seal } from "./errmod/index.js";
import { ErrBusy } from "./errmod/sentinels.js";

class HttpError extends Error {
  status = 404;
}
failWith(() => [new Error("outer", { cause: new HttpError("busy") })]);

attempt("message", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) throw errorf("a: %w", httpError);
  }
});

attempt("check", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) return is(httpError, ErrBusy);
  }
});

attempt("local", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) {
      return is(httpError, ErrBusy);
    }
  }
});

attempt("local in a message", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) {
      throw errorf("a: %w", httpError);
    }
  }
});

attempt("cause option", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError)
      throw new Error(`a: ${httpError.message}`, { cause: httpError });
  }
});

attempt("other class", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError)
      throw new TypeError(`a: ${httpError.message}`, {
        cause: seal(httpError),
      });
  }
});

attempt("loop", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e, HttpError);
    if (httpError)
      throw new TypeError(`a: ${httpError.message}`, {
        cause: seal(httpError),
      });
  }
});

attempt("loop with a check", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e, HttpError);
    if (httpError) return is(httpError, ErrBusy);
  }
});

attempt("loop for a text", () => {
  try {
    fail();
  } catch (e: any) {
    for (let c = e; c; c = c.cause) {
      if (c.message.includes("busy")) return c.name;
    }
  }
});

attempt("text from the cause", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    const text = httpError ? httpError.message : e.message;
    throw new Error(`a: ${text}`);
  }
});
