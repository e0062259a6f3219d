import { expect, it } from "vitest";
import { generateProject } from "../bench/generate.mjs";
import { attempt, node, project, readFiles, root } from "../package/project.js";

it("the benchmark runs all its contenders, and writes nothing in the folder", () => {
  const dir = project({});
  const src = generateProject(dir, { files: 3 });
  const before = readFiles(dir);
  const rows = node(root, "test/bench/bench.mjs", "--runs=1", src).match(/^\w+(?=.* s .* MB )/gm);
  expect(rows).toEqual([
    "ESLint",
    "errmod",
    "errmod",
    "oxlint",
    "floor",
    ...Array(5).fill("errmod"),
    "jscodeshift",
    "jscodeshift",
    "ESLint",
    "ESLint",
  ]);
  expect(readFiles(dir)).toEqual(before);
});

it("the benchmark does not time a run that failed", () => {
  const { status, stderr } = attempt(root, process.execPath, ["test/bench/bench.mjs", project({})]);
  expect(status).toBe(2);
  expect(stderr).toContain("ESLint, preserve-caught-error failed");
});
