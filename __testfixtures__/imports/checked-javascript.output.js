import { as, errorf, is, seal } from "./errmod/index.js";
import { ErrCrashed } from "./errmod/sentinels.js";

class HttpError extends Error {
  status = 404;
}
/** @param {Error} problem */
const explain = (problem) => errorf("load: %w", problem);

attempt("documented parameter", () => {
  try {
    fail();
  } catch (e) {
    return explain(/** @type {Error} */ (e));
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + /** @type {Error} */ (e).message, {
      cause: seal(e),
    });
  }
});

attempt("cast in a check", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrCrashed);
  }
});

attempt("search", () => {
  try {
    fail();
  } catch (e) {
    const httpError = e instanceof Error ? as(e.cause, HttpError) : undefined;
    if (httpError) return httpError.status;
  }
});

attempt("documented list", () => {
  /** @type {string[]} */
  const problems = [];
  try {
    fail();
  } catch (e) {
    problems.push(`a: ${e}`);
  }
  if (problems.length) throw new Error(problems.join("\n"));
});
