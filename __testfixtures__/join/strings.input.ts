const files = ["a", "b"];

attempt("pushed", () => {
  const problems: string[] = [];
  for (const file of files) {
    try {
      fail();
    } catch (e: any) {
      problems.push(`${file}: ${e.message}`);
    }
  }
  if (problems.length) throw new Error(problems.join("\n"));
});

attempt("untyped, with context", () => {
  const problems = [];
  try {
    fail();
  } catch (e) {
    problems.push(String(e));
  }
  if (problems.length > 0)
    throw new Error(`${problems.length} failed: ${problems.join(", ")}`);
});

attempt("mixed with plain text", () => {
  const problems: Array<string> = [];
  problems.push("no name");
  try {
    fail();
  } catch (e: any) {
    problems.push(e.message);
  }
  if (problems.length) throw new Error(problems.join("\n"));
});

attempt("unguarded", () => {
  const problems: string[] = [];
  try {
    fail();
  } catch (e: any) {
    problems.push("a: " + e.message);
  }
  throw new TypeError(problems.join("\n"));
});

attempt("through a local", () => {
  const problems: string[] = [];
  try {
    fail();
  } catch (e) {
    const text = e instanceof Error ? e.message : String(e);
    problems.push(`a: ${text}`);
  }
  if (problems.length) throw new Error(problems.join("\n"));
});

attempt("rejection", async () => {
  const problems: string[] = [];
  await failLater().catch((e) => problems.push(`a: ${e.message}`));
  if (problems.length) throw new Error(problems.join("\n"));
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
  const problems: string[] = [];
  try {
    fail();
  } catch (e: any) {
    problems.push(e.message);
  }
  if (problems.length)
    throw new Error(problems.map((p) => `- ${p}`).join("\n"));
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
