// Runs the runtime's own tests on each engine that it supports.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../package/project.js";

const modules = join(import.meta.dirname, "node_modules");
const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", "--project", "errmod"];

const all = readdirSync(join(root, "test/runtime"))
  .filter((name) => name.endsWith(".test.ts") && name !== "compile.test.ts")
  .map((name) => `test/runtime/${name}`);
/** The others start Node with its own flags. */
const portable = all.filter((path) => !/crash|docs/.test(path));

/** The program in whichever of a scope's packages npm has installed for this platform. */
function programIn(scope: string, path: string): string {
  return join(modules, scope, readdirSync(join(modules, scope))[0]!, path);
}

test.for([
  ["Node 20", () => [join(modules, "node20/bin/node"), ...vitest, ...all]],
  ["Node 22", () => [join(modules, "node22/bin/node"), ...vitest, ...all]],
  ["Node 24", () => [join(modules, "node24/bin/node"), ...vitest, ...all]],
  ["Bun", () => [programIn("@oven", "bin/bun"), "test", ...portable.map((path) => `./${path}`)]],
  ["Deno", () => [programIn("@deno", "deno"), "run", "--allow-all", "--no-lock", ...vitest, ...portable]],
] as const)("the runtime's tests pass on %s", ([, command]) => {
  const [program = "", ...args] = command();
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: root, env, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout + stderr).toMatch(/\b[3-9]\d\d pass/);
});
