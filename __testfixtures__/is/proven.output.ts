import { errorf, is, wrap } from "./errmod/index.js";
import { ErrAlreadyLocked, ErrNotFound, ErrOverQuota } from "./errmod/sentinels.js";

class QuotaError extends Error {}
function find(id: string): string {
  if (id === "x") throw errorf("user %s %w", id, ErrNotFound);
  return id;
}
function load(id: string): string {
  try {
    return find(id);
  } catch (e) {
    throw errorf("load: %w", e);
  }
}
function spend(n: number): void {
  if (n > 1) throw wrap(new QuotaError("over quota"), ErrOverQuota);
}
async function lock(): Promise<void> {
  throw errorf("%w", ErrAlreadyLocked);
}

attempt("through a rethrow", () => {
  try {
    return load("x");
  } catch (e) {
    return is(e, ErrNotFound) ? e : "other";
  }
});

attempt("custom class", () => {
  try {
    spend(2);
  } catch (e) {
    if (is(e, ErrOverQuota)) return "wait";
    throw e;
  }
});

attempt("rejection", () => {
  return lock().catch((e) => is(e, ErrAlreadyLocked));
});

attempt("producers alone", () => {
  spend(2);
});
