attempt("no AggregateError in the library", () => {
  const errors: Error[] = [failure()];
  if (errors.length) throw new Error(errors.map((e) => e.message).join("\n"));
});
