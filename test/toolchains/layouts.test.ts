import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { contents, read } from "../files/scratch.js";
import { build } from "../projects/compile.js";
import { type Files, type Options, changedFiles, migrate, project, strict } from "../projects/migration.js";

interface Layout {
  files: Files;
  /** The tsconfigs to build, in order. */
  builds?: string[];
  /** What Node runs. */
  entries?: string[];
  options?: Options;
  /** The sentinel files, each of which lies beside a copy. */
  homes: string[];
  /** How each migrated file names the runtime. */
  imports: Record<string, string>;
}

/** One wrap, and enough checks for a further copy, in text that is both JavaScript and strict TypeScript. */
const body = `
try {
  try {
    JSON.parse("{");
  } catch (e) {
    throw new Error(\`load: \${e}\`);
  }
} catch (e) {
  if (e instanceof Error) console.log(e.message.indexOf("load: SyntaxError") >= 0, e.message.slice(0, 17));
  if (e instanceof Error && e.message.indexOf("timed out") >= 0) throw e;
  if (e instanceof Error && e.message.indexOf("is locked") >= 0) throw e;
}
`;
const esm = `export {};\n${body}`;
const cjs = `module.exports = {};\n${body}`;

const tsconfig = (compilerOptions: object, rest: object = { include: ["src"] }): object => ({
  compilerOptions: { ...strict, module: "nodenext", rootDir: "src", outDir: "dist", ...compilerOptions },
  ...rest,
});
const typeModule = { "package.json": { type: "module" } };

function holds(layouts: Record<string, Layout>): void {
  test.for(Object.entries(layouts))("%s", ([, layout]) => {
    const {
      files,
      builds = "tsconfig.json" in files ? ["tsconfig.json"] : [],
      entries = [],
      options,
      homes,
      imports,
    } = layout;
    const root = project({ "tsconfig.json": undefined, ...files });
    const buildAndRun = (): { emitted: string[]; printed: string[] } => {
      const sources = contents(root);
      expect(builds.flatMap((config) => build(root, config))).toEqual([]);
      const printed = entries.map((entry) =>
        execFileSync(process.execPath, [entry], { cwd: root, encoding: "utf8", stdio: "pipe" }),
      );
      const emitted = Object.keys(contents(root)).filter((name) => !(name in sources));
      for (const name of emitted) rmSync(join(root, name));
      return {
        emitted: emitted.filter(
          (name) => !homes.some((home) => name.includes(`/${dirname(home).split("/").at(-1)}/`)),
        ),
        printed,
      };
    };

    const before = buildAndRun();
    const plan = migrate(root, options);
    expect(plan.sites.filter(({ status }) => status !== "converted")).toEqual([]);
    expect(buildAndRun()).toEqual(before);
    expect(
      changedFiles(root, plan)
        .filter((name) => name.includes("/sentinels."))
        .sort(),
    ).toEqual(homes);
    const specifierIn = (name: string): string | undefined =>
      /\berrorf\b.*?"(.*?)"/.exec(read(root, name))?.[1];
    expect(Object.fromEntries(Object.keys(imports).map((name) => [name, specifierIn(name)]))).toEqual(
      imports,
    );
  });
}

