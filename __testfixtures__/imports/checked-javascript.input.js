class HttpError extends Error {
  status = 404;
}
/** @param {Error} problem */
const explain = (problem) => new Error(`load: ${problem.message}`);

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
    throw new Error("load: " + /** @type {Error} */ (e).message);
  }
});

attempt("cast in a check", () => {
  try {
    fail();
  } catch (e) {
    return /** @type {Error} */ (e).message.includes("crashed");
  }
});

attempt("search", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof Error && e.cause instanceof HttpError)
      return e.cause.status;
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
