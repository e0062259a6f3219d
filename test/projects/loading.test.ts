// Where a new import would not load, or would fail a check, and whose code is edited at all.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { install, git, read } from "../files/scratch.js";
import { load } from "./load.js";
import { changedFiles, type Files, migrate, plan, project } from "./migration.js";

const check = "try { JSON.parse('{'); } catch (e) { if (e.message.includes('out of tape')) throw e; }";
const cjs = `module.exports = {};\n${check}`;
const esm = `export {};\n${check}`;

/** The reason of the only site, after a run that is checked to be final. */
function reasonIn(files: Files): string | undefined {
  const root = project(files);
  const planned = migrate(root);
  expect(planned.sites).toHaveLength(1);
  const [{ reason }] = planned.sites as [(typeof planned.sites)[number]];
  expect(changedFiles(root, planned).length > 0).toBe(reason === undefined);
  return reason;
}

describe("a database migration gains no import", () => {
  const inside = `{ ${check} }`;
  test.for<[string, Files]>([
    ["exports", { "db/shelves.js": `exports.up = () => ${inside};\nexports.down = () => {};` }],
    ["one object", { "db/shelves.js": `module.exports = { up() ${inside}, down: null };` }],
    ["functions", { "src/shelves.ts": `export function up() ${inside}\nexport function down() {}` }],
    ["a default export", { "db/a.mjs": `export default { up() ${inside}, down() {} };` }],
    ["a class", { "src/a.ts": `export class A implements MigrationInterface { up() ${inside} fill() {} }` }],
    ["a plain class", { "db/a.js": `module.exports = class { up() ${inside} down() {} };` }],
    ["its folder", { "database/migrations/shelves.js": cjs }],
    [
      "a helper in that folder",
      { "db/migrate/lib/a.js": `require("./b");\n${cjs}`, "db/migrate/lib/b.js": "" },
    ],
    ["its number", { "migrations/v2.1-a.js": `require("../lib/b");\n${cjs}`, "lib/b.js": "" }],
  ])("known by %s", ([, files]) => expect(reasonIn(files)).toBe("migration"));

  test.for<[string, Files]>([
    ["the code that runs them", { "lib/migrations/runner.js": `require("../b");\n${cjs}`, "lib/b.js": "" }],
    [
      "a class that goes up and down",
      { "lib/a.js": `exports.Key = class { up() ${inside} down() {} press() {} };` },
    ],
    ["a folder that only sounds like it", { "lib/immigration/a.js": cjs }],
  ])("unlike %s", ([, files]) => expect(reasonIn(files)).toBeUndefined());
});

describe("a file that travels alone gains no import", () => {
  test.for<[string, Files]>([
    ["a template", { "templates/api/a.js": cjs }],
    ["a cloud function in one file", { "src/resize.js": `exports.handler = () => { ${check} };` }],
    [
      "one that a script minifies",
      { "package.json": { scripts: { build: "tsc && terser a.js -o b.js" } }, "a.js": cjs },
    ],
    ["one that Electron packs", { "package.json": { build: { files: ["a.js"] } }, "a.js": cjs }],
    ["an extension in one file", { ".vscodeignore": "**\n!a.js", "a.js": cjs }],
    ["a module that is served", { "public/js/a.mjs": esm }],
    [
      "a file that is read as text",
      { "lib/a.js": cjs, "lib/b.js": 'fs.readFileSync(require.resolve("./a.js"));' },
    ],
    [
      "one that is copied",
      { "lib/a.js": cjs, "build.js": 'fs.copyFileSync(path.join(__dirname, "lib", "a.js"), to);' },
    ],
  ])("%s", ([, files]) => expect(reasonIn(files)).toBe("loaded-alone"));

  test("unlike a template that the program imports", () => {
    const files = { "lib/templates/a.js": cjs, "lib/b.js": 'require("./templates/a");' };
    expect(reasonIn(files)).toBeUndefined();
  });

  test("unlike one in a folder that a script copies to", () => {
    const files = {
      "package.json": { scripts: { build: "cp notes.txt lib/a.js lib/parts/" } },
      "lib/parts/b.js": cjs,
    };
    const root = project({ ...files, "lib/c.js": cjs });
    expect(changedFiles(root, migrate(root))).not.toContain("lib/parts/errmod/index.js");
  });

  test("a cloud function's folder gets a copy of its own", () => {
    const entry = 'const a = require("./a");\nmodule.exports = { handler: a };';
    const root = project({ "src/resize/index.js": entry, "src/resize/a.js": cjs });
    expect(changedFiles(root, migrate(root))).toContain("src/resize/errmod/index.js");
  });

  test("a folder that is packed gets a copy of its own", () => {
    const root = project({
      "lib/stack.js": "Code.fromAsset(`${__dirname}/resize`);",
      "lib/resize/a.js": cjs,
    });
    expect(changedFiles(root, migrate(root))).toContain("lib/resize/errmod/index.js");
  });
});

