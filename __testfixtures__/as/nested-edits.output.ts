import { as, errorf, is } from "./errmod/index.js";
import {
  ErrBusy,
  ErrBusyExact,
  ErrLate,
  ErrRejected,
} from "./errmod/sentinels.js";

class HttpError extends Error {
  status = 404;
}
failWith(() => [new Error("rejected", { cause: new HttpError("busy") })]);

attempt("inside a saved text", () => {
  try {
    fail();
  } catch (e: any) {
    return is(as(e.cause, HttpError) ?? e, ErrBusy);
  }
});

attempt("inside a wrapped operand", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("a: %w", as(e.cause, HttpError) ?? e);
  }
});

attempt("after a check", () => {
  try {
    fail();
  } catch (e: any) {
    let httpError;
    return (
      is(e, ErrRejected) &&
      (httpError = as(e.cause, HttpError)) !== undefined &&
      httpError.status
    );
  }
});

attempt("around a loop", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) {
      return as(httpError, TypeError) !== undefined;
    }
  }
});

attempt("around a switch", () => {
  try {
    fail();
  } catch (e: any) {
    const httpError = as(e.cause, HttpError);
    if (httpError) {
      switch (true) {
        case is(httpError, ErrBusyExact):
          return 1;
        case is(httpError, ErrLate):
          return 2;
      }
    }
  }
});

attempt("construction inside a join", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AggregateError([errorf("a: %w", e), e]);
  }
});
