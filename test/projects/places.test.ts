import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { git, put } from "../files/scratch.js";
import { changedFiles, type Files, migrate, plan, project } from "./migration.js";

const handler = "try { JSON.parse('{'); } catch (e) { throw new Error(`load: ${e}`); }";
const [esm, cjs] = [`export {};\n${handler}`, `module.exports = {};\n${handler}`];
const using = (name: string): Files => ({
  "package.json": { type: "module", dependencies: { [name]: "*" } },
});

describe("the copy stays out of", () => {
  const loading = (code: string): Files => ({ "lib/a.js": cjs, "lib/index.js": code });
  test.for<[string, string, Files]>([
    [
      "Next.js's app",
      "lib",
      { ...using("next"), "app/a.js": `import "../lib/b.js";\n${esm}`, "lib/b.js": "" },
    ],
    [
      "Next.js's pages",
      ".",
      { ...using("next"), "tsconfig.json": {}, "pages/api/a.js": esm, "pages/index.tsx": "" },
    ],
    ["Expo Router's app", ".", { ...using("expo-router"), "app/a.js": esm }],
    ["Nuxt's plug-ins", ".", { ...using("nuxt"), "tsconfig.json": {}, "plugins/a.js": esm, "app.ts": "" }],
    ["Vercel's functions", ".", { "vercel.json": {}, "api/a.js": cjs, "site.ts": "" }],
    [
      "the functions that netlify.toml names",
      ".",
      { "netlify.toml": '[build]\nfunctions = "server"', "server/a.js": cjs },
    ],
    [
      "a folder that is listed and required",
      ".",
      loading('for (const name of fs.readdirSync(__dirname)) require("./" + name);'),
    ],
    [
      "one that is named by a constant",
      ".",
      loading(
        'const dir = path.join(__dirname, "..", "lib");\nfs.readdirSync(dir).map((name) => require(name));',
      ),
    ],
    ["one that a library loads", ".", loading('module.exports = require("require-directory")(module);')],
    ["a folder that git ignores", ".", { ".gitignore": "lib/*/", "lib/a.js": cjs }],
    [
      "the root, for code that a client and a server share",
      "shared",
      { "tsconfig.json": {}, "server/a.ts": "", "shared/text/a.ts": esm },
    ],
    ["nothing, where a folder is only listed", "lib", loading("console.log(fs.readdirSync(__dirname));")],
    [
      "nothing, where another folder is loaded",
      "lib",
      loading("fs.readdirSync(`${__dirname}/plugins`).map((name) => require(name));"),
    ],
    ["nothing, where app is no router's", "app", { "app/a.js": cjs }],
  ])("%s", ([, folder, files]) => {
    const root = project(files);
    expect(changedFiles(root, migrate(root)).map((name) => dirname(dirname(name)))[0]).toBe(folder);
  });
});

test("the report says that the folder is new, and when there are several", () => {
  const notesOf = (files: Files): string[] => plan(project(files)).notes.map(({ id }) => id);
  expect(notesOf({ "lib/a.js": cjs })).toEqual(["new-runtime"]);
  expect(
    notesOf({
      "a/package.json": {},
      "a/a.js": cjs.repeat(11),
      "b/package.json": {},
      "b/b.js": cjs.repeat(11),
    }),
  ).toContain("several-runtimes");
});

test("without a runtime, what is linked is no site for a later run", () => {
  const root = project({ "lib/a.js": cjs });
  expect(changedFiles(root, migrate(root, { runtime: false }))).toEqual(["lib/a.js"]);
  expect(plan(root).sites).toEqual([]);
});

test("in a repository, git says which files count", () => {
  const root = project({
    ".gitignore": "outside/\nBuild/",
    "outside/kept.js": cjs,
    "outside/other.js": cjs,
    "scratch/a.js": cjs,
    "build/a.js": cjs,
    "inner/a.js": cjs,
  });
  for (const folder of [root, join(root, "inner")]) git(folder, ["init"]);
  git(root, ["config", "core.ignorecase", "true"]);
  git(root, ["add", "--force", "outside/kept.js"]);
  put(root, { ".git/info/exclude": "scratch/" });

  const filesOf = (...paths: string[]): string[] => plan(root, { paths }).sites.map(({ file }) => file);
  expect(filesOf(".")).toEqual(["outside/kept.js"]);
  expect(plan(root).notes).toContainEqual(expect.objectContaining({ id: "skipped", file: "inner" }));
  expect(filesOf("outside/kept.js", "outside/other.js", "scratch/a.js")).toEqual(["outside/kept.js"]);
  expect(filesOf("inner")).toEqual(["inner/a.js"]);
});

test("a broken tsconfig that only the choice of a place meets costs the file that needs the place", () => {
  const rethrow = `export function load(text: string) {
try { return JSON.parse(text); } catch (e) { throw new Error("load: " + (e as Error).message); }
}`;
  const tsconfig = { compilerOptions: { target: "es2022", module: "preserve", noEmit: true } };
  const root = project({
    "tsconfig.json": "{ broken",
    "api/tsconfig.json": tsconfig,
    "api/load.ts": rethrow,
    "other/package.json": { name: "other" },
    "other/tsconfig.json": tsconfig,
    "other/load.ts": rethrow,
  });
  const planned = plan(root);
  expect(planned.failures).toHaveLength(1);
  expect(changedFiles(root, planned)).toEqual(["other/errmod/index.ts", "other/load.ts"]);
});

test("a file takes the copy above it, and not a nearer one that a folder below has for itself", () => {
  const root = project({
    "lib/jobs/resize/index.js": 'const a = require("./a");\nmodule.exports = { handler: a };',
    "lib/jobs/resize/a.js":
      "module.exports = (e) => { try { e(); } catch (e) { return e.message.includes('a b'); } };",
    "lib/a.js": "module.exports = (e) => { try { e(); } catch (e) { return e.message.includes('c d'); } };",
    "lib/jobs/wait.js": cjs,
  });
  const { changes } = migrate(root);
  expect(changes.find(({ path }) => path.endsWith("wait.js"))?.after).toContain("require('../errmod')");
});
