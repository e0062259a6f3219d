import { expect, test } from "vitest";
import { mayHoldSite } from "../../src/plan/text-filter.js";
import { transformNames } from "../../transforms/rules.js";

const passes = (code: string): boolean => mayHoldSite(code, { transforms: transformNames, widen: false });

test.each([
  "export const sum = (a, b) => a + b;",
  'if (a === b) throw new RangeError("too far");',
  "// Throws if err.message is empty.\nif (a === b) throw new RangeError();",
  "/**\n * On failure, e.g. a timeout.\n */\nexport const names = list.join();",
  "try { run(); } catch { close(); }",
])("a file that does nothing with an error's text is not parsed: %j", (code) => {
  expect(passes(code)).toBe(false);
});

test.each([
  "throw new Error(problem.message);",
  "const { message } = problem; throw new Error(message);",
  "run().catch((problem) => { throw new Error(`run: ${problem}`); });",
  "export const fail = (e) => new Error(`run: ${e}`);",
  "export const fail = (problem: HttpError) => new Error(`run: ${problem}`);",
  "/* why */ throw new Error(problem.message);",
  "throw new Error(`\n * ${problem.message}\n`);",
  "if (problem.cause instanceof Busy) retry();",
  "// errmod-ignore: unused",
])("a file that may hold a site is parsed: %j", (code) => {
  expect(passes(code)).toBe(true);
});