test("a file imports a copy only from a folder that it needs already", () => {
  const root = project({
    "app/a.js": cjs,
    "plugins/mail/a.js": `require("../../server/b");\n${cjs}`,
    "server/b.js": cjs,
  });
  migrate(root);
  expect(read(root, "plugins/mail/a.js")).toContain("'../../server/errmod'");
  expect(read(root, "server/b.js")).toContain("'./errmod'");
});

describe("JavaScript gets a copy in JavaScript", () => {
  const tsconfig = { compilerOptions: { module: "commonjs", allowJs: true, outDir: "out" } };

  test("beside one in TypeScript", () => {
    const root = project({ "tsconfig.json": tsconfig, "src/a.ts": esm, "src/b.js": cjs + check + check });
    migrate(root, { paths: ["src/a.ts"] });
    expect(changedFiles(root, migrate(root))).toContain("src/errmod-cjs/index.js");
  });

  test("unless it imports the other already", () => {
    const imports = 'const { is } = require("./errmod");\n';
    const root = project({ "tsconfig.json": tsconfig, "src/a.ts": esm, "src/b.js": imports + cjs });
    migrate(root, { paths: ["src/a.ts"] });
    expect(changedFiles(root, migrate(root))).toEqual(["src/b.js"]);
  });

  test("and does not import a TypeScript file that is named as the runtime", () => {
    const root = project({ "lib/a.js": cjs, "errors.ts": 'export * from "errmod/runtime";' });
    expect(plan(root, { runtime: "./errors.ts" }).sites).toMatchObject([{ reason: "no-runtime" }]);
  });
});

describe("a package is published with what it imports", () => {
  test.for([
    ['{"files":["a.js"]}', '{"files":["a.js","errmod"]}'],
    ['{ "files": ["./a.js", "./docs/"] }', '{ "files": ["./a.js", "./docs/", "./errmod/"] }'],
    ['{\n\t"files": [\n\t\t"*.js"\n\t]\n}', '{\n\t"files": [\n\t\t"*.js",\n\t\t"errmod"\n\t]\n}'],
    [
      `{\n  "files": ["a.js", "${"d".repeat(55)}"]\n}`,
      `{\n  "files": [\n    "a.js",\n    "${"d".repeat(55)}",\n    "errmod"\n  ]\n}`,
    ],
    ['{ "main": "a.js", "files": [] }', '{ "main": "a.js", "files": ["errmod"] }'],
    ['{ "files": ["**/*.js"] }', '{ "files": ["**/*.js"] }'],
    ['{ "files": ["docs"] }', '{ "files": ["docs"] }'],
  ])("%j", ([before, after]) => {
    const root = project({ "package.json": before, "a.js": cjs });
    migrate(root);
    expect(read(root, "package.json")).toBe(`${after}\n`);
  });

  test("also where a component imports it", () => {
    const root = project({ "package.json": { files: ["*.vue"] }, "a.vue": `<script>\n${esm}\n</script>` });
    migrate(install(root, "vue"));
    expect(JSON.parse(read(root, "package.json")).files).toEqual(["*.vue", "errmod"]);
  });

  test("nothing is written if `files` is no list", () => {
    const { changes, failures } = plan(project({ "package.json": { files: "a.js" }, "a.js": cjs }));
    expect(changes).toEqual([]);
    expect(failures).toMatchObject([{ message: expect.stringContaining("is not a list") }]);
  });

  test("also where the copy is there already", () => {
    const root = project({ "a.js": cjs, "b.js": cjs, "package.json": { files: ["b.js"] } });
    migrate(root, { paths: ["a.js"] });
    migrate(root);
    expect(JSON.parse(read(root, "package.json")).files).toEqual(["b.js", "errmod"]);
  });

  test.for([".npmignore", ".gitignore"])("a site is left if %s takes every place", (name) => {
    expect(reasonIn({ [name]: "*\n!a.js", "a.js": cjs })).toBe("not-shipped");
  });

  test("an application whose output is ignored is not held to it", () => {
    const files = {
      "package.json": { name: "app", version: "1.0.0", main: "dist/a.js" },
      ".gitignore": "dist",
      "tsconfig.json": { compilerOptions: { outDir: "dist" } },
      "src/a.ts": `import "./b";\n${esm}`,
      "src/b.ts": "export {};",
    };
    expect(reasonIn(files)).toBeUndefined();
  });
});

