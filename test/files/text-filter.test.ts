import { expect, test } from "vitest";
import { mayHoldSite } from "../../src/engine/text-filter.js";
import { transformNames } from "../../src/report/report.js";

/** Whether a file is parsed when this is all that it does with an error. */
const passes = (code: string): boolean =>
  mayHoldSite(`try {\n  run(a === b);\n} catch (err) {\n${code}\n  throw err;\n}\n`, transformNames, false);

test.each([
  "  logger.debug(err.message);",
  "  this.logger.warn(`load: ${err}`)",
  "  logger_1.logger.debug((0, lib_1.describe)(err));",
  "  (0, utils_1.logWarning)(err.message);",
  '  utils.logWarning(\n    "load",\n    err.message,\n  );',
  "  logger.debug(\r\n    err.message,\r\n  );\r",
])("a file that only logs is not parsed: %j", (code) => {
  expect(passes(code)).toBe(false);
});

test.each([
  "  logger.debug(new Error(err.message));",
  '  logger.debug(\n    err.message.includes("busy"),\n  );',
  "  logger.debug(\n    () => {\n      saved = err.message;\n    },\n  );",
  "  logger.debug(a); saved = String(err.message);",
  "  logger.debug(\n    a,\n  )\n  saved = String(\n    err.message,\n  )",
  "  logger.fatal(err.message);",
  "  utils.logAndThrow(err.message);",
  "  log.push(err.message);",
  "  this.logProblem(err);",
  "  logProblem(err);",
  "  saved = (0, lib_1.describe)(err);",
])("a file that may do more is parsed: %j", (code) => {
  expect(passes(code)).toBe(true);
});
