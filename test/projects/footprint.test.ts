// How much a migration adds, and where it would not be found.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { refreshRuntime } from "../../src/commands/runtime.js";
import { shareRuntime } from "../../src/commands/share.js";
import { tighten } from "../../src/commands/tighten.js";
import { diskHost } from "../../src/host/disk.js";
import { settingsFrom } from "../../src/settings/settings.js";
import { contents, put, read } from "../files/scratch.js";
import { node } from "../package/project.js";
import { build } from "./compile.js";
import { changedFiles, edit, type Files, migrate, plan, project, save, strict } from "./migration.js";

const wrapping = `try {\n  JSON.parse("{");\n} catch (e) {\n  console.log(new Error("load: " + e.message).message.slice(0, 5));\n}\n`;
const checking = `try {\n  throw new Error("paper jam");\n} catch (e) {\n  console.log(e.message.includes("paper jam"));\n}\n`;
const cjs = (code: string): string => `module.exports = {};\n${code}`;
const esm = (code: string): string => `export {};\n${code}`;
const typed = (code: string): string => esm(code.replaceAll("catch (e)", "catch (e: any)"));
const copiesIn = (root: string): string[] =>
  Object.entries(contents(root)).flatMap(([name, text]) => (text.startsWith("// @generated") ? name : []));

describe("a package and those nested in it", () => {
  const nested = (head: string, outer = ""): Files => ({
    "package.json": { name: "host", version: "1.0.0", files: ["lib", "plugins"] },
    "lib/index.js": outer + cjs(checking),
    "plugins/mail/package.json": { name: "mail", private: true },
    "plugins/mail/index.js": head + cjs(wrapping + checking),
  });

  test.for([
    ["the nested one imports the outer", nested('require("../../lib");\n')],
    ["the outer one imports the nested", nested("", 'require("../plugins/mail");\n')],
  ] as const)("share a copy if %s", ([, files]) => {
    const root = project(files);
    const before = node(root, "plugins/mail/index.js");
    migrate(root);
    expect(copiesIn(root)).toEqual(["lib/errmod/index.js"]);
    tighten(["ErrPaperJam"], settingsFrom({}, root));
    expect(read(root, "lib/errmod/sentinels.js")).toContain('sentinel("paper jam")');
    expect(node(root, "plugins/mail/index.js")).toBe(before);
  });

  test("have one each if nothing shows that they ship together, as with a template", () => {
    const root = project(nested(checking.repeat(2), checking.repeat(2)));
    migrate(root);
    expect(copiesIn(root)).toEqual(["lib/errmod/index.js", "plugins/mail/errmod/index.js"]);
  });
});

test("a repository gets a second copy only for an edit that needs one, or for many", () => {
  const files = { "lib/a.js": cjs(wrapping), "scripts/b.mjs": esm(wrapping + wrapping) };
  const root = project(files);
  migrate(root);
  expect(copiesIn(root)).toEqual(["lib/errmod/index.js"]);
  expect(read(root, "scripts/b.mjs")).toContain("{ cause: e }");
  save(root, { "scripts/c.mjs": esm(checking.repeat(3)), "lib/c.mjs": esm(checking.repeat(2)) });
  expect(migrate(root).sites.map(({ reason }) => reason)).toEqual(Array(5).fill("few-sites"));
  save(root, { "lib/c.mjs": esm(checking.repeat(3)) });
  migrate(root);
  expect(copiesIn(root)).toHaveLength(2);
  save(root, {
    "few/package.json": {},
    "few/a.js": cjs(wrapping),
    "many/package.json": {},
    "many/a.js": cjs(wrapping.repeat(11)),
  });
  migrate(root);
  expect(copiesIn(root).filter((name) => /^(few|many)/.test(name))).toEqual(["many/errmod/index.js"]);
});

test("a few links that only `wrap` can make bring no further copy, until it is asked for", () => {
  const root = project({
    "lib/a.js": cjs(checking),
    "old/package.json": { engines: { node: ">=14" } },
    "old/a.js": cjs(wrapping),
  });
  expect(migrate(root).sites.map(({ reason }) => reason)).toEqual([undefined, "few-sites"]);
  refreshRuntime({ host: diskHost, cwd: join(root, "old"), modules: [] });
  expect(migrate(root).summary.converted).toBe(1);
});

