import { errorf, join, joinWith, wrap } from "./errmod/index.js";

const gather = (): Error[] => [failure(), new TypeError("bang")];

attempt("lines", () => {
  const errors = gather();
  if (errors.length) throw join(errors);
});

attempt("separator", () => {
  const errors = gather();
  if (errors.length > 0) throw joinWith("; ", errors);
});

attempt("default separator", () => {
  const errors = gather();
  if (errors.length !== 0) throw joinWith(",", errors);
});

attempt("with context", () => {
  const errors = gather();
  if (errors.length === 0) return;
  throw errorf("%s failed: %w", errors.length, joinWith("; ", errors));
});

attempt("caught", () => {
  const errors: unknown[] = [];
  try {
    fail();
  } catch (e) {
    errors.push(e);
  }
  if (errors.length)
    throw wrap(
      new Error(
        errors
          .map((e) => (e instanceof Error ? e.message : String(e)))
          .join("\n"),
      ),
      errors,
    );
});

attempt("unguarded", () => {
  const errors = gather().slice(2);
  throw wrap(new Error(errors.map((e) => e.message).join("\n")), errors);
});

attempt("emptied", () => {
  const errors = gather();
  if (errors.length) {
    errors.length = 0;
    throw wrap(new Error(errors.map((e) => e.message).join("\n")), errors);
  }
});

attempt("returned", () => {
  const errors = gather();
  const result: Error | null = errors.length
    ? wrap(new Error(errors.map((e) => e.message).join("\n")), errors)
    : null;
  return result;
});

attempt("bullets", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(
      new Error(errors.map((e, i) => `${i + 1}. ${e.message}`).join("\n")),
      errors,
    );
});

attempt("whole errors", () => {
  const errors = gather();
  if (errors.length) throw wrap(new Error(errors.join("\n")), errors);
});

attempt("String", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(new Error(errors.map(String).join("\n")), errors);
});

attempt("destructured", () => {
  const errors = gather();
  if (errors.length) throw join(errors);
});

attempt("saved text", () => {
  const errors = gather();
  const text = errors.map((e) => e.message).join(", ");
  if (errors.length) throw wrap(new Error(`failed: ${text}`), errors);
});

attempt("first few", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(
      new Error(
        errors
          .slice(0, 1)
          .map((e) => e.message)
          .join("\n"),
      ),
      errors.slice(0, 1),
    );
});

attempt("filtered text", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(
      new Error(
        errors
          .map((e) => e.message)
          .filter(Boolean)
          .join("\n"),
      ),
      errors,
    );
});

attempt("distinct text", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(
      new Error([...new Set(errors.map((e) => e.message))].join("\n")),
      errors,
    );
});

attempt("other class", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(new RangeError(errors.map((e) => e.message).join("\n")), errors);
});

attempt("has a cause", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(
      new Error(errors.map((e) => e.message).join("\n"), {
        cause: errors[0],
      }),
      errors,
    );
});

attempt("empty message", () => {
  const errors = [new Error(""), ...gather()];
  if (errors.length) throw joinWith("|", errors);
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
