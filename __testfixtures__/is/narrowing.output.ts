import { is } from "./errmod/index.js";
import { ErrNotFound } from "./errmod/sentinels.js";

class HttpError extends Error {
  status = 404;
}
failWith(() => [new HttpError("not found"), undefined]);
const latest = (): Error | undefined => failure();

attempt("optional chain", () => {
  const error = latest();
  if (error && is(error, ErrNotFound)) return error.name;
  return "none";
});

attempt("early exit", () => {
  const error = latest();
  if (!(error && is(error, ErrNotFound))) return "none";
  return error.name;
});

attempt("saved test", () => {
  const error = latest();
  const missing = is(error, ErrNotFound);
  return missing ? error?.name : "none";
});

attempt("class guard", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError && is(e, ErrNotFound)) return e.status;
  }
});

attempt("type predicate", () => {
  const isMissing = (x: unknown): x is Error =>
    x instanceof Error && is(x, ErrNotFound);
  return isMissing(failure());
});

attempt("inferred predicate", () => {
  return [latest()].filter((x) => x instanceof Error && is(x, ErrNotFound))
    .length;
});

attempt("optional message", () => {
  const error = failure() as (Partial<Error> & { code?: string }) | undefined;
  if (error?.message && is(error, ErrNotFound)) return error.message.length;
});