describe("the generated files", () => {
  const headerOf = (files: Files): string => {
    const root = project({ "lib/a.js": cjs(checking), ...files });
    migrate(root);
    expect(read(root, "lib/errmod/sentinels.js")).not.toMatch(/lint|ignore/);
    expect(read(root, "lib/errmod/.gitattributes")).toBe("/index.js linguist-generated\n");
    return read(root, "lib/errmod/index.js").split("\n\n")[0]!.split("\n").slice(2).join("\n");
  };

  test("name only the tools that the project has", () => {
    expect(headerOf({})).toBe("");
    expect(headerOf({ ".oxlintrc.json": {} })).toBe("/* oxlint-disable */");
    expect(headerOf({ "package.json": { devDependencies: { c8: "10" } } })).toBe("/* c8 ignore start */");
    expect(headerOf({ "biome.json": {} })).toMatch(/^\/\/ biome-ignore-all .*$/);
    expect(headerOf({ "eslint.config.js": "" })).not.toMatch(/unicorn|biome|c8|istanbul/);
    expect(headerOf({ "yarn.lock": 'eslint@^9:\n\n"eslint-plugin-unicorn@npm:^56":' })).toContain(
      "unicorn/no-abusive-eslint-disable: 0",
    );
  });

  test("open with the licence of the files around them, if they are the user's", () => {
    const root = project({
      "lib/a.js": `// Copyright The Mill.\n// SPDX-License-Identifier: MIT\n\n"use strict";\n${cjs(checking)}`,
    });
    migrate(root);
    expect(read(root, "lib/errmod/sentinels.js")).toMatch(
      /^\/\/ Copyright The Mill.\n\/\/ SPDX.*\n\n\/\/.*\n"use strict";\n/,
    );
  });
});

describe("where the runtime would be missing", () => {
  const fates = (files: Files) =>
    plan(project({ "server.js": cjs(wrapping + checking), ...files })).sites.map(
      ({ reason, status }) => reason ?? status,
    );

  test.for<[string, string | undefined, Files?]>([
    ["COPY package.json server.js ./", "not-in-image"],
    ['copy ["server.js", "/app/"]', "not-in-image"],
    ["COPY *.js \\\n  /app/", "not-in-image"],
    ["COPY server.js ./\nRUN node server.js\nCOPY . .", "not-in-image"],
    ["COPY . .", "not-in-image", { ".dockerignore": "*\n!server.js" }],
    ["COPY . .", undefined, { ".dockerignore": "node_modules\n**/*.md" }],
    ["COPY server.js ./\nCOPY errmod errmod", undefined],
    ["COPY package.json ./\nRUN npm ci\nCOPY ./ ./", undefined],
    ["COPY --from=build server.js ./", undefined],
    ["# COPY server.js ./", undefined],
  ])("%j leaves a check as %s", ([lines, reason, files]) => {
    expect(fates({ Dockerfile: `FROM node:20\n${lines}`, ...files })).toEqual([
      "converted",
      reason ?? "converted",
    ]);
  });

  test("a link needs no runtime there, and the report names the Dockerfile", () => {
    const root = project({
      "server.js": cjs(wrapping + checking),
      "api.Dockerfile": "FROM node\nCOPY server.js ./",
    });
    const result = migrate(root);
    expect(changedFiles(root, result)).toEqual(["server.js"]);
    expect(result.sites[1]!.advice).toContain("api.Dockerfile");
  });

  test("the copy goes into a folder that the image has", () => {
    const root = project({
      "lib/other.js": cjs(""),
      "worker/run.js": cjs(checking),
      Dockerfile: "FROM node\nCOPY worker worker",
    });
    migrate(root);
    expect(copiesIn(root)).toEqual(["worker/errmod/index.js"]);
  });

  test.for<[Files, string?]>([
    [{ "package.json": { jest: { automock: true } } }, "automock"],
    [{ "jest.config.js": "module.exports = { projects: [{ automock: true }] };" }, "automock"],
    [{ "package.json": { scripts: { test: "jest --ci --automock" } } }, "automock"],
    [{ "package.json": { jest: { automock: true, unmockedModulePathPatterns: ["/errmod"] } } }],
    [{ "package.json": { jest: { automock: false } } }],
  ])("Jest's settings %j leave a check as %s", ([files, reason]) => {
    expect(fates(files)).toEqual(["converted", reason ?? "converted"]);
  });
});

