import { as } from "./errmod/index.js";

class HttpError extends Error {
  status = 404;
}
class FatalError extends Error {}

function request(): void {
  throw new HttpError("not found");
}
function load(): void {
  try {
    request();
  } catch (e) {
    throw new Error("load", { cause: e });
  }
}
function start(): void {
  try {
    request();
  } catch (e) {
    throw new FatalError("cannot start", { cause: e });
  }
}
function run(step: () => void): void {
  try {
    step();
  } catch (e) {
    throw new Error("run", { cause: e });
  }
}
function statusOf(error: any): number {
  return error.cause.status.toFixed();
}
function isHttp(error: any): boolean {
  return error.cause instanceof HttpError;
}

attemptChanged("below context", () => {
  try {
    run(() => load());
  } catch (e: any) {
    return as(e.cause, HttpError) !== undefined;
  }
});

attempt("directly below a translation", () => {
  try {
    start();
  } catch (e: any) {
    return as(e.cause, HttpError) !== undefined;
  }
});

attempt("further below a translation", () => {
  try {
    run(() => start());
  } catch (e: any) {
    return e.cause instanceof HttpError;
  }
});

attempt("a way that can't be followed", () => {
  try {
    for (const step of [start]) run(step);
  } catch (e: any) {
    return e.cause instanceof HttpError;
  }
});

attempt("a later check", () => {
  try {
    run(() => load());
  } catch (e: any) {
    if (e.cause instanceof HttpError) return "http";
    return e.message === "run" ? "run" : "other";
  }
});

attempt("a function reads the cause", () => {
  try {
    run(() => load());
  } catch (e: any) {
    return e.cause instanceof HttpError ? statusOf(e) : 0;
  }
});

attempt("a caller reads the cause", () => {
  try {
    run(() => load());
  } catch (e: any) {
    return isHttp(e) ? e.cause.status.toFixed() : 0;
  }
});

attempt("a flag stands for the test", () => {
  try {
    run(() => load());
  } catch (e: any) {
    let hasStatus = false;
    if (e.cause instanceof HttpError) hasStatus = true;
    return hasStatus ? e.cause.status.toFixed() : 0;
  }
});
