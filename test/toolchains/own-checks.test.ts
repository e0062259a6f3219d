import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contents, read } from "../files/scratch.js";
import { type Files, project, root, writeFiles } from "../package/project.js";
import { commonJs, passes, repository, sh, tsconfig, typeScript } from "./project.js";

interface Toolchain {
  files: Files;
  /** Brings the sources into the project's style. */
  prepare?: string[];
  checks: string[];
  /** Nothing is installed, so the manifest tells the versions. */
  isBare?: boolean;
}

const esm = { name: "rail", version: "1.0.0", type: "module", main: "dist/index.js", files: ["dist"] };
const cjs = { name: "rail", version: "1.0.0", main: "lib/index.js", files: ["lib"] };
const typed = (files: Files, manifest = {}): Files => ({
  "package.json": { ...esm, ...manifest },
  "tsconfig.json": tsconfig,
  ...typeScript,
  ...files,
});
const plain = (files: Files, manifest = {}): Files => ({
  "package.json": { ...cjs, ...manifest },
  ...commonJs,
  ...files,
});
const eslint = "eslint --max-warnings 0 --report-unused-disable-directives";

const formatted = (tool: string, files: Files, manifest = {}): Toolchain => ({
  files: typed(files, manifest),
  prepare: [`${tool} --write src`],
  checks: [`${tool} --check src`],
});
const sorted = (plugin: string, rules: object): Toolchain => ({
  files: typed({
    "eslint.config.js": `import plugin from "eslint-plugin-${plugin}";\nimport ts from "typescript-eslint";
      export default [ts.configs.base, { files: ["**/*.ts"], plugins: { "${plugin}": plugin }, rules: ${JSON.stringify(rules)} }];`,
  }),
  prepare: ["eslint --fix src"],
  checks: [`${eslint} src`],
});

