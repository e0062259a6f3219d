// The projects in __testfixtures__/released hold a copy of the runtime, sentinels, a config and a baseline in
// version 1 of each format, and `format-2` and `format-3` hold those versions of the copy.
// They stand for what users have stored, so they are never regenerated.
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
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
  expect(migrated[file]).toMatch(/errorf\("%w: %#w", ErrPostponed, e\)[^]*is\(e, ErrPostponed\)/);
  for (const [path, bytes] of Object.entries(original).filter(([, text]) => !text.includes("@generated")))
    expect(path.includes("sentinels") ? migrated[path]!.slice(0, bytes.length) : migrated[path]).toBe(bytes);
  expect(Object.keys(migrated)).toHaveLength(Object.keys(original).length + 1);
  expect(run("main", "later")).toBe(before);

  node(dir, errmod, "runtime");
  expect(run("main", "later")).toBe(before);
  expect(check()).toMatchObject({ status: 0, stderr: "" });
});

const leaking = `try {
  try {
    throw Object.assign(new Error("refused"), { token: process.argv[2] });
  } catch (e) {
    throw new Error(\`sign in: \${e.message}\`);
  }
} catch (e) {
  console.log(e);
}
`;

const copies = [
  { name: "commonjs", folder: "lib", copy: "lib/errmod/index.js" },
  { name: "format-2", folder: "lib", copy: "lib/errmod/index.js" },
  { name: "format-3", folder: "lib", copy: "lib/errmod/index.js" },
  { name: "format-3-shared", folder: "packages/api", copy: "packages/errmod/index.cjs" },
];

function restored(name: string): string {
  const dir = project({});
  cpSync(join(root, "__testfixtures__/released", name), dir, { recursive: true });
  if (name.endsWith("shared")) {
    mkdirSync(join(dir, "node_modules/@cards"), { recursive: true });
    symlinkSync(join(dir, "packages/errmod"), join(dir, "node_modules/@cards/errmod"));
  }
  return dir;
}

const migrate = (dir: string, ...args: string[]) =>
  JSON.parse(node(dir, errmod, "migrate", ...args, "--format=json"));

it.for(copies)(
  "the $name copy is refreshed with the first edit that relies on it",
  ({ name, folder, copy }) => {
    const dir = restored(name);
    const read = () => readFileSync(join(dir, copy), "utf8");
    const [stored, main] = [read(), node(dir, `${folder}/main.js`)];
    writeFiles(dir, { [`${folder}/later.js`]: `require("node:fs");\n` });
    expect(migrate(dir, folder).summary.changedFiles).toBe(0);

    writeFiles(dir, { [`${folder}/later.js`]: `require("node:fs");\n${leaking}` });
    expect(node(dir, errmod, "migrate", folder, "--dry-run")).toContain(`+++ b/${copy}`);
    expect(read()).toBe(stored);

    migrate(dir, folder);
    expect(read()).toContain("(format 4,");
    const printed = node(dir, `${folder}/later.js`, "hunter2");
    expect(printed).toContain("[cause]: Error: refused");
    expect(printed).not.toContain("hunter2");
    expect(node(dir, `${folder}/main.js`)).toBe(main);
    expect(migrate(dir, folder).summary.changedFiles).toBe(0);
  },
);

it.for(copies)("an edited $name copy stays, and the site waits", ({ name, folder, copy }) => {
  const dir = restored(name);
  appendFileSync(join(dir, copy), "console.assert(true);\n");
  writeFiles(dir, { [`${folder}/later.js`]: `require("node:fs");\n${leaking}` });
  expect(migrate(dir, `${folder}/later.js`)).toMatchObject({
    summary: { changedFiles: 0 },
    sites: [{ reason: "old-runtime" }],
  });
});

it("the optional modules beside an older copy are refreshed with it", () => {
  const dir = restored("format-3");
  writeFiles(dir, {
    "lib/later.js": `require("node:fs");\n${leaking}`,
    "lib/modules.js": `const { detail } = require("./errmod/format");
const { wrapOp } = require("./errmod/op");
console.log(detail(wrapOp(Object.assign(new Error("refused"), { token: "hunter2" }), { op: "login" })));`,
  });
  expect(node(dir, "lib/modules.js")).toContain("hunter2");
  migrate(dir, "lib/later.js");
  expect(node(dir, "lib/modules.js")).toMatch(/^OpError: login\n(?![^]*hunter2)[^]*refused/);
});

it("--runtime that leads to an older runtime leaves the site", () => {
  const dir = restored("format-3");
  writeFiles(dir, {
    "lib/errors.js": `const { errorf } = require("./errmod");\nmodule.exports = { errorf };\n`,
    "lib/later.js": `require("node:fs");\n${leaking}`,
  });
  const { sites } = migrate(dir, "lib/later.js", "--runtime", "./lib/errors.js");
  expect(sites).toMatchObject([{ reason: "old-runtime" }]);
});

it("an older copy in the same process finds the real error behind a stand-in", () => {
  const program = `const { is } = require("./lib/errmod");
const { errorf } = require(${JSON.stringify(join(root, "dist/runtime/index.cjs"))});
const real = Object.assign(new Error("refused"), { token: "hunter2" });
console.log(is(errorf("sign in: %w", real), real));`;
  expect(node(restored("format-3"), "-e", program)).toBe("true\n");
});
