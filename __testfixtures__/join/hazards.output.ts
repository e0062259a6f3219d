import { errorf, join, joinWith, wrap } from "./errmod/index.js";

const gather = (): Error[] => [failure(), new TypeError("bang")];
class Batch {
  errors: Error[] = gather();
  close() {
    if (this.errors.length > 0)
      throw wrap(
        new Error(this.errors.map((e) => e.message).join("\n")),
        this.errors,
      );
  }
}

attempt("field", () => {
  new Batch().close();
});

attempt("list changed afterwards", () => {
  const errors = gather();
  try {
    if (errors.length)
      throw wrap(new Error(errors.map((e) => e.message).join("\n")), errors);
  } finally {
    errors.pop();
  }
});

attempt("fields set afterwards", () => {
  const errors = gather();
  if (errors.length) {
    const error = wrap(
      new Error(errors.map((e) => e.message).join("\n")),
      errors,
    );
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
    throw wrap(new Error(errors.map((e) => e.message).join("\n")), errors);
  }
});

attempt("guard of another list", () => {
  const errors = gather().slice(2);
  const others = gather();
  if (others.length)
    throw wrap(new Error(errors.map((e) => e.message).join("\n")), errors);
});

attempt("guard in a disjunction", () => {
  const errors = gather().slice(2);
  if (errors.length || failure())
    throw wrap(new Error(errors.map((e) => e.message).join("\n")), errors);
});

attempt("missing elements", () => {
  const errors: (Error | undefined)[] = [undefined];
  if (errors.length)
    throw wrap(new Error(errors.map((e) => e?.message).join("\n")), errors);
});

attempt("nested list", () => {
  const errors: any[] = [];
  try {
    throw gather();
  } catch (e) {
    errors.push(e);
  }
  if (errors.length)
    throw wrap(new Error(errors.map((e) => `${e}`).join("\n")), errors);
});

attempt("percent in the separator", () => {
  const errors = gather();
  if (errors.length) throw errorf("100%%: %w", joinWith(" %s ", errors));
});

attempt("with a caught error", () => {
  const errors = gather();
  try {
    fail();
  } catch (e: any) {
    if (errors.length)
      throw wrap(
        new Error(
          `${e.message} after ${errors.map((x) => x.message).join(", ")}`,
        ),
        e,
        errors,
      );
  }
});

attempt("two lists", () => {
  const first = gather(),
    second = gather();
  if (first.length && second.length)
    throw wrap(
      new Error(
        `${first.map((e) => e.message).join()} / ${second.map((e) => e.message).join()}`,
      ),
      first,
      second,
    );
});

attempt("parts of an AggregateError", () => {
  const error = new AggregateError(gather(), "all");
  throw wrap(
    new Error(error.errors.map((e) => e.message).join("\n")),
    error.errors,
  );
});

attempt("set", () => {
  const errors = new Set(gather());
  throw new Error([...errors].map((e) => e.message).join("\n"));
});

attempt("map", () => {
  const errors = new Map<string, Error>([["a", failure()]]);
  throw wrap(new Error([...errors.values()].map((e) => e.message).join("\n")), [
    ...errors.values(),
  ]);
});

attempt("records", () => {
  const failures: { file: string; error: Error }[] = [
    { file: "a", error: failure() },
  ];
  throw wrap(
    new Error(failures.map((f) => `${f.file}: ${f.error.message}`).join("\n")),
    failures.map((f) => f.error),
  );
});

attempt("one or many", () => {
  const errors = gather();
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) throw join(errors);
});

attempt("comment", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(
      new Error(errors.map((e) => e.message /* short */).join("\n")),
      errors,
    );
});

export const unproven = (errors: any[]) =>
  new Error(errors.map((e) => e.message).join("\n"));
