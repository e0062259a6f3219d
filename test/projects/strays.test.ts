// Files that a run has no business in.
import { expect, test } from "vitest";
import { changedFiles, plan, project, strict } from "./migration.js";

const sourcesChanged = (root: string): string[] =>
  changedFiles(root, plan(root))
    .filter((name) => !name.includes("errmod/"))
    .sort();

const rethrow =
  'export function load() { try { JSON.parse("{"); } catch (e) { throw new Error("load: " + e.message); } }';
const typed = rethrow.replace("(e)", "(e: any)");
const config = (outDir?: string) => ({ compilerOptions: { ...strict, outDir }, include: ["src"] });

test.for([
  ["a tsconfig's output", { "tsconfig.build.json": config("made"), "made/load.js": rethrow }, []],
  ["a bundler's output", { "dist/load.js": rethrow }, []],
  ["a script for the build", { "build/load.js": rethrow }, ["build/load.js"]],
] as [string, object, string[]][])(
  "%s that is committed is edited only if it is the author's",
  ([, files, own]) =>
    expect(sourcesChanged(project({ "src/load.ts": typed, ...files }))).toEqual([...own, "src/load.ts"]),
);

test.for([
  ["a word in a file that the check does not import", "duplicate", "", false],
  ["a word in a file that it imports", "duplicate", 'import "./users.js";', true],
  ["a phrase", "duplicate user name", "", true],
] as [string, string, string, boolean][])("a throw is linked, or not, by %s", ([, text, head, isLinked]) => {
  const root = project({
    "package.json": { type: "module" },
    "src/users.js": 'export function add() { throw new Error("duplicate user name given"); }',
    "src/tags.js": `${head}
      export function tag(work) { try { work(); } catch (e) { return e.message.includes("${text}"); } }`,
  });
  expect(sourcesChanged(root)).toEqual(isLinked ? ["src/tags.js", "src/users.js"] : ["src/tags.js"]);
});
