import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { type DiscoverOptions, type Discovery, discover } from "../../src/project/discover.js";
import { put, scratch } from "./scratch.js";

function project(): string {
  const names = [
    "package.json",
    "README.md",
    "docs/a.md",
    "dist/a.js",
    "node_modules/m/a.js",
    "test/a.ts",
    "src/a.ts",
    "src/a.test.ts",
    "src/a.d.ts",
    "src/a.min.js",
    "src/made.ts",
    "src/[id]/b.tsx",
    "src/old/c.cjs",
  ];
  return scratch({ ...Object.fromEntries(names.map((name) => [name, ""])), ".gitignore": "dist\nmade.ts" });
}

function find(cwd: string, paths: string[], options: Partial<DiscoverOptions> = {}): Discovery {
  const found = discover(paths, { host: diskHost, cwd, ...options });
  return { ...found, files: found.files.map((path) => relative(cwd, path)) };
}

const all = ["src/[id]/b.tsx", "src/a.ts", "src/old/c.cjs"];

test.each([
  [["."], all],
  [["src/", "src/a.ts", "./src/old", "src/**/*.ts"], all],
  [["src/*.ts"], ["src/a.ts"]],
  [["./**/*.{tsx,cjs}"], ["src/[id]/b.tsx", "src/old/c.cjs"]],
  [["*/old/"], ["src/old/c.cjs"]],
  [["{src,lib}/a.ts"], ["src/a.ts"]],
  [["src/[id]"], ["src/[id]/b.tsx"]],
  [
    ["src", "!src/old"],
    ["src/[id]/b.tsx", "src/a.ts"],
  ],
  [["src", "README.md", "dist", "node_modules", "test"], all],
])("%j gives each file once", (paths, files) => {
  expect(find(project(), paths)).toMatchObject({ files, failures: [] });
});

test("takes absolute globs, and paths above the working directory", () => {
  const root = project();
  expect(find(root, [join(root, "src/*.ts")]).files).toEqual(["src/a.ts"]);
  expect(find(join(root, "docs"), ["../src/*.ts"]).files).toEqual(["../src/a.ts"]);
});

test.each(["old", "old/", "src/old", "./src/old/**", "*.cjs", "**/old/**"])("ignores %s", (glob) => {
  const root = project();
  const ignore = [{ glob, folder: root }];
  expect(find(root, ["src", "src/old/c.cjs"], { ignore }).files).toEqual(["src/[id]/b.tsx", "src/a.ts"]);
});

test("an ignore pattern without a folder reaches outside the working directory", () => {
  const cwd = join(project(), "docs");
  expect(find(cwd, ["../src"], { ignore: [{ glob: "old", folder: cwd }] }).files).toHaveLength(2);
});

test("includes tests if asked", () => {
  expect(find(project(), ["."], { includeTests: true }).files).toEqual(
    [...all, "src/a.test.ts", "test/a.ts"].sort(),
  );
});

test("tests are judged from the package's root", () => {
  const root = project();
  put(root, {
    "test/app/package.json": "",
    "test/app/a.ts": "",
    "packages/test/package.json": "",
    "packages/test/a.ts": "",
  });
  expect(find(root, ["test/app"]).files).toEqual(["test/app/a.ts"]);
  expect(find(root, ["."]).files).toEqual(["packages/test/a.ts", ...all]);
});

test.each([
  ["src/a.test.ts", "--include-tests"],
  ["test/a.ts", "--include-tests"],
  ["src/made.ts", ".gitignore"],
  ["dist/a.js", ".gitignore"],
  ["src/a.d.ts", "declaration"],
  ["src/a.min.js", "minified"],
  ["node_modules/m/a.js", "node_modules"],
])("%s, named alone as by a commit hook, gets a note and no failure", (file, why) => {
  const notes = [{ id: "skipped", file, message: expect.stringContaining(why) }];
  expect(find(project(), [file])).toMatchObject({ files: [], failures: [], notes });
});

test.each([
  ["scr", "no such file"],
  ["", "empty"],
  ["docs", "matches no source file"],
  ["src/*.mjs", "matches no source file"],
  ["lib/**", "matches no source file"],
  ["README.md", "not a JavaScript or TypeScript file"],
  ["test", "--include-tests"],
  ["dist", ".gitignore"],
  ["!src", "only excludes"],
])("%j alone is a failure", (file, why) => {
  const failures = [{ file, message: expect.stringContaining(why) }];
  expect(find(project(), [file])).toMatchObject({ files: [], failures });
});

test("a path that matches nothing does not stop the others", () => {
  expect(find(project(), ["scr", "src"])).toMatchObject({ files: all, failures: [{ file: "scr" }] });
});

test("working inside an ignored folder or node_modules is allowed", () => {
  const root = project();
  expect(find(join(root, "dist"), ["."]).files).toEqual(["a.js"]);
  expect(find(join(root, "node_modules/m"), ["."]).files).toEqual(["a.js"]);
});

test("follows only a link to a folder that is named", () => {
  const root = project();
  const outside = scratch({ "x.ts": "" });
  symlinkSync(outside, join(root, "src/out"));
  symlinkSync(join(outside, "x.ts"), join(root, "src/x.ts"));
  symlinkSync("src", join(root, "alias"));
  expect(find(root, ["src", "src/**", "alias", "alias/a.ts", "src/x.ts"])).toMatchObject({
    files: all,
    notes: [
      { file: "src/a.min.js" },
      { file: "src/x.ts", message: expect.stringContaining("symbolic link") },
    ],
  });
});

test("no path means the package around the working directory, components included", () => {
  const root = scratch({ "package.json": "{}", "src/A.vue": "", "lib/b.js": "" });
  expect(find(join(root, "src"), []).files).toEqual(["../lib/b.js", "A.vue"]);
});

const routes = ["(admin)", "admin", "[...slug]", "[id]", "i", "legacy"];
const routed = (): string => scratch(Object.fromEntries(routes.map((name) => [`src/${name}/a.js`, ""])));

test.for([
  ["src/(admin)", "(admin)"],
  ["src/[...slug]/**", "[...slug]"],
  ["src/[id]", "[id]"],
  ["[id]", "[id]"],
  ["**/(admin)/*.js", "(admin)"],
  ["src/[ij]", "i"],
  ["/src/legacy", "legacy"],
])("the pattern %s means the folder %s", ([glob = "", folder]) => {
  const root = routed();
  const { files, notes } = find(root, ["src"], { ignore: [{ glob, folder: root }] });
  expect(files).toEqual(routes.flatMap((name) => (name === folder ? [] : `src/${name}/a.js`)).sort());
  expect(notes).toEqual([]);
  if (glob.startsWith("src")) expect(find(root, [`${glob}/*.js`]).files).toEqual([`src/${folder}/a.js`]);
});

test("a pattern that matches nothing gets a note, and one for files outside the run does not", () => {
  const root = routed();
  const ignore = ["src/legasy", "src/leg*"].map((glob) => ({ glob, folder: root }));
  expect(find(root, ["src/admin"], { ignore }).notes).toEqual([
    { id: "unused-pattern", message: expect.stringContaining("src/legasy") },
  ]);
});