describe("TypeScript's module settings", () => {
  const single = (options: object, specifier: string, more: Files = {}, runs = true): Layout => ({
    files: { "tsconfig.json": tsconfig(options), "src/main.ts": esm, ...more },
    entries: runs ? ["dist/main.js"] : [],
    homes: ["src/errmod/sentinels.ts"],
    imports: { "src/main.ts": specifier },
  });
  const bundler = { module: "esnext", moduleResolution: "bundler", noEmit: true };
  holds({
    "nodenext in an ES module package": single({}, "./errmod/index.js", typeModule),
    "node16 in a CommonJS package": single({ module: "node16" }, "./errmod"),
    "node16 in a CommonJS package that writes extensions": single({ module: "node16" }, "./errmod/index.js", {
      "src/main.ts": `import "./other.js";\n${body}`,
      "src/other.ts": "export {};",
    }),
    "commonjs with an old library": single(
      { module: "commonjs", moduleResolution: "node10", target: "es2018", lib: ["es2018"] },
      "./errmod",
    ),
    ES5: single({ module: "commonjs", moduleResolution: "node10", target: "es5", lib: ["es5"] }, "./errmod"),
    "esnext that Node runs": single(
      { module: "esnext", moduleResolution: "node10" },
      "./errmod/index.js",
      typeModule,
    ),
    "a bundler": single(bundler, "./errmod", typeModule, false),
    allowImportingTsExtensions: single(
      { noEmit: true, allowImportingTsExtensions: true },
      "./errmod/index.ts",
      typeModule,
      false,
    ),
    rewriteRelativeImportExtensions: single(
      { rewriteRelativeImportExtensions: true },
      "./errmod/index.ts",
      typeModule,
    ),
    "the strictest flags": single(
      {
        verbatimModuleSyntax: true,
        erasableSyntaxOnly: true,
        isolatedDeclarations: true,
        declaration: true,
        exactOptionalPropertyTypes: true,
        noUncheckedIndexedAccess: true,
        noPropertyAccessFromIndexSignature: true,
        noImplicitReturns: true,
        noUnusedParameters: true,
      },
      "./errmod/index.js",
      typeModule,
    ),
    "importHelpers without tslib": single(
      {
        module: "commonjs",
        moduleResolution: "node10",
        target: "es2017",
        lib: ["es2017"],
        importHelpers: true,
      },
      "./errmod",
    ),
    ".mts in a CommonJS package": {
      files: { "tsconfig.json": tsconfig({}), "src/main.mts": esm },
      entries: ["dist/main.mjs"],
      homes: ["src/errmod/sentinels.mts"],
      imports: { "src/main.mts": "./errmod/index.mjs" },
    },
    ".cts in an ES module package": {
      files: { ...typeModule, "tsconfig.json": tsconfig({}), "src/main.cts": esm },
      entries: ["dist/main.cjs"],
      homes: ["src/errmod/sentinels.cts"],
      imports: { "src/main.cts": "./errmod/index.cjs" },
    },
    ".ts, .mts and .cts together": {
      files: {
        ...typeModule,
        "tsconfig.json": tsconfig({}),
        "src/a.ts": esm,
        "src/b.mts": esm,
        "src/c.cts": esm,
      },
      entries: ["dist/a.js", "dist/b.mjs", "dist/c.cjs"],
      homes: ["src/errmod-cts/sentinels.cts", "src/errmod/sentinels.ts"],
      imports: {
        "src/a.ts": "./errmod/index.js",
        "src/b.mts": "./errmod/index.js",
        "src/c.cts": "./errmod-cts/index.cjs",
      },
    },
    ".cts first, in a CommonJS package": {
      files: { "tsconfig.json": tsconfig({}), "src/a.cts": esm, "src/b.ts": esm },
      entries: ["dist/a.cjs", "dist/b.js"],
      homes: ["src/errmod/sentinels.ts"],
      imports: { "src/a.cts": "./errmod", "src/b.ts": "./errmod" },
    },
  });
});

