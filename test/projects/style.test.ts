import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { describe, expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { openWorkspace } from "../../src/project/open-workspace.js";
import { read } from "../files/scratch.js";
import { type Files, changedFiles, migrate, plan, project, strict } from "./migration.js";

const load = `export function load(configurationPath, environmentName) {
  try {
    return JSON.parse(configurationPath);
  } catch (error) {
    if (error.message.includes("the file has been locked by another program")) return [environmentName];
    throw new Error(\`cannot load the settings \${configurationPath} for \${environmentName}: \${error.message}\`);
  }
}`;

describe("the options are those that Prettier resolves, for", () => {
  const wide = { printWidth: 120, singleQuote: true };
  const manifest = (more = {}): Files => ({
    "package.json": { type: "module", devDependencies: { prettier: "3" }, ...more },
  });
  test.for<[string, Files]>([
    ["a dependency alone", {}],
    [
      "options after the overrides",
      { ".prettierrc": { overrides: [{ files: "*.md", options: { printWidth: 60 } }], ...wide } },
    ],
    [
      "an override",
      { ".prettierrc.json": { overrides: [{ files: "src/*.js", excludeFiles: "b.js", options: wide }] } },
    ],
    [
      "package.json before .prettierrc",
      { ...manifest({ prettier: wide }), ".prettierrc": { printWidth: 60 } },
    ],
    ["a shared file", { ...manifest({ prettier: "./config/style.json" }), "config/style.json": wide }],
    [
      "a shared package",
      {
        ".prettierrc": '"house-style"',
        "node_modules/house-style/package.json": { main: "style.json" },
        "node_modules/house-style/style.json": wide,
      },
    ],
    ["YAML", { ".prettierrc.yaml": "# printWidth: 120\nuseTabs: true\nsemi: false" }],
    ["TOML", { ".prettierrc.toml": "printWidth = 90" }],
    ["JSON5", { ".prettierrc.json5": "{ tabWidth: 8, /* wide */ trailingComma: 'none', }" }],
    [
      "a program of literals",
      {
        "prettier.config.js":
          "const base = { tabWidth: 4 };\n// printWidth: 120\nexport default { ...base, singleQuote: true };",
      },
    ],
    [
      "the later section of .editorconfig",
      {
        ".editorconfig": "[*]\nmax_line_length = 60\n[*.js]\nmax_line_length = 120\n[*.py]\nindent_size = 4",
      },
    ],
    [
      "a root .editorconfig",
      {
        ".editorconfig": "[*]\nmax_line_length = 120",
        "src/.editorconfig": "root = true\n[*]\nindent_style = tab",
      },
    ],
    [
      "quotes in .editorconfig",
      { ...manifest({ devDependencies: { prettier: "3.10" } }), ".editorconfig": "[*]\nquote_type = single" },
    ],
    [
      "tabs with a width of their own",
      { ".editorconfig": "[*]\nindent_style = tab\nindent_size = 2\ntab_width = 8" },
    ],
    ["spaces as wide as a tab", { ".editorconfig": "[*]\nindent_style = space\ntab_width = 8" }],
    ["no limit", { ".editorconfig": "[*]\nmax_line_length = off" }],
  ])("%s", async ([, files]) => {
    const tidy = async (root: string, name: string, text: string): Promise<string> => {
      const filepath = join(root, name);
      return format(text, { ...(await resolveConfig(filepath, { editorconfig: true })), filepath });
    };
    const settings = { ...manifest(), ...files };
    const root = project({ ...settings, "src/a.js": await tidy(project(settings), "src/a.js", load) });
    const changed = changedFiles(root, migrate(root));
    expect(changed).toEqual(["src/errmod/index.js", "src/errmod/sentinels.js", "src/a.js"]);
    for (const name of changed) expect(read(root, name)).toBe(await tidy(root, name, read(root, name)));
  });
});

describe("options that no configuration of Prettier's holds are read from", () => {
  const options = { printWidth: 96, singleQuote: true, semi: false };
  const scripts = (check: string): Files => ({ "package.json": { type: "module", scripts: { check } } });
  const rules = { "prettier/prettier": ["error", options] };
  test.for<[string, Files]>([
    [
      "a script's flags",
      scripts("tsc && prettier --print-width=96 --single-quote --no-semi --check 'src/**'"),
    ],
    [
      "flags over a configuration",
      { ...scripts("prettier -c --print-width 96 ."), ".prettierrc": { ...options, printWidth: 70 } },
    ],
    [
      "the file that a script names",
      { ...scripts("prettier --config etc/style.json -c ."), "etc/style.json": options },
    ],
    [
      "ESLint's rule",
      {
        "package.json": { type: "module", devDependencies: { "eslint-plugin-prettier": "5" } },
        "eslint.config.js": `import ts from "typescript-eslint";\nexport default ts.config(ts.configs.base, ${JSON.stringify({ rules })});`,
      },
    ],
  ])("%s", async ([, files]) => {
    const tidy = (text: string): Promise<string> => format(text, { ...options, parser: "babel" });
    const root = project({ ...files, "src/a.js": await tidy(load) });
    const changed = changedFiles(root, migrate(root));
    expect(changed).toEqual(["src/errmod/index.js", "src/errmod/sentinels.js", "src/a.js"]);
    for (const name of changed) expect(read(root, name)).toBe(await tidy(read(root, name)));
  });
});

// What each of these versions does with such a file.
test.for<[string, string, object]>([
  ["0.40.0", "indent_style = tab\nindent_size = 4\ntab_width = 8", { useTabs: true, tabWidth: 4 }],
  ["0.40.0", "tab_width = 8\nquote_type = single", { tabWidth: 2, singleQuote: false }],
  ["0.61.0", "indent_style = tab\nindent_size = 4", { useTabs: true, tabWidth: 2 }],
  [
    "0.61.0",
    "indent_size = tab\ntab_width = 8\nquote_type = single",
    { useTabs: false, tabWidth: 8, singleQuote: true },
  ],
  ["0.74.0", "indent_style = tab\nindent_size = 4", { useTabs: true, tabWidth: 4 }],
])("oxfmt %s reads the root's %j alone, in its own way", ([oxfmt, settings, options]) => {
  const cwd = project({
    "package.json": { devDependencies: { oxfmt } },
    ".editorconfig": `[*]\n${settings}`,
    "src/.editorconfig": "[*]\nmax_line_length = 60",
  });
  expect(openWorkspace({ host: diskHost, cwd }).formattingOf(join(cwd, "src/a.js")).options).toMatchObject({
    ...options,
    printWidth: 100,
  });
});

test("where only a program knows the options, the copy goes on Prettier's list, and the report says so", () => {
  const root = project({
    "src/a.mjs": load,
    ".prettierignore": "dist",
    "prettier.config.cjs": "module.exports = require('./style.cjs')();",
  });
  expect(migrate(root).notes.map(({ id }) => id)).toEqual([
    "new-runtime",
    "changed-settings",
    "unknown-style",
  ]);
  expect(read(root, ".prettierignore")).toBe("dist\n/src/errmod/\n");
});

test("without a formatter, only the edited code changes", () => {
  const source = (statement: string): string => `export function  load( path ){
   try { JSON.parse( path ) }
   catch(e) {
      if(path) log( 'a',"b" )
      ${statement}
   }
}
`;
  const root = project({ "src/a.mjs": source("throw  new Error( 'load: '+e.message )") });
  migrate(root);
  expect(read(root, "src/a.mjs")).toBe(
    `import { errorf } from './errmod/index.mjs'\n\n${source("throw  errorf('load: %w', e)")}`,
  );
});

test.for<[string, Files, string]>([
  ["a linter alone", { ".eslintrc.json": { rules: { quotes: ["error", "single"] } } }, "'\\'"],
  ["a formatter", { ".eslintrc.json": {}, ".prettierrc": { singleQuote: true } }, `"'`],
])("with %s, a text that holds the file's quote is written as that allows", ([, files, start]) => {
  const root = project({
    ...files,
    "src/a.mjs": `
      import { rmSync } from 'node:fs';
      export function clear(dir) {
        try {
          rmSync(dir + '/a');
        } catch (e) {
          if (e.message.includes('\\'a\\' is locked')) return;
          throw new Error(\`'\${dir}' stays: \${e.message}\`);
        }
      }`,
  });
  migrate(root);
  expect(read(root, "src/a.mjs")).toContain(`errorf(${start}%s`);
  expect(read(root, "src/errmod/sentinels.mjs")).toContain(`sentinel(${start}a`);
});

describe("without a formatter, a call that has grown", () => {
  const source = (call: string): string =>
    `export function load(path, run) {\n  try {\n    run();\n  } catch (error) {\n    throw new TypeError(${call});\n  }\n}\n`;
  const text = "`the settings at ${path} are bad: ${error.message}`";
  const limited = (rule: unknown): Files => ({
    ".eslintrc.json": { overrides: [{ rules: { "max-len": rule } }] },
  });
  test.for<[string, Files, number]>([
    ["keeps its line", {}, 7],
    ["keeps its line where max-len is off", limited("off"), 7],
    ["keeps a line that max-len allows", limited(["error", 120]), 7],
    ["is broken at ESLint's limit", limited(["error", { code: 80 }]), 10],
    [
      "is broken at a preset's limit",
      { "package.json": { devDependencies: { "eslint-config-google": "*" } } },
      10,
    ],
    ["is broken at the limit of .editorconfig", { ".editorconfig": "[*]\nmax_line_length = 80" }, 10],
  ])("%s", ([, files, lines]) => {
    const root = project({ ...files, "src/a.mjs": source(text) });
    migrate(root, { runtime: false });
    expect(read(root, "src/a.mjs")).toContain("{ cause: error }");
    expect(read(root, "src/a.mjs").trimEnd().split("\n")).toHaveLength(lines);
  });
});

test("where only a program knows the width, it is the one at which the files are formatted", async () => {
  // Prettier can't break this line, which hints at a wider limit than there is.
  const long = `export const usage = `.concat(
    '`${process.argv[1]} [options] ${process.argv.slice(2).join(" ")} ${process.cwd()}\n`;',
  );
  const source = `${load}\n${long}\nexport const pair = [load("a rather long first argument", "and a second"), load("a", "b")];`;
  const root = project({
    "package.json": { type: "module" },
    "prettier.config.js": "export default JSON.parse('{}');",
    "src/a.js": await format(source, { parser: "babel" }),
  });
  migrate(root);
  for (const file of ["src/a.js", "src/errmod/sentinels.js"])
    expect(read(root, file)).toBe(await format(read(root, file), { parser: "babel" }));
});

test("a file that shows no habit has those of its neighbours", () => {
  const root = project({
    "src/a.mjs": "export const f = (run) => run().catch((e) => Promise.reject(new Error(`f: ${e}`)))",
    "src/b.mjs": "export const b = {name: 'b'}",
  });
  migrate(root);
  expect(read(root, "src/a.mjs")).toMatch(/^import \{errorf\} from '.\/errmod\/index.mjs'\n/);
});

describe("a new import goes", () => {
  const site = "export const f = (e: Error) => new Error(`f: ${e}`);";
  const added = 'import { errorf } from "./errmod";';
  const of = (...specifiers: string[]): string[] =>
    specifiers.map((each, index) =>
      /^(import|\/|$)/.test(each)
        ? each
        : each === "+"
          ? added
          : `import * as m${specifiers.slice(0, index).filter((other) => other !== "+").length} from "${each}";`,
    );
  test.for<[string, string[], Files?]>([
    ["in sorted position", of("node:fs", "zod", "../up", "./a", "+", "./z")],
    ["before a lone import that sorts after it", of("+", "./z")],
    ["last among imports that are not sorted", of("./z", "./a", "+")],
    ["into its group", of("node:fs", "", "../z", "", "+", "./z")],
    [
      "into a group of its own, as the neighbours have",
      of("zod", "", "+"),
      { "src/b.ts": of("zod", "", "./a").join("\n") },
    ],
    ["among the values, where types stand apart", of("./a", "+", "./f", 'import type { B } from "./b";')],
    ["above a directive and its import", of("+", "// @ts-ignore", "./z")],
    ["below a licence", of("// Copyright the authors.", "// All rights reserved.", "+", "./z")],
    [
      "below all of a licence",
      of("/* Licence: MIT. */", "// See the file beside this one.", "+", "", "/** Makes an error. */"),
    ],
    ["below an import for its effects", of('import "./polyfill";', "+", "./z")],
  ])("%s", ([, lines, files]) => {
    const without = lines
      .join("\n")
      .replace(new RegExp(lines.at(-1) === added ? "\n+.*errmod.*$" : ".*errmod.*\n+"), "");
    const root = project({ "src/a.ts": `${without}\n${site}`, ...files });
    migrate(root, { paths: ["src/a.ts"] });
    expect(read(root, "src/a.ts").split("\n").slice(0, lines.length)).toEqual(lines);
  });

  test.for([
    ["import {} from './rt';", "import { errorf } from './rt';"],
    ["import { wrap, as } from './rt';", "import { wrap, as, errorf } from './rt';"],
    ["import { as, wrap } from './rt';", "import { as, errorf, wrap } from './rt';"],
  ])("into %s", ([before, after]) => {
    const root = project({ "src/rt.ts": "export {};", "src/a.ts": `${before}\n${site}` });
    migrate(root, { runtime: "./src/rt.ts" });
    expect(read(root, "src/a.ts").split("\n")[0]).toBe(after);
  });
});

describe("the runtime is named", () => {
  const site = (head = ""): string =>
    `${head}\nexport const f = (run) => run().catch((e) => { throw new Error(\`f: \${e}\`); });`;
  const tsconfig = (compilerOptions: object): Files => ({
    "tsconfig.json": { compilerOptions: { ...strict, noEmit: true, ...compilerOptions } },
  });
  const [bundler, esm] = [{ module: "preserve" }, { "package.json": { type: "module" } }];
  const aliased = { ...tsconfig({ ...bundler, paths: { "@/*": ["./src/*"] } }), "src/db.ts": "export {};" };
  test.for<[string, string, Files]>([
    ["by the file's alias", "@/errmod", { ...aliased, "src/deep/a.ts": site('import "@/db";') }],
    [
      "by its neighbour's alias",
      "@/errmod",
      { ...aliased, "src/deep/a.ts": site(), "src/deep/b.ts": 'import "@/db";' },
    ],
    [
      "without an alias that does not reach it",
      "../errmod",
      {
        ...tsconfig({ ...bundler, paths: { db: ["./src/db.ts"] } }),
        "src/db.ts": "",
        "src/deep/a.ts": site('import "db";'),
      },
    ],
    [
      "by an import of package.json",
      "#src/errmod/index.js",
      {
        "package.json": { type: "module", imports: { "#src/*": "./src/*" } },
        "src/db.js": "",
        "src/deep/a.js": site('import "#src/db.js";'),
      },
    ],
    [
      "for classic resolution",
      "./errmod/index",
      { ...tsconfig({ module: "commonjs", moduleResolution: "classic" }), "src/a.ts": site() },
    ],
    [
      "for Node, in JavaScript that a tsconfig only checks",
      "./errmod/index.js",
      { ...esm, ...tsconfig({ ...bundler, allowJs: true }), "src/a.js": site() },
    ],
    [
      "for Node or Deno, where nothing compiles it",
      "./errmod/index.ts",
      { ...esm, "tsconfig.json": undefined, "src/a.ts": site() },
    ],
    [
      "with .ts where that is allowed",
      "./errmod/index.ts",
      { ...esm, ...tsconfig({ ...bundler, allowImportingTsExtensions: true }), "src/a.ts": site() },
    ],
    [
      "without the .ts of an import of types",
      "./errmod/index.js",
      { ...esm, ...tsconfig({ module: "nodenext" }), "src/a.ts": site('import type {} from "./t.ts";') },
    ],
  ])("%s", ([, specifier, files]) => {
    const source = plan(project(files)).changes.find(({ kind }) => kind === "source");
    expect(source?.after).toContain(`import { errorf } from "${specifier}";`);
  });
});

describe("a tsconfig", () => {
  const site = "export const f = (e: Error) => new TypeError(`f: ${e}`);";
  const linkIn = (root: string): string | undefined =>
    /cause|wrap/.exec(plan(root, { paths: ["src"] }).changes.at(-1)?.after ?? "")?.[0];
  test.for<[string, string, Files]>([
    ["with no target has that of the compiler", "cause", { "tsconfig.json": {} }],
    [
      "with no target has ES5 under an older compiler",
      "wrap",
      { "tsconfig.json": {}, "package.json": { devDependencies: { typescript: "^5.4.0" } } },
    ],
    [
      "for a second build counts too",
      "wrap",
      { "tsconfig.cjs.json": { compilerOptions: { target: "es2019" } } },
    ],
    [
      "that is only a base does not",
      "cause",
      { "tsconfig.base.json": { compilerOptions: { target: "es2019" } } },
    ],
    [
      "is read as the compiler reads it",
      "cause",
      { "tsconfig.json": '{\n\u00a0"compilerOptions": { "target": "es2022" }\n}' },
    ],
  ])("%s", ([, link, files]) => {
    expect(linkIn(project({ "src/a.ts": site, ...files }))).toBe(link);
  });

  test("is followed through a workspace's link", () => {
    const root = project({
      "src/a.ts": site,
      "tsconfig.json": { extends: "shared/lib.json" },
      "base.json": { compilerOptions: { target: "es2019", rootDir: "src" } },
      "tools/shared/lib.json": { extends: "../../base.json" },
      "node_modules/.keep": "",
    });
    symlinkSync("../tools/shared", join(root, "node_modules/shared"));
    expect(changedFiles(root, plan(root, { paths: ["src"] }))).toEqual(["src/errmod/index.ts", "src/a.ts"]);
  });
});

test("a file that ends in `export {}` ends in no blank line once that is gone", () => {
  const root = project({
    "src/main.ts": "try {\n  run();\n} catch (e) {\n  throw new Error(`run: ${e}`);\n}\n\nexport {};",
  });
  migrate(root);
  expect(read(root, "src/main.ts")).toMatch(/\n}\n$/);
});
