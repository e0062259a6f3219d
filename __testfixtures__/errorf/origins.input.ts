import { EventEmitter } from "node:events";
import { readFile } from "node:fs";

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
    if (this.lastError) throw new Error(`job: ${this.lastError.message}`);
  }
}

attempt("catch handler", () => {
  return failLater().catch((x) => {
    throw new Error("a: " + x.message);
  });
});

attempt("second argument of then", () => {
  return failLater().then(null, (x) =>
    Promise.reject(new Error("a: " + x.message)),
  );
});

attempt("named handler", () => {
  function explain(x: any) {
    return new Error("a: " + x.message);
  }
  return failLater().catch(explain);
});

attempt("listener", () => {
  return new Promise((_, reject) => {
    new EventEmitter()
      .once("error", (x) => reject(new Error(`a: ${x.message}`)))
      .emit("error", failure());
  });
});

attempt("typed callback", () => {
  return new Promise((done) =>
    query((x) => done(x && new Error(`a: ${x.message}`))),
  );
});

attempt("error-first callback", () => {
  return new Promise((done) =>
    legacy((err) => {
      if (err) done(new Error(`a: ${err.message}`));
    }),
  );
});

attempt("settled", async () => {
  const [result] = await Promise.allSettled([failLater()]);
  if (result.status === "rejected") throw new Error(`a: ${result.reason}`);
});

attempt("typed parameter", () => {
  const explain = (x: HttpError) => new Error(`a: ${x.message}`);
  return explain(failure());
});

attempt("typed field", () => {
  const job = new Job();
  job.lastError = failure();
  job.check();
});

attempt("narrowed", () => {
  const value: unknown = failure();
  if (value instanceof Error) throw new Error(`a: ${value.message}`);
});

attempt("result object", () => {
  const result: { error?: Error } = { error: failure() };
  const { error } = result;
  if (error) throw new Error(`a: ${error.message}`);
});

attempt("cause", () => {
  try {
    fail();
  } catch (e: any) {
    e.cause = new Error("inner");
    throw new Error(`a: ${e.cause.message}`);
  }
});

export function read(path: string, done: (error: Error) => void) {
  readFile(path, (problem) => {
    if (problem) done(new Error(`read: ${problem.message}`));
  });
}