const toolchains: Record<string, Toolchain> = {
  "typescript-eslint's strict rules, Prettier, knip and tsc": {
    files: typed({
      ".prettierrc": "{}",
      "knip.json": {
        entry: ["src/index.ts"],
        project: ["src/**"],
        include: ["files", "exports", "types", "duplicates"],
      },
      "eslint.config.js": `import ts from "typescript-eslint";
          export default [...ts.configs.strictTypeChecked, ...ts.configs.stylisticTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }];`,
    }),
    prepare: ["prettier --write src"],
    checks: ["tsc", "tsc6", `${eslint} src`, "prettier --check src", "knip"],
  },
  "ESLint 10 with no rule that the copy breaks": {
    files: plain({
      "eslint.config.js": 'module.exports = [{ languageOptions: { sourceType: "commonjs" } }];',
    }),
    checks: ["eslint10 --max-warnings 0 lib"],
  },
  "neostandard and knip on CommonJS": {
    files: plain({
      "eslint.config.js": "module.exports = require('neostandard')({})\n",
      "knip.json": { project: ["lib/**"], include: ["files", "exports"] },
    }),
    prepare: ["eslint --fix lib"],
    checks: [`${eslint} lib`, "knip"],
  },
  xo: {
    files: typed({}, { xo: { rules: { "preserve-caught-error": "off" } } }),
    prepare: ["xo --fix src"],
    checks: ["xo src", "tsc"],
  },
  Biome: {
    files: typed({
      "biome.json": {
        overrides: [{ includes: ["src/zones/**"], formatter: { lineWidth: 110 } }],
        javascript: { formatter: { quoteStyle: "single" } },
      },
    }),
    prepare: ["biome check --write src"],
    checks: ["biome check --error-on-warnings src"],
  },
  "Biome, whose override of a bare folder does not apply": {
    files: typed({ "biome.json": { overrides: [{ includes: ["src"], formatter: { lineWidth: 120 } }] } }),
    prepare: ["biome format --write src"],
    checks: ["biome format src"],
  },
  "Biome 1": {
    files: typed({ "biome.json": {} }, { devDependencies: { "@biomejs/biome": "1.9.4" } }),
    prepare: ["biome1 check --write --unsafe src"],
    checks: ["biome1 check src"],
    isBare: true,
  },
  "Biome 1 with rules that the copy breaks": {
    files: typed(
      { "biome.json": '{\n"linter": { "rules": { "style": { "useBlockStatements": "error" } } } }' },
      { devDependencies: { "@biomejs/biome": "1.9.4" } },
    ),
    prepare: ["biome1 check --write --unsafe src biome.json"],
    checks: ["biome1 check src biome.json"],
    isBare: true,
  },
  "oxlint beside ESLint": {
    files: plain({
      ".oxlintrc.json": { rules: { curly: "error" } },
      "eslint.config.js": "module.exports = [{}];",
    }),
    checks: ["oxlint --deny-warnings lib", `${eslint} lib`],
  },
  "oxlint, when it reports comments that disable nothing": {
    files: plain(
      { ".oxlintrc.json": { categories: { correctness: "off" }, rules: { "no-debugger": "error" } } },
      { scripts: { lint: "oxlint --report-unused-disable-directives" } },
    ),
    checks: ["oxlint --deny-warnings --report-unused-disable-directives lib"],
  },
  "Prettier with an option that oxfmt lacks": formatted("prettier", {
    ".prettierrc": { experimentalTernaries: true },
  }),
  "oxlint and oxfmt": {
    files: typed({
      ".oxfmtrc.json": { semi: false },
      ".oxlintrc.json": {
        categories: { suspicious: "error", perf: "error" },
        rules: { "preserve-caught-error": "off" },
      },
    }),
    prepare: ["oxfmt src"],
    checks: ["oxlint --deny-warnings src", "oxfmt --check src"],
  },
  "Prettier with tabs and an override": formatted("prettier", {
    ".prettierrc.yaml":
      "useTabs: true\nsemi: false\noverrides:\n  - files: src/errmod/*\n    options:\n      printWidth: 60\n",
  }),
  "Prettier with .editorconfig": formatted(
    "prettier",
    { ".editorconfig": "[*]\nindent_size = 4\nindent_style = space\nmax_line_length = 110\n" },
    { prettier: {} },
  ),
  "Prettier with options that a program computes": formatted("prettier", {
    "prettier.config.js":
      'export default JSON.parse(\'{ "printWidth": 100, "singleQuote": true, "arrowParens": "avoid" }\');',
  }),
  "Prettier with flags in a script": formatted(
    "prettier --use-tabs --print-width 90",
    {},
    { scripts: { format: "prettier --use-tabs --print-width 90 --check src" } },
  ),
  "oxfmt with sorted imports and two .editorconfig files": formatted("oxfmt", {
    ".oxfmtrc.json": { sortImports: { order: "desc" } },
    ".editorconfig": "[*]\nindent_size = tab\ntab_width = 8\nquote_type = single\n",
    "src/.editorconfig": "[*]\nmax_line_length = 90\n",
  }),
  "Biome with .editorconfig": {
    files: typed({
      "biome.json": { formatter: { useEditorconfig: true } },
      ".editorconfig": "[*]\nindent_style = space\ntab_width = 8\nmax_line_length = 110\n",
    }),
    prepare: ["biome format --write src"],
    checks: ["biome format src"],
  },
  "ESLint's max-len": {
    files: typed({
      "eslint.config.js": `import ts from "typescript-eslint";
        export default ts.config(ts.configs.base, {
          files: ["**/*.ts"],
          rules: { "max-len": ["error", { code: 100, ignorePattern: "could not read .*instanceof" }] },
        });`,
    }),
    prepare: ["prettier --print-width 100 --write src"],
    checks: [`${eslint} src`],
  },
  "Prettier 2": formatted("prettier2", { ".prettierrc": { trailingComma: "es5", singleQuote: true } }),
  "Prettier 3.0": formatted("prettier30", { ".prettierrc": { printWidth: 100, tabWidth: 4 } }),
  "import/order": sorted("import", {
    "import/order": ["error", { "newlines-between": "always", alphabetize: { order: "asc" } }],
    "import/no-duplicates": "error",
    "import/newline-after-import": "error",
  }),
  "simple-import-sort": sorted("simple-import-sort", { "simple-import-sort/imports": "error" }),
  "c8 and Jest's coverage": {
    files: plain({
      "run.js": 'const { isValid } = require("./lib");\nisValid("1");\nisValid("{");\n',
      "run.test.js": 'test("runs", () => { require("./run.js"); });\n',
      "jest.config.json": {
        collectCoverageFrom: ["lib/**"],
        coverageThreshold: { global: { statements: 100, branches: 100, functions: 100, lines: 100 } },
      },
    }),
    checks: ["c8 --100 --all --include lib node run.js", "jest --coverage"],
  },
};

test.for(Object.entries(toolchains))(
  "a project still passes %s",
  ([, { files, prepare = [], checks, isBare }]) => {
    const dir = repository(files);
    if (isBare) rmSync(join(dir, "node_modules"));
    for (const command of [...prepare, ...checks]) passes(dir, command);
    const { summary } = JSON.parse(
      passes(dir, `errmod migrate ${existsSync(join(dir, "src")) ? "src" : "lib"} --format json`).replace(
        /errmod: warning.*\n$/,
        "",
      ),
    );
    expect(summary).toMatchObject({ converted: "src/index.ts" in files ? 8 : 2, unconverted: 0 });
    for (const command of checks) passes(dir, command);
    expect(passes(dir, "errmod runtime")).toContain("is up to date");
  },
);

test("the optional modules raise nothing either", () => {
  const { files, prepare = [], checks } = Object.values(toolchains)[0]!;
  const dir = repository({
    ...files,
    "biome.json": { formatter: { enabled: false }, assist: { enabled: false } },
    "src/use.ts": 'import "./errmod/crash.js";\nimport "./errmod/retry.js";\n',
  });
  for (const command of [...prepare, "errmod migrate src", "errmod runtime crash retry"])
    passes(dir, command);
  for (const command of [
    ...checks.slice(0, -1),
    "biome check --error-on-warnings src",
    "oxlint --deny-warnings src",
  ])
    passes(dir, command);
  expect(sh(dir, "knip --exclude files").output).not.toContain("errmod");
});

