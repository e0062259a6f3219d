import { errorf, join, joinWith, seal, wrap } from "./errmod/index.js";

const files = ["a", "b"];

attempt("pushed", () => {
  const problems: Error[] = [];
  for (const file of files) {
    try {
      fail();
    } catch (e: any) {
      problems.push(errorf("%s: %w", file, e));
    }
  }
  if (problems.length) throw join(problems);
});

attempt("untyped, with context", () => {
  const problems = [];
  try {
    fail();
  } catch (e) {
    problems.push(new Error(String(e), { cause: seal(e) }));
  }
  if (problems.length > 0)
    throw errorf("%s failed: %w", problems.length, joinWith(", ", problems));
});

attempt("mixed with plain text", () => {
  const problems: Array<Error> = [];
  problems.push(new Error("no name"));
  try {
    fail();
  } catch (e: any) {
    problems.push(new Error(e.message, { cause: seal(e) }));
  }
  if (problems.length) throw join(problems);
});

attempt("unguarded", () => {
  const problems: Error[] = [];
  try {
    fail();
  } catch (e: any) {
    problems.push(errorf("a: %w", e));
  }
  throw wrap(
    new TypeError(problems.map((error) => error.message).join("\n")),
    problems,
  );
});

attempt("through a local", () => {
  const problems: Error[] = [];
  try {
    fail();
  } catch (e) {
    problems.push(errorf("a: %w", e));
  }
  if (problems.length) throw join(problems);
});

attempt("rejection", async () => {
  const problems: Error[] = [];
  await failLater().catch((e) => problems.push(errorf("a: %w", e)));
  if (problems.length) throw join(problems);
});

attempt("also logged", () => {
  const problems: string[] = [];
  try {
    fail();
  } catch (e: any) {
    problems.push(e.message);
  }
  console.log(problems);
  if (problems.length) throw new Error(problems.join("\n"));
});

attempt("decorated", () => {
  const problems: Error[] = [];
  try {
    fail();
  } catch (e: any) {
    problems.push(new Error(e.message, { cause: seal(e) }));
  }
  if (problems.length)
    throw wrap(
      new Error(
        problems
          .map((error) => error.message)
          .map((p) => `- ${p}`)
          .join("\n"),
      ),
      problems,
    );
});

attempt("field", () => {
  const state = { problems: [] as string[] };
  try {
    fail();
  } catch (e: any) {
    state.problems.push(e.message);
  }
  if (state.problems.length) throw new Error(state.problems.join("\n"));
});

attempt("appended text", () => {
  let problems = "";
  for (const file of files) {
    try {
      fail();
    } catch (e: any) {
      problems += `${file}: ${e.message}\n`;
    }
  }
  if (problems) throw new Error(problems);
});

attempt("no errors", () => {
  const missing = files.filter(Boolean);
  if (missing.length) throw new Error(`missing: ${missing.join(", ")}`);
});

attempt("validation issues", () => {
  const issues = [{ message: "too short" }];
  throw new Error(issues.map((issue) => issue.message).join("\n"));
});