describe("TypeScript's folders", () => {
  const node10 = { module: "commonjs", moduleResolution: "node10" };
  holds({
    "a file deep in rootDir": {
      files: {
        "tsconfig.json": tsconfig({ rootDir: "code" }, { include: ["code"] }),
        "code/a/b/main.ts": esm,
      },
      entries: ["dist/a/b/main.js"],
      homes: ["code/errmod/sentinels.ts"],
      imports: { "code/a/b/main.ts": "../../errmod" },
    },
    "sources at the root": {
      files: { "tsconfig.json": tsconfig({ rootDir: "." }, {}), "main.ts": esm },
      entries: ["dist/main.js"],
      homes: ["errmod/sentinels.ts"],
      imports: { "main.ts": "./errmod" },
    },
    "no outDir": {
      files: { "tsconfig.json": tsconfig({ ...node10, outDir: undefined }), "src/main.ts": esm },
      entries: ["src/main.js"],
      homes: ["src/errmod/sentinels.ts"],
      imports: { "src/main.ts": "./errmod" },
    },
    "files in place of include": {
      files: {
        "tsconfig.json": tsconfig({}, { files: ["src/main.ts"] }),
        "src/main.ts": `import "./deep/load";`,
        "src/deep/load.ts": esm,
      },
      entries: ["dist/main.js"],
      homes: ["src/errmod/sentinels.ts"],
      imports: { "src/deep/load.ts": "../errmod" },
    },
    "two included folders": {
      files: {
        "tsconfig.json": tsconfig({ rootDir: "." }, { include: ["src", "tools"] }),
        "src/main.ts": esm,
        "tools/seed.ts": esm,
      },
      entries: ["dist/src/main.js", "dist/tools/seed.js"],
      homes: ["src/errmod/sentinels.ts"],
      imports: { "src/main.ts": "./errmod", "tools/seed.ts": "../src/errmod" },
    },
    "scripts that sort before the sources": {
      files: {
        "tsconfig.json": tsconfig({ rootDir: "." }, { include: ["scripts", "src"] }),
        "tsconfig.build.json": tsconfig({ outDir: "lib" }),
        "src/main.ts": esm,
        "scripts/seed.ts": esm,
      },
      builds: ["tsconfig.json", "tsconfig.build.json"],
      entries: ["lib/main.js", "dist/scripts/seed.js"],
      homes: ["src/errmod/sentinels.ts"],
      imports: { "src/main.ts": "./errmod" },
    },
    "an unlisted script that sorts before the sources": {
      files: { "tsconfig.json": tsconfig({}), "src/main.ts": esm, "scripts/seed.ts": esm },
      entries: ["dist/main.js"],
      homes: ["src/errmod/sentinels.ts"],
      imports: { "src/main.ts": "./errmod", "scripts/seed.ts": "../src/errmod" },
    },
    "a base that is extended": {
      files: {
        ...typeModule,
        "config/base.json": tsconfig({ rootDir: "../code", outDir: "../dist" }, { include: ["../code"] }),
        "tsconfig.json": `{ "extends": "./config/base", /* nothing else */ }`,
        "code/app/main.ts": esm,
      },
      entries: ["dist/app/main.js"],
      homes: ["code/errmod/sentinels.ts"],
      imports: { "code/app/main.ts": "../errmod/index.js" },
    },
    composite: {
      files: {
        "tsconfig.json": tsconfig({ composite: true }, { include: ["src/app/**/*.ts"] }),
        "src/app/main.ts": esm,
      },
      entries: ["dist/app/main.js"],
      homes: ["src/app/errmod/sentinels.ts"],
      imports: { "src/app/main.ts": "./errmod" },
    },
    "two roots in one package": {
      files: {
        "client/tsconfig.json": tsconfig({ rootDir: "." }, {}),
        "client/main.ts": esm,
        "server/tsconfig.json": tsconfig({ rootDir: "." }, {}),
        "server/main.ts": esm,
      },
      builds: ["client/tsconfig.json", "server/tsconfig.json"],
      entries: ["client/dist/main.js", "server/dist/main.js"],
      homes: ["client/errmod/sentinels.ts", "server/errmod/sentinels.ts"],
      imports: { "client/main.ts": "./errmod", "server/main.ts": "./errmod" },
    },
    "project references": {
      files: {
        "tsconfig.json": {
          files: [],
          references: [{ path: "./tsconfig.core.json" }, { path: "./tsconfig.app.json" }],
        },
        "tsconfig.core.json": tsconfig({ composite: true }, { include: ["src/core"] }),
        "tsconfig.app.json": tsconfig(
          { composite: true },
          { include: ["src/app"], references: [{ path: "./tsconfig.core.json" }] },
        ),
        "src/core/load.ts": esm,
        "src/app/main.ts": `import "../core/load";\n${body}`,
      },
      builds: ["tsconfig.core.json", "tsconfig.app.json"],
      entries: ["dist/app/main.js"],
      homes: ["src/app/errmod/sentinels.ts", "src/core/errmod/sentinels.ts"],
      imports: { "src/app/main.ts": "./errmod", "src/core/load.ts": "./errmod" },
    },
    "a file of the user's with the folder's name": {
      files: { "tsconfig.json": tsconfig({}), "src/errmod.ts": "export {};", "src/main.ts": esm },
      entries: ["dist/main.js"],
      homes: ["src/errmod-ts/sentinels.ts"],
      imports: { "src/main.ts": "./errmod-ts" },
    },
    runtimeDir: {
      files: { "tsconfig.json": tsconfig({}), "src/main.ts": esm },
      options: { runtimeDir: "src/support/errors" },
      entries: ["dist/main.js"],
      homes: ["src/support/errors/sentinels.ts"],
      imports: { "src/main.ts": "./support/errors" },
    },
  });
});

