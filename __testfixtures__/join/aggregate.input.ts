const gather = (): Error[] => [failure(), new TypeError("bang")];

attempt("guarded", () => {
  const errors = gather();
  if (errors.length > 1) throw new AggregateError(errors);
});

attempt("literal", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AggregateError([e, new Error("undo")]);
  }
});

attempt("rejected", () => {
  const errors = gather();
  return errors.length ? Promise.reject(new AggregateError(errors)) : "ok";
});

attempt("may be empty", () => {
  throw new AggregateError(gather().slice(2));
});

attempt("kept in a variable", () => {
  const errors = gather();
  if (!errors.length) return;
  const error = new AggregateError(errors);
  return error.errors.length;
});

attempt("own message", () => {
  throw new AggregateError(gather(), "all failed");
});

attempt("own message from the parts", () => {
  const errors = gather();
  throw new AggregateError(errors, errors.map((e) => e.message).join("\n"));
});

export const unproven = (values: any[]) => new AggregateError(values);
