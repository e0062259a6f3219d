import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { maxSourceBytes } from "../../src/host/source-text.js";
import { contents, read, scratch, type Files } from "../files/scratch.js";
import { app, bin, errmod, migrateToJson, node, shell, wrapping, type Run } from "../cli/errmod.js";

const interrupt = fileURLToPath(new URL("interrupt.cjs", import.meta.url));

function migrateWith(root: string, fault: NodeJS.ProcessEnv): Run {
  return node(root, ["--require", interrupt, bin, "migrate", "src"], fault);
}

test("killed at any write, the program still behaves, and a second run finishes", () => {
  const files: Files = {
    ...app,
    "src/users.js": "export function findUser(id) {\n  throw new Error(`user ${id} not found`);\n}\n",
    "src/api.js": `import { findUser } from "./users.js";

export function status(id) {
  try {
    return findUser(id);
  } catch (e) {
    return e.message.includes("not found") ? 404 : 500;
  }
}
`,
    "src/main.js": `import { status } from "./api.js";\n${app["src/main.js"]}console.log(status(1));\n`,
  };
  const whole = scratch(files);
  const { changedFiles } = migrateToJson(whole, "src").report.summary;
  expect(read(whole, "src/api.js")).toContain("ErrNotFound");

  for (let write = 1; write <= changedFiles; write++) {
    const root = scratch(files);
    expect(migrateWith(root, { KILL_AT_WRITE: String(write) }).signal).toBe("SIGKILL");
    expect(Object.values(contents(root))).toContain("half a fi");
    expect(node(root, ["src/main.js"]).stdout, `killed at write ${write}`).toBe("false true 1\n404\n");
    expect(errmod(root, "migrate", "src").status).toBe(0);
    expect(contents(root), `killed at write ${write}`).toEqual(contents(whole));
  }
});

test("a run with nothing to write still removes what a killed run left", () => {
  const root = scratch(app);
  migrateWith(root, { KILL_AT_WRITE: "1" });
  errmod(root, "migrate", "src", "-t", "join");
  expect(contents(root)).toEqual(app);
});

test("a write that fails halfway leaves its file whole, and the others are done", () => {
  const big = `${wrapping("big")}${"// padding\n".repeat(30_000)}`;
  const root = scratch({ ...app, "src/big.js": big });
  const { status, stdout, stderr } = shell(root, "ulimit -f 100; errmod migrate src --verbose");
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: "errmod: src/big.js: cannot be written: file too large (EFBIG)\n",
  });
  expect(stdout).toMatch(/^not-written: .*\n {2}src\/big\.js:5:11/m);
  expect(read(root, "src/big.js")).toBe(big);
  expect(read(root, "src/load.js")).toContain("errorf(");
  expect(Object.keys(contents(root)).join()).not.toContain(".tmp");
});

test("if the runtime cannot be written, nothing that imports it is", () => {
  const root = scratch(app);
  expect(shell(root, "ulimit -f 1; errmod migrate src").status).toBe(2);
  expect(contents(root)).toEqual(app);
});

test("a read-only file is a failure", () => {
  const root = scratch(app);
  chmodSync(join(root, "src/load.js"), 0o444);
  expect(errmod(root, "migrate", "src")).toMatchObject({
    status: 2,
    stderr: "errmod: src/load.js: cannot be written: it is read-only\n",
  });
  expect(read(root, "src/load.js")).toBe(app["src/load.js"]);
});

test("a file saved during the run is left alone and reported", () => {
  const root = scratch(app);
  const { status, stderr } = migrateWith(root, { EDIT_FILE: "src/load.js" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^errmod: src\/load\.js: .*changed during the run.*\n$/);
  expect(read(root, "src/load.js")).toBe(`${app["src/load.js"]}// saved meanwhile\n`);
  expect(read(root, "src/check.js")).toContain("is(e, ");
});

test.each<[string, Files, RegExp]>([
  ["a syntax error", { "src/bad.js": `${wrapping("bad")}function (` }, /src\/bad\.js/],
  ["a binary file", { "src/bad.ts": Buffer.from([0x47, 0x40, 0, 0, 0xff]) }, /src\/bad\.ts: .*binary/],
  ["a huge file", { "src/bad.js": wrapping("bad") + "\n".repeat(maxSourceBytes) }, /src\/bad\.js: .*10 MB/],
  [
    "deep nesting",
    { "src/bad.js": `${wrapping("bad")}x = ${"[\n".repeat(600)}${"]\n".repeat(600)}` },
    /src\/bad\.js: .*500/,
  ],
  [
    "nesting past the stack",
    { "src/bad.js": `${wrapping("bad")}x = ${"(\n".repeat(1e5)}1${")\n".repeat(1e5)}` },
    /src\/bad\.js: .*nested too deeply/,
  ],
  [
    "a broken tsconfig",
    { "src/sub/tsconfig.json": "{ oops", "src/sub/bad.ts": wrapping("bad") },
    /tsconfig\.json/,
  ],
])("%s is one line and exit 2, and the other files are done", (_, bad, cause) => {
  const root = scratch({ ...app, ...bad });
  const { status, stderr } = errmod(root, "migrate", "src");
  expect(stderr).toMatch(/^errmod: .*\n$/);
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
  expect(read(root, "src/load.js")).toContain("errorf(");
  for (const [name, content] of Object.entries(bad))
    expect(read(root, name) === content.toString(), name).toBe(true);
});

test("a path that matches nothing is exit 2, and the other paths are done", () => {
  const root = scratch(app);
  expect(errmod(root, "migrate", "src", "lib")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^errmod: lib: /),
  });
  expect(read(root, "src/load.js")).toContain("errorf(");
});

test("a closed pipe is no crash, and a slow one loses nothing", () => {
  // More than a pipe holds.
  const many = Array.from({ length: 700 }, (_, n) => wrapping(`f${n}`)).join("");
  const root = scratch({ ...app, "src/many.js": many });
  const whole = errmod(root, "migrate", "src", "-d");
  expect(whole.bytes.length).toBeGreaterThan(100_000);
  expect(shell(root, "errmod migrate src -d | head -n 1")).toMatchObject({ status: 0, stderr: whole.stderr });
  expect(shell(root, "errmod migrate src --check --format json 2>&1 | true").status).toBe(1);
  expect(shell(root, "errmod migrate src -d | dd bs=16 2>/dev/null").stdout).toBe(whole.stdout);
});

test.runIf(existsSync("/dev/full"))("output that is lost to a full disk is exit 2", () => {
  const { status, stderr } = shell(scratch(app), "errmod migrate src -d > /dev/full");
  expect(status).toBe(2);
  expect(stderr).toContain("errmod: the output cannot be written: no space left on device (ENOSPC)\n");
});
