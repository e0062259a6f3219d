import { wrap } from "./errmod/index.js";

attempt("retries", () => {
  let last = "";
  let lastError: unknown;
  for (let n = 0; n < 2; n++) {
    try {
      fail();
    } catch (e: any) {
      last = e.message;
      lastError = e;
    }
  }
  throw wrap(new Error(`gave up: ${last}`), lastError);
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
  let lastError: unknown;
  for (const n of [0, 1]) {
    try {
      if (n === 0) fail();
      problem = "empty";
      lastError = undefined;
    } catch (e: any) {
      problem = e.message;
      lastError = e;
    }
  }
  throw wrap(new Error(`failed: ${problem}`), lastError);
});

attempt("two catches", () => {
  let problem;
  let lastError: unknown;
  try {
    fail();
  } catch (e: any) {
    problem = e.message;
    lastError = e;
  }
  try {
    JSON.parse("1");
  } catch (e: any) {
    problem = e.message;
    lastError = e;
  }
  if (problem) throw wrap(new Error(`failed: ${problem}`), lastError);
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
  let lastCause: unknown;
  try {
    fail();
  } catch (e: any) {
    problem = e.message;
    lastCause = e;
  }
  throw wrap(new Error(`failed ${lastError}: ${problem}`), lastCause);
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
