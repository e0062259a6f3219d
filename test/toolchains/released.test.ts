// The projects in __testfixtures__/released hold a copy of the runtime, sentinels, a config and a baseline in
// version 1 of each format, and `format-2` holds that version of the copy. They stand for what users have stored, so they are never regenerated.
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { attempt, errmod, node, project, readFiles, root, tsc, writeFiles } from "../package/project.js";

const stored = [
  {
    name: "typescript",
    folder: "src",
    identityOnly: "is on loan",
    file: "src/later.ts",
    head: "export {};",
    program: "build",
  },
  {
    name: "commonjs",
    folder: "lib",
    identityOnly: undefined,
    file: "lib/later.js",
    head: "module.exports = {};",
    program: "lib",
  },
];

it.for(stored)("what version 1 stored in a $name project keeps working", (release) => {
  const { name, folder, identityOnly, file, head, program } = release;
  const dir = project({});
  cpSync(join(root, "__testfixtures__/released", name), dir, { recursive: true });
  const run = (...scripts: string[]): string => {
    if (existsSync(join(dir, "tsconfig.json"))) node(dir, tsc);
    const output = scripts.map((script) => node(dir, `${program}/${script}.js`)).join("");
    rmSync(join(dir, "build"), { recursive: true, force: true });
    return output;
  };
  const check = (...flags: string[]) =>
    attempt(dir, process.execPath, [errmod, "migrate", folder, "--check", "--format=json", ...flags]);
  const original = readFiles(dir);

  const first = check();
  expect(first).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(first.stdout)).toMatchObject({
    version: 1,
    summary: { changedFiles: 0, converted: 0, unconverted: 1, new: 0 },
    sites: [{ reason: "outermost-only", baseline: "known" }],
  });

  // The new error holds the text of a stored sentinel, and is not linked to it.
  const text = identityOnly ?? "deck is full";
  writeFiles(dir, {
    [file]: `${head}
try {
  try {
    throw new RangeError("this ${text}");
  } catch (e) {
    throw new Error(\`postponed: \${e}\`);
  }
} catch (e) {
  if (e instanceof Error) console.log(e.message.includes("${text}"), e.message.includes("postponed"), e.message);
}
`,
  });
  const before = run("main", "later");
  expect(before).toContain("true true postponed: RangeError");
  expect(check().status).toBe(1);

  node(dir, errmod, "migrate", folder);
  const migrated = readFiles(dir);
  expect(migrated[file]).toMatch(/errorf\("postponed: %#w", e\)/);
  for (const [path, bytes] of Object.entries(original))
    expect(path.includes("sentinels") ? migrated[path]!.slice(0, bytes.length) : migrated[path]).toBe(bytes);
  expect(Object.keys(migrated)).toHaveLength(Object.keys(original).length + 1);
  expect(run("main", "later")).toBe(before);

  // A new sentinel needs a runtime that knows `deep`.
  node(dir, errmod, "runtime");
  node(dir, errmod, "migrate", folder);
  expect(readFiles(dir)[file]).toContain("is(e, ErrPostponed)");
  expect(run("main", "later")).toBe(before);
  expect(check()).toMatchObject({ status: 0, stderr: "" });
});

it.for(["commonjs", "format-2"])("a check by name waits until the %s copy is refreshed", (name) => {
  const dir = project({});
  cpSync(join(root, "__testfixtures__/released", name), dir, { recursive: true });
  writeFiles(dir, {
    "lib/later.js": `const { errorf } = require("./errmod");
for (const stopped of [AbortSignal.abort().reason, errorf("stop: %w", AbortSignal.abort().reason)]) {
  try {
    throw stopped;
  } catch (e) {
    console.log(e.name === "AbortError");
  }
}
`,
  });
  const widen = () =>
    JSON.parse(node(dir, errmod, "migrate", "lib/later.js", "--widen", "--format=json")).sites;
  const main = node(dir, "lib/main.js");
  expect(widen()).toMatchObject([{ reason: "old-runtime" }]);
  expect(node(dir, "lib/later.js")).toBe("true\nfalse\n");

  expect(node(dir, errmod, "runtime")).toContain("Updated lib/errmod/index.js");
  expect(widen()).toMatchObject([{ status: "converted" }]);
  expect(node(dir, "lib/later.js")).toBe("true\ntrue\n");
  expect(node(dir, "lib/main.js")).toBe(main);
});
