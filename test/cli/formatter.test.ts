import { expect, test } from "vitest";
import { read, scratch } from "../files/scratch.js";
import { app, bin, errmod, node } from "./errmod.js";

test("where the formatter can't be loaded, the edits are still right", () => {
  const refuse = 'process.dlopen = () => { throw new Error("no such binding"); };';
  const root = scratch({ ...app, ".prettierrc": "{}", "refuse.cjs": refuse });
  const before = node(root, ["src/main.js"]).stdout;
  expect(node(root, [bin, "migrate", "src"], { NODE_OPTIONS: "--require ./refuse.cjs" })).toMatchObject({
    status: 0,
    stderr: "",
  });
  // The copy has the width that it was built with, so no formatter has seen it.
  expect(read(root, "src/errmod/index.js")).toMatch(/^ *[^ /*].{85,}$/m);
  expect(read(root, "src/load.js")).toContain('errorf("load: %w", e)');
  expect(node(root, ["src/main.js"]).stdout).toBe(before);
});

test("only --tidy runs the project's formatter, and its failure is reported", () => {
  const files = {
    ...app,
    ".prettierrc": "{}",
    "node_modules/prettier/package.json": '{ "bin": "run.cjs" }',
    "node_modules/prettier/run.cjs": 'console.error("ran on", process.argv.at(-1));\nprocess.exitCode = 1;',
  };
  expect(errmod(scratch(files), "migrate", "src")).toMatchObject({ status: 0, stderr: "" });
  expect(errmod(scratch(files), "migrate", "src", "--tidy")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is migrated, but not tidied: prettier said: ran on ./src/load.js"),
  });
});
