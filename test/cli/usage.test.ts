import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { reasons } from "../../src/edits/reasons.js";
import { contents, put, read, scratch } from "../files/scratch.js";
import { app, bin, errmod, node } from "./errmod.js";

test("--version, --help and explain", () => {
  const root = scratch();
  expect(errmod(root, "--version")).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(errmod(root, "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  expect(errmod(root, "migrate", "--help").stdout).toMatch(/--dry-run[^]*Examples:[^]*Exit codes:/);
  expect(errmod(root, "explain").stdout).toContain("outermost-only");
  expect(errmod(root, "explain", "not-written").stdout).toContain(reasons["not-written"].advice);
  expect(errmod(root)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Usage:") });
});

test("only a migration loads the compiler", () => {
  // The compiler is recognised by its parser, however it is loaded.
  const watcher = `const fs = require("node:fs");
const { readFileSync } = fs;
fs.readFileSync = (...args) => {
  const content = readFileSync(...args);
  if (content.includes("function createSourceFile")) console.error("compiler");
  return content;
};`;
  const root = scratch({ ...app, "watcher.cjs": watcher });
  const loads = (...args: string[]): boolean =>
    node(root, ["--require", "./watcher.cjs", bin, ...args]).stderr.includes("compiler");
  expect([loads("--help"), loads("--version"), loads("explain"), loads("migrate", "--help")]).not.toContain(
    true,
  );
  expect(loads("migrate", "src", "--check")).toBe(true);
});

test.each([
  ["migrat src", "Did you mean migrate?"],
  ["migrate src --dryrun", "Did you mean --dry-run?"],
  ["migrate src -t is,errof", 'unknown transform "errof". Did you mean "errorf"?'],
  ["migrate src --format xml", 'unknown format "xml"'],
  ["migrate src --report", "argument missing"],
  ["migrate src --ignore=", "--ignore needs a value"],
  ["migrate src --report src/load.js", "would overwrite a source file"],
  ["migrate src --report src", "it is a folder"],
  ["migrate src --report package.json/report", "package.json is not a folder"],
  ["migrate src --update-baseline", "needs --baseline"],
  ["migrate src --baseline b.json --update-baseline --check", "cannot be used with"],
  ["migrate src --baseline b.json --check", "b.json: there is no such baseline"],
  ["migrate src --baseline package.json --update-baseline", "not an errmod baseline"],
  ["migrate src --config package.json", 'package.json: unknown key "name"'],
  ["migrate scr", "scr: no such file or directory"],
  ["migrate src/*.ts", "src/*.ts: matches no source file"],
  ["migrate a\n::error::\x1b[2J", "a\\n::error::\\u001b[2J: no such file"],
  ["explain outermost", 'Did you mean "outermost-only"?'],
  ["runtime nonesuch", "nonesuch"],
])("%j is one line and exit 2, and writes nothing", (line, cause) => {
  const root = scratch(app);
  const { status, stdout, stderr } = errmod(root, ...line.split(" "));
  expect(stderr).toMatch(/^errmod: .*\n$/);
  expect(stderr).toContain(cause);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(contents(root)).toEqual(app);
});

test("runtime writes the copy where the config says, and overwrites an edit only with --force", () => {
  const root = scratch({ ...app, "errmod.config.json": '{ "runtimeDir": "src/errors" }' });
  expect(errmod(root, "runtime").status).toBe(0);
  const copy = Object.keys(contents(root)).find(
    (name) => name.startsWith("src/errors/") && name.endsWith(".js"),
  )!;
  const original = read(root, copy);
  put(root, { [copy]: `${original}export const mine = 1;\n` });

  expect(errmod(root, "runtime").stdout).toContain("--force");
  expect(read(root, copy)).toContain("mine = 1");
  expect(errmod(root, "runtime", "--force").status).toBe(0);
  expect(read(root, copy)).toBe(original);
});
