class HttpError extends Error {
  status = 404;
}
failWith(() => [new HttpError("not found"), undefined]);
const latest = (): Error | undefined => failure();

attempt("optional chain", () => {
  const error = latest();
  if (error?.message.includes("not found")) return error.name;
  return "none";
});

attempt("early exit", () => {
  const error = latest();
  if (!error?.message.includes("not found")) return "none";
  return error.name;
});

attempt("saved test", () => {
  const error = latest();
  const missing = error?.message.includes("not found");
  return missing ? error?.name : "none";
});

attempt("class guard", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof HttpError && e.message.includes("not found"))
      return e.status;
  }
});

attempt("type predicate", () => {
  const isMissing = (x: unknown): x is Error =>
    x instanceof Error && x.message.includes("not found");
  return isMissing(failure());
});

attempt("inferred predicate", () => {
  return [latest()].filter(
    (x) => x instanceof Error && x.message.includes("not found"),
  ).length;
});

attempt("optional message", () => {
  const error = failure() as (Partial<Error> & { code?: string }) | undefined;
  if (error?.message?.includes("not found")) return error.message.length;
});
