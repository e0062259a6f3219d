// Other runs, commit hooks, full disks and other systems.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { acquireLock } from "../../src/host/lock.js";
import { contents, git, put, read, scratch } from "../files/scratch.js";
import { app, bin, checking, errmod, migrateToJson, node, shell, wrapping } from "./errmod.js";

test("runs that start together wait for the lock, and then plan on what the other wrote", async () => {
  const root = scratch({ ...app, "lib/other.js": checking("other").replace("hang up", "gone") });
  const release = acquireLock(root);
  const runs = ["src", "src", "lib"].map((path) =>
    spawn(process.execPath, [bin, "migrate", path], { cwd: root }),
  );
  const ends = Promise.all(runs.map((run) => once(run, "exit")));
  const said = await Promise.all(runs.map(({ stderr }) => once(stderr, "data")));
  expect(said.map(String)).toEqual(runs.map(() => expect.stringContaining("waiting for another run")));
  expect(read(root, "src/load.js")).toBe(app["src/load.js"]);
  release();

  expect((await ends).map(([status]) => status)).toEqual([0, 0, 0]);
  expect(errmod(root, "migrate", "src", "lib", "--check").status).toBe(0);
  expect(node(root, ["src/main.js"]).stdout).toBe("false true 1\n");
  expect(node(root, ["lib/other.js"]).status).toBe(0);
});

test.for(["--ignore --check", "--report --dry-run", "--runtime -d", "-t --check"])(
  "%s writes nothing",
  (flags) => {
    const root = scratch(app);
    const { status, stderr } = errmod(root, "migrate", "src", ...flags.split(" "));
    expect([status, stderr]).toEqual([2, expect.stringContaining("needs a value")]);
    expect(contents(root)).toEqual(app);
  },
);

test("a hook can check whatever is staged, and a mistyped path still fails", () => {
  const root = scratch({ ...app, "README.md": "a\n" });
  for (const command of ["init", "add .", "commit -m first"]) git(root, command.split(" "));
  put(root, { "README.md": "b\n" });
  rmSync(join(root, "src/load.js"));
  git(root, ["add", "."]);
  expect(errmod(root, "migrate", "--check", "README.md").status).toBe(0);
  expect(errmod(root, "migrate", "src/load.js").status).toBe(0);
  expect(errmod(root, "migrate", "--check", "src/lode.js").status).toBe(2);
});

test("a diff that the disk cuts short is a failure", () => {
  const { status, stderr } = shell(
    scratch(app),
    'trap "" XFSZ; ulimit -f 8; errmod migrate src --dry-run > out.diff',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("the output cannot be written")]);
});

test("after a failed write the totals say so, and no runtime is left behind", () => {
  const root = scratch({ "package.json": app["package.json"]!, "src/load.js": wrapping("load") });
  chmodSync(join(root, "src/load.js"), 0o444);
  const { status, stdout } = errmod(root, "migrate", "src");
  expect([status, stdout]).toEqual([2, expect.stringContaining("Nothing was changed.")]);
  expect(existsSync(join(root, "src/errmod/index.js"))).toBe(false);
});

test("--verify takes an edit back under Windows' paths", () => {
  const root = scratch({
    "package.json": app["package.json"]!,
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext", "types": [] } }',
    "src/globals.d.ts": "interface ErrorConstructor { new (message: string): Error & { traced: true } }",
    "src/a.ts": "export const trace = (e: Error) => [new Error(`trace: ${e}`)].map((made) => made.traced);\n",
    "src/b.ts": "export const again = (e: Error) => new Error(`again: ${e}`);\n",
  });
  const args = ["migrate", "src", "--verify", "--format", "json"];
  const { stdout } = node(root, ["--require", join(import.meta.dirname, "windows.cjs"), bin, ...args]);
  expect(JSON.parse(stdout).sites).toMatchObject([{ reason: "new-diagnostic" }, { status: "converted" }]);
});

test("a file that the heap could not hold is refused with the cause, and the others are done", () => {
  const root = scratch({
    ...app,
    "src/tokens.js": wrapping("tokens") + "a;\n".repeat(1_600_000),
    "src/handlers.js": wrapping("handlers") + "try {} catch {}\n".repeat(20_000),
    "src/chain.js": `${wrapping("chain")}a${"\n  .b()".repeat(20_000)};\n`,
  });
  const { stderr } = node(root, ["--max-old-space-size=1024", bin, "migrate", "src"]);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/chain\.js: .*a chain of operators or calls/),
    expect.stringMatching(/handlers\.js: .*20,000 sites/),
    expect.stringMatching(/tokens\.js: .*4,500,000 tokens/),
  ]);
  expect(migrateToJson(root, "src/load.js", "--check").status).toBe(0);
});