describe("JavaScript", () => {
  const single = (name: string, text: string, home: string, specifier: string, more: Files = {}): Layout => ({
    files: { [name]: text, ...more },
    entries: [name],
    homes: [home],
    imports: { [name]: specifier },
  });
  holds({
    CommonJS: single("lib/main.js", cjs, "lib/errmod/sentinels.js", "./errmod"),
    "ES modules": single("src/main.js", esm, "src/errmod/sentinels.js", "./errmod/index.js", typeModule),
    ".mjs in a CommonJS package": single("main.mjs", body, "errmod/sentinels.mjs", "./errmod/index.mjs"),
    ".cjs in an ES module package": single(
      "main.cjs",
      body,
      "errmod/sentinels.cjs",
      "./errmod/index.cjs",
      typeModule,
    ),
    "no package.json": single("src/main.js", cjs, "src/errmod/sentinels.js", "./errmod", {
      "package.json": undefined,
    }),
    "an executable with no imports": single(
      "cli.js",
      `#!/usr/bin/env node\n${body}`,
      "errmod/sentinels.js",
      "./errmod",
    ),
    "a published folder": single("core/main.js", cjs, "core/errmod/sentinels.js", "./errmod", {
      "package.json": { files: ["core/"] },
    }),
    "an executable beside the library": {
      files: { "bin/cli.js": cjs, "lib/main.js": cjs },
      entries: ["bin/cli.js", "lib/main.js"],
      homes: ["lib/errmod/sentinels.js"],
      imports: { "bin/cli.js": "../lib/errmod", "lib/main.js": "./errmod" },
    },
    "both module systems": {
      files: { "src/a.js": cjs, "src/b.mjs": esm },
      entries: ["src/a.js", "src/b.mjs"],
      homes: ["src/errmod-esm/sentinels.mjs", "src/errmod/sentinels.js"],
      imports: { "src/a.js": "./errmod", "src/b.mjs": "./errmod-esm/index.mjs" },
    },
    "a folder whose package.json only sets the type": {
      files: { "src/a.js": cjs, "src/esm/package.json": { type: "module" }, "src/esm/b.js": esm },
      entries: ["src/a.js", "src/esm/b.js"],
      homes: ["src/errmod/sentinels.js", "src/esm/errmod/sentinels.js"],
      imports: { "src/esm/b.js": "./errmod/index.js" },
    },
    "checkJs on ES modules": single("src/main.js", esm, "src/errmod/sentinels.js", "./errmod/index.js", {
      ...typeModule,
      "tsconfig.json": tsconfig({ allowJs: true, checkJs: true, noEmit: true }),
    }),
    "checkJs on CommonJS, with declarations": single(
      "src/main.js",
      cjs,
      "src/errmod/sentinels.js",
      "./errmod",
      {
        "tsconfig.json": tsconfig({
          allowJs: true,
          checkJs: true,
          declaration: true,
          emitDeclarationOnly: true,
        }),
      },
    ),
    "a file that asks to be checked": single(
      "src/main.js",
      `// @ts-check\n${cjs}`,
      "src/errmod/sentinels.js",
      "./errmod",
      { "tsconfig.json": tsconfig({ allowJs: true, noEmit: true }) },
    ),
  });
});