describe("an import", () => {
  const withAliases = (paths) => ({
    compilerOptions: { module: "esnext", moduleResolution: "bundler", paths },
  });

  test("has an extension if Node may load the file, whatever its neighbours write", () => {
    const root = project({
      "package.json": { type: "module" },
      "jsconfig.json": withAliases({ "@mill/units": ["./src/units.js"] }),
      "src/units.js": esm(""),
      "src/alone.js": esm(checking),
      "src/bundled.js": `import "./units";\n${checking}`,
      "src/mixed.js": `import "@mill/units";\nimport "./units.js";\n${checking}`,
    });
    migrate(root);
    expect(node(root, "src/alone.js")).toBe("true\n");
    expect(read(root, "src/mixed.js")).toContain('"./errmod/index.js"');
    expect(read(root, "src/bundled.js")).toContain('"./errmod"');
  });

  test("uses the file's alias, so the copy goes where that leads", () => {
    const root = project({
      "package.json": { type: "module" },
      "jsconfig.json": withAliases({ "$lib/*": ["./src/lib/*"] }),
      "src/lib/units.js": esm(""),
      "src/lib/deep/down/a.js": `import "$lib/units";\n${checking}`,
    });
    migrate(root);
    expect(read(root, "src/lib/deep/down/a.js")).toContain('"$lib/errmod"');
  });

  test("goes below a package's types, and ends its line as the file does", () => {
    const imports =
      'import z from "zod";\nimport a from "ajv";\nimport type { Json } from "type-fest";\nimport { b } from "./b";\n';
    const root = project({ "src/a.ts": imports + typed(wrapping), "src/b.ts": esm("") });
    put(root, { "src/old.ts": typed(wrapping).replaceAll("\n", "\r") });
    migrate(root);
    expect(read(root, "src/a.ts")).toMatch(/"type-fest";\n(import \{ b .*\n)?import \{ errorf/);
    expect(read(root, "src/old.ts")).toMatch(/^[^\n]*errorf\([^\n]*$/);
  });
});

test.for<[Files, string | undefined]>([
  [{ ".prettierrc": { experimentalTernaries: true } }, "option experimentalTernaries"],
  [{ ".prettierrc": { experimentalTernaries: false, plugins: ["prettier-plugin-svelte"] } }, undefined],
  [
    { "prettier.config.mjs": 'export default { plugins: ["prettier-plugin-jsdoc"] };' },
    "prettier-plugin-jsdoc",
  ],
  [{ "package.json": { devDependencies: { prettier: "^4.0.0" } } }, "version 4.0"],
  [{ ".oxfmtrc.json": { jsdoc: true } }, "option jsdoc"],
  [{ ".oxfmtrc.json": { sortImports: {} } }, undefined],
  [{ "biome.json": { javascript: { formatter: { delimiterSpacing: true } } } }, "option delimiterSpacing"],
  [{ "biome.json": { formatter: { lineWidth: 100 } } }, undefined],
])("the style under %j is in doubt for %s", ([files, doubt]) => {
  const root = project({ "lib/a.js": cjs(wrapping), ...files });
  const result = plan(root);
  expect(result.notes.find(({ id }) => id === "unknown-style")?.message).toEqual(
    doubt && expect.stringContaining(doubt),
  );
  expect(changedFiles(root, result).includes(".prettierignore")).toBe(
    doubt !== undefined && !("biome.json" in files),
  );
  expect(plan(root, { tidy: true }).notes.map(({ id }) => id)).not.toContain("unknown-style");
});

describe("a workspace", () => {
  const workspace: Files = {
    "package.json": { name: "mill", private: true, workspaces: ["packages/*"] },
    "packages/cli/package.json":
      '{\n\t"name": "@mill/cli",\n\t"version": "1.0.0",\n\t"dependencies": {\n\t\t"@mill/a": "1",\n\t\t"zod": "3"\n\t}\n}',
    "packages/cli/lib/a.js": cjs(wrapping + checking),
    "packages/web/package.json": { name: "@mill/web", private: true, type: "module" },
    "packages/web/tsconfig.json": {
      compilerOptions: { ...strict, module: "nodenext", rootDir: "src", outDir: "dist" },
      include: ["src"],
    },
    "packages/web/src/a.ts": typed(wrapping + checking),
    "packages/idle/package.json": { name: "@mill/idle" },
  };
  const share = (root: string, folder?: string) =>
    shareRuntime(settingsFrom({ all: true, check: true }, root), folder);

  test.for<[string, Files]>([
    ["a glob with braces", { "package.json": { private: true, workspaces: ["{apps,packages}/*"] } }],
    ["Lerna's default list", { "package.json": { private: true }, "lerna.json": {} }],
  ])("finds a folder for the copy by %s", ([, files]) => {
    expect(share(project({ ...workspace, ...files })).lines).toContain("Wrote packages/errmod/package.json");
  });

  test.for(["before", "after"])("shares one copy by one command %s a migration", (when) => {
    const root = project(workspace);
    if (when === "after") migrate(root);
    const { lines, failures } = share(root);
    expect(failures).toEqual([]);
    expect(lines).toEqual(
      expect.arrayContaining([
        "Wrote packages/errmod/package.json",
        "Added @mill/errmod to packages/cli/package.json",
        expect.stringContaining("install"),
      ]),
    );
    migrate(root);
    expect(copiesIn(root)).toEqual(
      ["index.cjs", "index.d.ts", "index.mjs"].map((name) => `packages/errmod/${name}`),
    );
    expect(read(root, "packages/cli/package.json")).toContain(
      '"@mill/a": "1",\n\t\t"@mill/errmod": "^1.0.0",\n\t\t"zod"',
    );
    expect(read(root, "packages/idle/package.json")).not.toContain("errmod");
    expect(share(root).lines).toEqual(["packages/errmod is up to date."]);
    expect(refreshRuntime({ host: diskHost, cwd: root, modules: [] }).lines).toEqual([
      "packages/errmod is up to date.",
    ]);

    mkdirSync(join(root, "node_modules/@mill"), { recursive: true });
    symlinkSync(join(root, "packages/errmod"), join(root, "node_modules/@mill/errmod"));
    expect(build(root, "packages/web/tsconfig.json")).toEqual([]);
    for (const file of ["cli/lib/a.js", "web/dist/a.js"]) {
      expect(read(root, `packages/${file}`)).toContain('"@mill/errmod"');
      expect(node(root, `packages/${file}`)).toBe("load:\ntrue\n");
    }
  });

  test("keeps an edited copy, and refuses a folder that is taken or not listed", () => {
    const root = project({ ...workspace, "packages/cli/lib/b.js": cjs(checking) });
    migrate(root);
    edit(root, "packages/cli/lib/errmod/index.js", /$/, "// Ours.\n");
    expect(() => share(root, "packages/idle")).toThrow("packages/idle exists already");
    expect(() => share(root, "vendor/errmod")).toThrow("not among the workspace's packages");
    expect(share(root).lines).toContain(
      "Kept the copy in packages/cli/lib/errmod: it has your edits, which --force discards.",
    );
    expect(() => share(project({}))).toThrow("needs a workspace");
  });

  test.for<[string, object, object, string | undefined]>([
    [
      "by a subpath that it exports",
      { exports: { "./errors": "./lib/errmod/index.js" } },
      { private: true },
      "core/errors",
    ],
    ["by its path", {}, { private: true }, "core/lib/errmod/index.js"],
    ["not if that is closed", { exports: "./lib/a.js" }, { private: true }, undefined],
    ["not if an older release may be installed", {}, { version: "1.0.0" }, undefined],
  ])("imports a sibling's copy %s", ([, core, app, specifier]) => {
    const root = project({
      "package.json": { workspaces: ["*"] },
      "core/package.json": { name: "core", version: "1.0.0", ...core },
      "core/lib/a.js": cjs(wrapping),
    });
    migrate(root);
    save(root, {
      "app/package.json": { name: "app", dependencies: { core: "^1.0.0" }, ...app },
      "app/a.js": cjs(checking),
      "app/b.js": cjs(checking + checking),
    });
    migrate(root);
    expect(read(root, "app/a.js")).toContain(`require("${specifier ?? "./errmod"}")`);
    mkdirSync(join(root, "node_modules"));
    symlinkSync(join(root, "core"), join(root, "node_modules/core"));
    expect(node(root, "app/a.js")).toBe("true\n");
  });
});

test("a workspace may list its own root", () => {
  const root = project({
    "pnpm-workspace.yaml": "packages:\n  - ./\n  - a",
    "a/package.json": { dependencies: { b: "1" } },
    "a/a.js": cjs(checking),
  });
  expect(migrate(root).summary.converted).toBe(1);
});
