import { errorf, wrap } from "./errmod/index.js";

const gather = (): Error[] => [failure(), new TypeError("bang")];
const step = <T>(value: T): T => {
  console.log("step");
  return value;
};

attempt("sorted in place", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(
      errors
        .reverse()
        .map((e) => e.message)
        .join("\n"),
    );
});

attempt("emptied by the message", () => {
  const errors = gather();
  if (errors.length)
    throw new Error(
      errors
        .splice(0)
        .map((e) => e.message)
        .join("\n"),
    );
});

attempt("filter with an effect", () => {
  const errors = gather();
  throw new Error(
    errors
      .filter((e) => step(e))
      .map((e) => e.message)
      .join("\n"),
  );
});

attempt("filter that counts", () => {
  const errors = gather();
  let n = 0;
  throw new Error(
    errors
      .filter(() => n++ < 1)
      .map((e) => e.message)
      .join("\n"),
  );
});

attempt("filtered to nothing", () => {
  const errors = gather();
  if (errors.length)
    throw wrap(
      new Error(
        errors
          .filter((e) => e.name === "none")
          .map((e) => e.message)
          .join("\n"),
      ),
      errors.filter((e) => e.name === "none"),
    );
});

attempt("iterator", () => {
  function* each(): Generator<Error> {
    console.log("next");
    yield failure();
  }
  const errors = each();
  throw new Error([...errors].map((e) => e.message).join("\n"));
});

attempt("object values", () => {
  const errors: Record<string, Error> = { a: failure() };
  throw new Error(
    Object.values(errors)
      .map((e) => e.message)
      .join("\n"),
  );
});

attempt("entries", () => {
  const errors = new Map<string, Error>([["a", failure()]]);
  throw new Error(
    [...errors].map(([name, e]) => `${name}: ${e.message}`).join("\n"),
  );
});

attempt("optional error", () => {
  const results: { name: string; error?: Error }[] = [
    { name: "a" },
    { name: "b", error: failure() },
  ];
  throw wrap(
    new Error(
      results.map((r) => (r.error ? r.error.message : r.name)).join("\n"),
    ),
    results.map((r) => r.error),
  );
});

attempt("nested optional error", () => {
  const results: { job?: { error: Error } }[] = [
    {},
    { job: { error: failure() } },
  ];
  throw new Error(
    results.map((r) => (r.job ? r.job.error.message : "ok")).join("\n"),
  );
});

attempt("union of results", () => {
  const results: ({ ok: true } | { ok: false; error: Error })[] = [
    { ok: true },
    { ok: false, error: failure() },
  ];
  throw wrap(
    new Error(results.map((r) => (r.ok ? "ok" : r.error.message)).join("\n")),
    results.map((r) => ("error" in r ? r.error : undefined)),
  );
});

attempt("destructured record", () => {
  const failures: { file: string; error: Error }[] = [
    { file: "a", error: failure() },
  ];
  throw new Error(
    failures.map(({ file, error }) => `${file}: ${error.message}`).join("\n"),
  );
});

attempt("read-only list", () => {
  const errors: readonly Error[] = gather();
  if (errors.length)
    throw wrap(new Error(errors.map((e) => e.message).join("\n")), errors);
});

attempt("optional list", () => {
  const errors = gather() as Error[] | undefined;
  throw wrap(
    new Error(`failed: ${errors?.map((e) => e.message).join("\n")}`),
    errors,
  );
});

attempt("names only", () => {
  const errors = gather();
  throw new Error(errors.map((e) => e.name).join("\n"));
});

attempt("reassigned after the text", () => {
  let errors = gather();
  const text = errors.map((e) => e.message).join("\n");
  errors = [];
  throw new Error(text);
});

attempt("message edited after the push", () => {
  const problems: Error[] = [];
  try {
    fail();
  } catch (e: any) {
    problems.push(errorf("a: %w", e));
    e.message = "edited";
  }
  if (problems.length)
    throw wrap(
      new Error(problems.map((error) => error.message).join("\n")),
      problems,
    );
});

attempt("optional text pushed", () => {
  const problems = [];
  try {
    fail();
  } catch (e: any) {
    problems.push(e.message, e.code);
  }
  if (problems.length) throw new Error(problems.join("\n"));
});

attempt("sorted strings", () => {
  const problems: string[] = ["z"];
  try {
    fail();
  } catch (e: any) {
    problems.push(e.message);
  }
  throw new Error(problems.sort().join("\n"));
});
