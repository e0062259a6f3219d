import { EventEmitter } from "node:events";
import { readFile } from "node:fs";
import { errorf } from "./errmod/index.js";

function query(done: (err: Error | null, rows?: number) => void) {
  done(failure());
}
function legacy(done: (...args: any[]) => void) {
  done(failure());
}
class HttpError extends Error {}
class Job {
  lastError?: Error;
  check() {
    if (this.lastError) throw errorf("job: %w", this.lastError);
  }
}

attempt("catch handler", () => {
  return failLater().catch((x) => {
    throw errorf("a: %w", x);
  });
});

attempt("second argument of then", () => {
  return failLater().then(null, (x) => Promise.reject(errorf("a: %w", x)));
});

attempt("named handler", () => {
  function explain(x: any) {
    return errorf("a: %w", x);
  }
  return failLater().catch(explain);
});

attempt("listener", () => {
  return new Promise((_, reject) => {
    new EventEmitter()
      .once("error", (x) => reject(errorf("a: %w", x)))
      .emit("error", failure());
  });
});

attempt("typed callback", () => {
  return new Promise((done) => query((x) => done(x && errorf("a: %w", x))));
});

attempt("error-first callback", () => {
  return new Promise((done) =>
    legacy((err) => {
      if (err) done(errorf("a: %w", err));
    }),
  );
});

attempt("settled", async () => {
  const [result] = await Promise.allSettled([failLater()]);
  if (result.status === "rejected") throw errorf("a: %#w", result.reason);
});

attempt("typed parameter", () => {
  const explain = (x: HttpError) => errorf("a: %w", x);
  return explain(failure());
});

attempt("typed field", () => {
  const job = new Job();
  job.lastError = failure();
  job.check();
});

attempt("narrowed", () => {
  const value: unknown = failure();
  if (value instanceof Error) throw errorf("a: %w", value);
});

attempt("result object", () => {
  const result: { error?: Error } = { error: failure() };
  const { error } = result;
  if (error) throw errorf("a: %w", error);
});

attempt("cause", () => {
  try {
    fail();
  } catch (e: any) {
    e.cause = new Error("inner");
    throw errorf("a: %w", e.cause);
  }
});

export function read(path: string, done: (error: Error) => void) {
  readFile(path, (problem) => {
    if (problem) done(errorf("read: %w", problem));
  });
}
