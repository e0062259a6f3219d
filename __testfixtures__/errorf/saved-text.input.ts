attempt("retries", () => {
  let last = "";
  for (let n = 0; n < 2; n++) {
    try {
      fail();
    } catch (e: any) {
      last = e.message;
    }
  }
  throw new Error(`gave up: ${last}`);
});

attempt("replaced by other text", () => {
  let problem = "";
  try {
    fail();
  } catch (e: any) {
    problem = e.message;
  }
  problem = "other";
  throw new Error(`failed: ${problem}`);
});

attempt("cleared", () => {
  let problem = "";
  for (const n of [0, 1]) {
    try {
      if (n === 0) fail();
      problem = "empty";
    } catch (e: any) {
      problem = e.message;
    }
  }
  throw new Error(`failed: ${problem}`);
});

attempt("two catches", () => {
  let problem;
  try {
    fail();
  } catch (e: any) {
    problem = e.message;
  }
  try {
    JSON.parse("1");
  } catch (e: any) {
    problem = e.message;
  }
  if (problem) throw new Error(`failed: ${problem}`);
});

attempt("without braces", () => {
  let problem = "";
  try {
    fail();
  } catch (e: any) {
    if (e.code) problem = e.message;
    else problem = String(e);
  }
  throw new Error(`failed: ${problem}`);
});

attempt("handler", async () => {
  let problem = "";
  await failLater().catch((e) => (problem = e.message));
  throw new Error(`failed: ${problem}`);
});

attempt("name taken", () => {
  const lastError = 1;
  let problem = "";
  try {
    fail();
  } catch (e: any) {
    problem = e.message;
  }
  throw new Error(`failed ${lastError}: ${problem}`);
});

attempt("declared in a loop head", () => {
  for (let problem = "", n = 0; ; n++) {
    if (n) throw new Error(`failed: ${problem}`);
    try {
      fail();
    } catch (e: any) {
      problem = e.message;
    }
  }
});

attempt("redacted", () => {
  const mask = (text: string) => text.slice(0, 1);
  let problem = "";
  try {
    fail();
  } catch (e: any) {
    problem = mask(e.message);
  }
  throw new Error(`failed: ${problem}`);
});

attempt("field", () => {
  const state = { problem: "" };
  try {
    fail();
  } catch (e: any) {
    state.problem = e.message;
  }
  throw new Error(`failed: ${state.problem}`);
});