describe("an image has what its files import", () => {
  const staged = (copied: string): string =>
    `FROM node AS build\nWORKDIR /app\nCOPY . .\nRUN npm run build\nFROM node\nCOPY --from=build /app/${copied} ./`;
  const compiled = { "tsconfig.json": { compilerOptions: { outDir: "dist" } }, ".dockerignore": "dist" };
  const bundled = { ...compiled, "src/a.ts": `import "./b";\n${esm}`, "src/b.ts": "export {};" };

  test.for<[string, Files, string?]>([
    ["a file from a stage", { Dockerfile: staged("a.js"), "a.js": cjs }, "not-in-image"],
    ["a compiled file", { Dockerfile: staged("dist/a.js"), ...compiled, "src/a.ts": esm }, "not-in-image"],
    [
      "a file, from another folder",
      { "docker/web.dockerfile": "FROM node\nCOPY a.js ./", "a.js": cjs },
      "not-in-image",
    ],
    ["all the output", { Dockerfile: staged("dist"), ...compiled, "src/a.ts": esm }],
    ["a bundle", { Dockerfile: staged("dist/a.js"), ...bundled }],
  ])("when it copies %s", ([, files, reason]) => expect(reasonIn(files)).toBe(reason));
});

describe("the project's checks", () => {
  test.for([
    ["cspell.json", '{ "version": "0.2" }', '{ "version": "0.2", "words": ["errmod", "errorf"] }'],
    ["cspell.json", "{}", '{ "words": ["errmod", "errorf"] }'],
    ["cspell.yaml", "words:\n  - kiln", "words:\n  - errorf\n  - errmod\n  - kiln"],
    ["cspell.yaml", "words: [kiln]", "words: [errorf, errmod, kiln]"],
    ["cspell.yml", "language: en", "language: en\nwords:\n  - errorf\n  - errmod"],
  ])("%s learns the new words: %j", ([name, before, after]) => {
    const root = project({ [name!]: before, "lib/a.js": cjs });
    migrate(root);
    expect(read(root, name!)).toBe(`${after}\n`);
  });

  test.for<[Files, string | undefined]>([
    [{ "cspell.config.js": "module.exports = {};" }, "checked-copy"],
    [{ ".eslintrc.json": { noInlineConfig: true } }, "checked-copy"],
    [{ ".eslintrc.json": { noInlineConfig: true, ignorePatterns: ["errmod"] } }, undefined],
  ])("settings that only a person can change: %j", ([files, reason]) => {
    expect(reasonIn({ ...files, "lib/a.js": cjs })).toBe(reason);
  });

  test("the copy opens with the licence only if all the files do", () => {
    const licence = "// Copyright 2020 The Kiln Authors\n\n";
    const copyBeside = (other: string): string => {
      const root = project({ "lib/a.js": licence + cjs, "lib/b.js": `${other}exports.b = 1;` });
      migrate(root);
      return read(root, "lib/errmod/index.js");
    };
    expect(copyBeside(licence).startsWith(`${licence}// @generated`)).toBe(true);
    expect(copyBeside("")).toMatch(/^\/\/ @generated/);
  });
});

