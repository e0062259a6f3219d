const gather = (): Error[] => [failure(), new TypeError("bang")];
class Batch {
  errors: Error[] = gather();
  close() {
    if (this.errors.length > 0)
      throw new Error(this.errors.map((e) => e.message).join("\n"));
  }
}

attempt("field", () => {
  new Batch().close();
});

attempt("list changed afterwards", () => {
  const errors = gather();
  try {
    if (errors.length) throw new Error(errors.map((e) => e.message).join("\n"));
  } finally {
    errors.pop();
  }
});

attempt("fields set afterwards", () => {
  const errors = gather();
  if (errors.length) {
    const error = new Error(errors.map((e) => e.message).join("\n"));
    error.name = "Batch";
    throw error;
  }
});

attempt("errors set afterwards", () => {
  const errors = gather();
  if (errors.length)
    throw Object.assign(new Error(errors.map((e) => e.message).join("\n")), {
      errors,
    });
});

attempt("emptied while waiting", async () => {
  const errors = gather();
  const clear = () => errors.splice(0);
  if (errors.length) {
    await clear();
    throw new Error(errors.map((e) => e.message).join("\n"));
  }
});

attempt("guard of another list", () => {
  const errors = gather().slice(2);
  const others = gather();
  if (others.length) throw new Error(errors.map((e) => e.message).join("\n"));
});

attempt("guard in a disjunction", () => {
  const errors = gather().slice(2);
  if (errors.length || failure())
    throw new Error(errors.map((e) => e.message).join("\n"));
});

attempt("missing elements", () => {
  const errors: (Error | undefined)[] = [undefined];
  if (errors.length) throw new Error(errors.map((e) => e?.message).join("\n"));
});

attempt("nested list", () => {
  const errors: any[] = [];
  try {
    throw gather();
  } catch (e) {
    errors.push(e);
  }
  if (errors.length) throw new Error(errors.map((e) => `${e}`).join("\n"));
});

attempt("percent in the separator", () => {
  const errors = gather();
  if (errors.length)
    throw new Error("100%: " + errors.map((e) => e.message).join(" %s "));
});

attempt("with a caught error", () => {
  const errors = gather();
  try {
    fail();
  } catch (e: any) {
    if (errors.length)
      throw new Error(
        `${e.message} after ${errors.map((x) => x.message).join(", ")}`,
      );
  }
});

attempt("two lists", () => {
  const first = gather(),
    second = gather();
  if (first.length && second.length)
    throw new Error(
      `${first.map((e) => e.message).join()} / ${second.map((e) => e.message).join()}`,
    );
});

attempt("parts of an AggregateError", () => {
  const error = new AggregateError(gather(), "all");
  throw new Error(error.errors.map((e) => e.message).join("\n"));
});

attempt("set", () => {
  const errors = new Set(gather());
  throw new Error([...errors].map((e) => e.message).join("\n"));
});

attempt("map", () => {
  const errors = new Map<string, Error>([["a", failure()]]);
  throw new Error([...errors.values()].map((e) => e.message).join("\n"));
});

attempt("records", () => {
  const failures: { file: string; error: Error }[] = [
    { file: "a", error: failure() },
  ];
  throw new Error(
    failures.map((f) => `${f.file}: ${f.error.message}`).join("\n"),
  );
});

attempt("one or many", () => {
  const errors = gather();
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1)
    throw new Error(errors.map((e) => e.message).join("\n"));
});

attempt("comment", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(errors.map((e) => e.message /* short */).join("\n"));
});

export const unproven = (errors: any[]) =>
  new Error(errors.map((e) => e.message).join("\n"));
