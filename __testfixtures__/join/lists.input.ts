const gather = (): Error[] => [failure(), new TypeError("bang")];

attempt("lines", () => {
  const errors = gather();
  if (errors.length) throw new Error(errors.map((e) => e.message).join("\n"));
});

attempt("separator", () => {
  const errors = gather();
  if (errors.length > 0)
    throw new Error(errors.map((e) => e.message).join("; "));
});

attempt("default separator", () => {
  const errors = gather();
  if (errors.length !== 0) throw new Error(errors.map((e) => e.message).join());
});

attempt("with context", () => {
  const errors = gather();
  if (errors.length === 0) return;
  throw new Error(
    `${errors.length} failed: ${errors.map((e) => e.message).join("; ")}`,
  );
});

attempt("caught", () => {
  const errors: unknown[] = [];
  try {
    fail();
  } catch (e) {
    errors.push(e);
  }
  if (errors.length)
    throw new Error(
      errors
        .map((e) => (e instanceof Error ? e.message : String(e)))
        .join("\n"),
    );
});

attempt("unguarded", () => {
  const errors = gather().slice(2);
  throw new Error(errors.map((e) => e.message).join("\n"));
});

attempt("emptied", () => {
  const errors = gather();
  if (errors.length) {
    errors.length = 0;
    throw new Error(errors.map((e) => e.message).join("\n"));
  }
});

attempt("returned", () => {
  const errors = gather();
  const result: Error | null = errors.length
    ? new Error(errors.map((e) => e.message).join("\n"))
    : null;
  return result;
});

attempt("bullets", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(errors.map((e, i) => `${i + 1}. ${e.message}`).join("\n"));
});

attempt("whole errors", () => {
  const errors = gather();
  if (errors.length) throw new Error(errors.join("\n"));
});

attempt("String", () => {
  const errors = gather();
  if (errors.length) throw new Error(errors.map(String).join("\n"));
});

attempt("destructured", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(errors.map(({ message }) => message).join("\n"));
});

attempt("saved text", () => {
  const errors = gather();
  const text = errors.map((e) => e.message).join(", ");
  if (errors.length) throw new Error(`failed: ${text}`);
});

attempt("first few", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(
      errors
        .slice(0, 1)
        .map((e) => e.message)
        .join("\n"),
    );
});

attempt("filtered text", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(
      errors
        .map((e) => e.message)
        .filter(Boolean)
        .join("\n"),
    );
});

attempt("distinct text", () => {
  const errors = gather();
  if (errors.length)
    throw new Error([...new Set(errors.map((e) => e.message))].join("\n"));
});

attempt("other class", () => {
  const errors = gather();
  if (errors.length)
    throw new RangeError(errors.map((e) => e.message).join("\n"));
});

attempt("has a cause", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(errors.map((e) => e.message).join("\n"), {
      cause: errors[0],
    });
});

attempt("empty message", () => {
  const errors = [new Error(""), ...gather()];
  if (errors.length) throw new Error(errors.map((e) => e.message).join("|"));
});

attempt("from a call", () => {
  throw new Error(
    gather()
      .map((e) => e.message)
      .join("\n"),
  );
});

attempt("redacted", () => {
  const mask = (text: string) => text.slice(0, 1);
  const errors = gather();
  if (errors.length)
    throw new Error(errors.map((e) => mask(e.message)).join("\n"));
});

attempt("thrown text", () => {
  const errors = gather();
  throw errors.map((e) => e.message).join("\n");
});