test.for<[string, Files]>([
  ["a factory", { "app/a.test.js": 'vi.mock("core", () => ({}));' }],
  ["a table of stubs", { "app/test/a.js": 'proxyquire("../a", { "core": {} });' }],
  ["a manual mock", { "app/__mocks__/core.js": "module.exports = {};" }],
])("a sentinel does not come from a sibling that %s replaces", ([, files]) => {
  const root = project({
    "package.json": { private: true, workspaces: ["app", "core"] },
    "core/package.json": { name: "core", private: true, version: "1.0.0" },
    "core/index.js": cjs,
    "app/package.json": { name: "app", dependencies: { core: "*" } },
    "app/a.js": `const core = require("core");\n${cjs}`,
    ...files,
  });
  migrate(root);
  expect(read(root, "app/a.js")).toContain("./errmod/sentinels");
  expect(read(root, "core/index.js")).not.toContain("exports.Err");
});

describe("other people's code", () => {
  const mit = (holder: string): string => `MIT License\n\nCopyright (c) 2016 ${holder}\n`;
  const skippedIn = (files: Files): (string | undefined)[] => {
    const { notes, sites } = plan(project({ LICENSE: mit("Ada Potter"), ...files }));
    const skipped = notes.filter(({ id }) => id === "skipped").map(({ file }) => file);
    expect(sites.length > 0).toBe(skipped.length === 0);
    return skipped;
  };

  test.for<[string, Files]>([
    ["vendor", { "vendor/a/a.js": cjs, "vendor/b.js": cjs }],
    ["src/third_party", { "src/third_party/a.js": cjs }],
    ["lib/ini", { "lib/ini/LICENSE.md": mit("Bo Glazer and contributors"), "lib/ini/a.js": cjs }],
    ["ini", { "ini/COPYING": "Apache License", "ini/package.json": { name: "ini" }, "ini/a.js": cjs }],
    ["lib/a.js", { "lib/a.js": `/*! Slider v2.3.1 | MIT */\n${cjs}` }],
    ["lib/a.js", { "lib/a.js": cjs, "lib/a.ts": "export {};" }],
    ["lib/a.js", { "lib/a.js": `${cjs}\n//# sourceMappingURL=a.js.map` }],
    ["lib/a.min.js", { "lib/a.min.js": cjs, "lib/b.js": "" }],
    ["lib/a.js", { "lib/a.js": `${cjs}\n${"function a(b) { var c = b; return c } ".repeat(40)}` }],
  ])("is skipped and named: %s", ([name, files]) => expect(skippedIn(files)).toEqual([name]));

  test.for<[string, Files]>([
    [
      "another licence of the same author",
      { "ee/LICENSE": "Paid\nCopyright 2020 Ada Potter", "ee/a.js": cjs },
    ],
    ["a shop's vendors", { "src/vendors/a.js": `const db = require("../db");\n${cjs}`, "src/db.js": "" }],
    ["the package's own banner", { "lib/a.js": `/*! app v2.3.1 */\n${cjs}` }],
    [
      "a package of the workspace",
      {
        "package.json": { workspaces: ["ini"] },
        "ini/package.json": { name: "ini" },
        "ini/LICENSE": mit("Bo Glazer"),
        "ini/a.js": cjs,
      },
    ],
  ])("does not include %s", ([, files]) => expect(skippedIn(files)).toEqual([]));

  test("keeps its classes, and is migrated from inside", () => {
    const root = project({
      "vendor/fault.js": `exports.Fault = class extends Error { constructor(text) { super(text); } };\n${check}`,
      "lib/a.js": `const { Fault } = require("../vendor/fault");
exports.run = () => { try { JSON.parse("{"); } catch (e) { return new Fault("run: " + e.message); } };`,
    });
    expect(changedFiles(root, migrate(root))).not.toContain("vendor/fault.js");
    expect(load<{ run(): Error }>(root, "lib/a.js").run().cause).toBeInstanceOf(SyntaxError);
    expect(plan(root, { cwd: join(root, "vendor") }).sites).toHaveLength(1);
  });

  test("a node_modules that git tracks is named, and is migrated from inside", () => {
    const root = project({
      "a.js": "",
      "parts/node_modules/kiln/package.json": {},
      "parts/node_modules/kiln/a.js": cjs,
    });
    git(root, ["init"]);
    git(root, ["add", "--all"]);
    expect(plan(root).notes).toMatchObject([{ id: "skipped", file: "parts/node_modules" }]);
    expect(changedFiles(root, migrate(root, { cwd: join(root, "parts/node_modules") }))).toContain(
      "parts/node_modules/kiln/a.js",
    );
  });
});