describe("mixed projects", () => {
  holds({
    "JavaScript that is compiled with the TypeScript": {
      files: { "tsconfig.json": tsconfig({ allowJs: true }), "src/a.js": cjs, "src/b.ts": esm },
      entries: ["dist/a.js", "src/a.js", "dist/b.js"],
      homes: ["src/errmod-cjs/sentinels.js", "src/errmod/sentinels.ts"],
      imports: { "src/a.js": "./errmod-cjs", "src/b.ts": "./errmod" },
    },
    "JavaScript whose types are declared, and whose output mirrors its folder": {
      files: {
        "tsconfig.json": tsconfig({ allowJs: true, declaration: true, rootDir: "src" }),
        "lib/other.js": "module.exports = 1;",
        "src/deep/a.js": cjs,
        "src/b.ts": "export {};",
      },
      entries: ["dist/deep/a.js", "src/deep/a.js"],
      homes: ["src/errmod-cjs/sentinels.js"],
      imports: { "src/deep/a.js": "../errmod-cjs" },
    },
    "a script beside the TypeScript": {
      files: { "tsconfig.json": tsconfig({}), "scripts/seed.js": cjs, "src/main.ts": "export {};" },
      entries: ["scripts/seed.js"],
      homes: ["scripts/errmod/sentinels.js"],
      imports: { "scripts/seed.js": "./errmod" },
    },
    "JavaScript among the TypeScript": {
      files: { "tsconfig.json": tsconfig({}), "src/a.js": cjs, "src/b.ts": esm },
      entries: ["src/a.js", "dist/b.js"],
      homes: ["src/errmod-cjs/sentinels.js", "src/errmod/sentinels.ts"],
      imports: { "src/a.js": "./errmod-cjs", "src/b.ts": "./errmod" },
    },
    "a monorepo": {
      files: {
        "package.json": { private: true, workspaces: ["packages/*"] },
        "tsconfig.base.json": { compilerOptions: { ...strict, module: "nodenext" } },
        "packages/api/package.json": { type: "module" },
        "packages/api/tsconfig.json": {
          extends: "../../tsconfig.base.json",
          compilerOptions: { rootDir: "src", outDir: "dist" },
        },
        "packages/api/src/main.ts": esm,
        "packages/cli/package.json": {},
        "packages/cli/lib/main.js": cjs,
      },
      builds: ["packages/api/tsconfig.json"],
      entries: ["packages/api/dist/main.js", "packages/cli/lib/main.js"],
      homes: ["packages/api/src/errmod/sentinels.ts", "packages/cli/lib/errmod/sentinels.js"],
      imports: { "packages/api/src/main.ts": "./errmod/index.js", "packages/cli/lib/main.js": "./errmod" },
    },
    "a monorepo with one tsconfig": {
      files: {
        "tsconfig.json": tsconfig({ rootDir: "packages" }, { include: ["packages/*/src"] }),
        "packages/a/package.json": {},
        "packages/a/src/main.ts": esm,
        "packages/b/package.json": {},
        "packages/b/src/main.ts": esm,
      },
      entries: ["dist/a/src/main.js", "dist/b/src/main.js"],
      homes: ["packages/a/src/errmod/sentinels.ts", "packages/b/src/errmod/sentinels.ts"],
      imports: { "packages/a/src/main.ts": "./errmod", "packages/b/src/main.ts": "./errmod" },
    },
  });
});
