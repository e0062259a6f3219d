import { describe, expect, test } from "vitest";
import { type Files, type Options, changedFiles, plan, project, strict } from "./migration.js";

const wrapping = "try { JSON.parse('{'); } catch (e) { throw new Error(`load: ${e}`); }";
const checking =
  "try { JSON.parse('{'); } catch (e) { console.log(e instanceof Error && e.message.includes('bad JSON')); }";
const module = `export {};\n${wrapping}`;

describe("a file that can't import the runtime", () => {
  const compiled = (compilerOptions: object, rest = {}): Files => ({
    "tsconfig.json": { compilerOptions: { ...strict, ...compilerOptions }, ...rest },
    "src/a.ts": `export {};\n${checking}`,
  });
  test.for<[string, string, Files, Options?]>([
    ["a browser script", "classic-script", { "src/a.js": `document.title = "a";\n${checking}` }],
    ["a script with no sign of a module", "classic-script", { "src/a.js": checking }],
    [
      "a UMD file",
      "classic-script",
      { "src/a.js": `if (typeof module === "object") module.exports = {};\n${checking}` },
    ],
    ["a global TypeScript file", "classic-script", { "src/a.ts": checking }],
    [
      "CommonJS under verbatimModuleSyntax",
      "no-runtime",
      {
        ...compiled({ module: "nodenext", verbatimModuleSyntax: true }),
        "src/a.ts": `export = {};\n${checking}`,
      },
    ],
    [
      "a composite project that lists each file",
      "no-runtime",
      compiled({ composite: true }, { files: ["src/a.ts"] }),
    ],
    [
      "a runtimeDir outside rootDir",
      "no-runtime",
      compiled({ rootDir: "src" }),
      { runtimeDir: "vendor/errmod" },
    ],
  ])("is reported: %s", ([, reason, files, options]) => {
    const result = plan(project(files), options);
    expect(result.sites).toMatchObject([{ status: "unconverted", reason }]);
    expect(result.changes).toEqual([]);
  });
});

describe("a broken configuration is named once, and other packages are still done", () => {
  test.for([
    ["a tsconfig that is not JSON", "tsconfig.json", '{ "compilerOptions": {'],
    ["a tsconfig whose base is missing", "tsconfig.json", '{ "extends": "./base.json" }'],
    ["a tsconfig that extends itself", "tsconfig.json", '{ "extends": "./tsconfig.json" }'],
    ["a tsconfig that is a list", "tsconfig.json", "[]"],
    ["a package.json that is not JSON", "package.json", "{ name"],
  ])("%s", ([, name, text]) => {
    const root = project({
      "bad/package.json": {},
      [`bad/${name}`]: text,
      "bad/a.ts": module,
      "bad/b.ts": module,
      "good/package.json": {},
      "good/a.ts": module,
    });
    const result = plan(root);
    expect(result.failures).toEqual([{ file: `bad/${name}`, message: expect.stringMatching(/^.+$/) }]);
    expect(changedFiles(root, result).filter((file) => !file.startsWith("good/errmod/"))).toEqual([
      "good/a.ts",
    ]);
  });
});

test("a base in a package that is not installed is no failure", () => {
  const result = plan(
    project({ "tsconfig.json": { extends: "@tsconfig/node20/tsconfig.json" }, "src/a.ts": module }),
  );
  expect(result).toMatchObject({ failures: [], sites: [{ status: "converted" }] });
});

test("without rootDir, the copy stays within the folder that the output mirrors", () => {
  const root = project({
    "tsconfig.json": { compilerOptions: { outDir: "dist" }, include: ["src"] },
    "src/server/a.ts": module,
    "src/server/jobs/b.ts": module,
  });
  expect(changedFiles(root, plan(root))).toContain("src/server/errmod/index.ts");
});

test("a file that is no valid code fails with the line and the cause", () => {
  const { failures } = plan(project({ "src/rule.js": "\nconst stage = @@STAGE@@;\nthrow stage;" }));
  expect(failures).toEqual([
    { file: "src/rule.js", message: expect.stringMatching(/^cannot be parsed: line 1: /) },
  ]);
});