test("--tidy runs the project's own formatter", () => {
  const dir = repository(
    typed({ "prettier.config.js": "export default { experimentalTernaries: true, printWidth: 7 * 10 };" }),
  );
  const prettier = passes(dir, "node -p require('prettier/package.json').version");
  expect(prettier).toMatch(/^3\./);
  passes(dir, "node node_modules/prettier/bin/prettier.cjs --write src");
  passes(dir, "errmod migrate src --tidy");
  expect(read(dir, "src/index.ts")).toContain("is(error, ErrLate)");
  passes(dir, "node node_modules/prettier/bin/prettier.cjs --check src");
});

test("--tidy has the project's linter place the new imports, and takes no other fix of it", () => {
  const rules = {
    "simple-import-sort/imports": ["error", { groups: [["errmod"], ["^"]] }],
    "no-var": "error",
  };
  const dir = repository({ ...sorted("simple-import-sort", rules).files });
  passes(dir, "eslint --fix src");
  writeFiles(dir, {
    "src/index.ts": `${read(dir, "src/index.ts")}export var legacy = 1;\nvar old = 2;\nexport { old };\n`,
  });
  passes(dir, "errmod migrate src --tidy");
  expect(read(dir, "src/index.ts")).toMatch(/^import .*errmod[^]*var old/);
  expect(sh(dir, "eslint src").output).not.toContain("simple-import-sort");
});

test.for([
  [
    "xo",
    {
      "package.json": {
        type: "module",
        xo: {
          rules: {
            "import-x/order": ["error", { groups: ["parent", "builtin"], "newlines-between": "always" }],
          },
        },
      },
    },
    /errmod.*\n\nimport process/,
  ],
  [
    "Prettier",
    { "package.json": { type: "module" }, "prettier.config.js": "export default { tabWidth: 3 + 4 };" },
    /^ {7}try/m,
  ],
] as const)("--tidy gives %s a path that looks like a glob", ([, settings, tidied]) => {
  const text = `import process from 'node:process';\n
export function load() {
\ttry {
\t\treturn JSON.parse(process.title);
\t} catch (error) {
\t\tthrow new Error('load: ' + error.message);
\t}
}
`;
  const names = ["(shop)/[id]", "[[...rest]]", "{a,b}", "a+(b)"].map((folder) => `src/${folder}/page.js`);
  const dir = repository({
    ...settings,
    ...Object.fromEntries(names.map((name) => [name, text])),
    "src/a/page.js": "f( )",
  });
  passes(dir, "errmod migrate src --tidy");
  for (const name of names) expect(read(dir, name), name).toMatch(tidied);
  expect(read(dir, "src/a/page.js")).toBe("f( )");
});

test("--tidy has Biome sort the imports", () => {
  const actions = {
    source: { organizeImports: { level: "on", options: { groups: ["**/errmod/**", ":BLANK_LINE:", "**"] } } },
  };
  const dir = repository(typed({ "biome.json": { assist: { actions } } }));
  passes(dir, "biome check --write src");
  passes(dir, "errmod migrate src --tidy");
  passes(dir, "biome check src");
});

test("without oxfmt the copy goes on Prettier's list, and the report asks for --tidy", () => {
  const installed = project({});
  for (const name of ["bin", "dist", "package.json"])
    cpSync(join(root, name), join(installed, name), { recursive: true });
  mkdirSync(join(installed, "node_modules"));
  for (const name of readdirSync(join(root, "node_modules")).filter((each) => each !== "oxfmt"))
    symlinkSync(join(root, "node_modules", name), join(installed, "node_modules", name));
  const dir = repository(plain({ ".prettierrc": { semi: false } }));
  passes(dir, "prettier --write lib");
  expect(passes(dir, `node ${installed}/bin/errmod.cjs migrate --verbose`)).toMatch(
    /oxfmt.*can't be loaded. Pass --tidy/,
  );
  passes(dir, "prettier --check lib/errmod");
});

test.for(["prettier --write src", "biome format --write src"])(
  "a copy in format 1 is upgraded after %s",
  (command) => {
    const dir = repository({ ".prettierrc": { semi: false, singleQuote: true, printWidth: 60 } });
    cpSync(join(root, "__testfixtures__/released/typescript"), dir, { recursive: true });
    passes(dir, command);
    expect(passes(dir, "errmod runtime")).toContain("Updated src/errmod/index.ts");
    expect(Object.keys(contents(join(dir, "src/errmod"))).sort()).toEqual([
      ".gitattributes",
      "index.ts",
      "is.ts",
      "join.ts",
      "op.ts",
      "sentinels.ts",
      "value.ts",
    ]);
    passes(dir, "tsc");
  },
);
