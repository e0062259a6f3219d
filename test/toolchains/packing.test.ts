// npm and the compilers themselves say whether errmod has judged them rightly.
import { copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { seesLibrary } from "../../src/project/tsconfig.js";
import { scratch } from "../files/scratch.js";
import { type Files, project } from "../package/project.js";
import { passes } from "./project.js";

const check = "try { JSON.parse('1'); } catch (e) { throw new Error(`load: ${e}`); }\n";
const cjs = `module.exports = {};\n${check}`;
const compiled = (compilerOptions: object): Files => ({
  "tsconfig.json": { compilerOptions: { module: "nodenext", outDir: "dist", types: [], ...compilerOptions } },
  "src/a.ts": `export {};\n${check}`,
  ".gitignore": "dist",
});

test.for<[object, string, Files]>([
  [{ files: ["a.js"] }, "a.js", { "a.js": cjs }],
  [{ files: ["*.js"] }, "a.js", { "a.js": cjs }],
  [{ files: [], bin: "./a.js" }, "a.js", { "a.js": cjs }],
  [{ files: ["lib/*.js"] }, "lib/a.js", { "lib/a.js": cjs }],
  [{ files: ["lib/*"] }, "lib/a.js", { "lib/a.js": cjs }],
  [{ files: ["./lib/a.js", "!lib/*.map"] }, "lib/a.js", { "lib/a.js": cjs }],
  [{ files: ["lib", "!lib/*/**"] }, "lib/a.js", { "lib/a.js": cjs }],
  [{ files: ["lib", "!lib/*/"] }, "lib/a.js", { "lib/a.js": cjs }],
  [{ files: ["lib"] }, "lib/a.js", { "lib/a.js": cjs, "lib/.npmignore": "*/" }],
  [{ files: ["lib/core"] }, "lib/core/a.js", { "lib/core/a.js": cjs, "lib/b.js": "" }],
  [{}, "lib/a.js", { "lib/a.js": cjs, ".npmignore": "lib/*/" }],
  [{ files: ["dist/a.js"] }, "dist/a.js", compiled({})],
  [{ files: ["dist/src/*.js"] }, "dist/src/a.js", compiled({ rootDir: "." })],
])("what npm packs of %j still loads %s", ([manifest, entry, files]) => {
  const dir = project({ "package.json": { name: "kiln", version: "1.0.0", ...manifest }, ...files });
  expect(JSON.parse(passes(dir, "errmod migrate --format json")).summary.converted).toBe(1);
  if ("tsconfig.json" in files) passes(dir, "tsc");
  const [packed] = JSON.parse(passes(dir, "npm pack --dry-run --json --offline --loglevel=silent"));
  const installed = scratch();
  for (const { path } of packed.files) {
    mkdirSync(dirname(join(installed, path)), { recursive: true });
    copyFileSync(join(dir, path), join(installed, path));
  }
  passes(installed, `node ${entry}`);
});

test.for([import.meta.url, new URL("../../package.json", import.meta.url).href])(
  "no library is taken to have the cause option that lacks it in the compiler at %s",
  (from) => {
    const ts = createRequire(from)("typescript");
    const folder = dirname(ts.getDefaultLibFilePath({}));
    const declaresCause = (file: string): boolean => {
      const text = ts.sys.readFile(join(folder, file));
      const others = ts.preProcessFile(text).libReferenceDirectives;
      return (
        text.includes("interface ErrorOptions ") ||
        others.some(({ fileName }) => declaresCause(ts.libMap.get(fileName)))
      );
    };
    const files = [...new Set<string>(ts.libMap.values())];
    const taken = files.filter((file) => seesLibrary({ options: { lib: [file] } } as never, "es2022.error"));
    expect(taken).toEqual(files.filter(declaresCause));
  },
);
