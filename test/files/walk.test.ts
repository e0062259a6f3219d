import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { type WalkOptions, listFiles } from "../../src/host/walk.js";
import { git, scratch } from "./scratch.js";

function list(root: string, options?: WalkOptions): string[] {
  return listFiles(diskHost, root, options).map((path) => relative(root, path));
}

test("lists what git lists", () => {
  const names = [
    "a.ts",
    "a.log",
    "keep.log",
    "Build/a.ts",
    "build/a.ts",
    "top.ts",
    "p/top.ts",
    "p/build/a.ts",
    "p/build/a.log",
    "p/own.ts",
    "p/q/own.ts",
    "p/b.log",
    "own.ts",
    "é [x]/a.ts",
    ".hidden/a.ts",
    ".../a.ts",
  ];
  const root = scratch({
    ...Object.fromEntries(names.map((name) => [name, ""])),
    ".gitignore": "\ufeff*.log\r\n!keep.log\r\nbuild/\r\n/top.ts\r\n",
    "p/.gitignore": "!build/\n/own.ts\n!b.log\n",
  });
  const outsideGit = list(root);
  git(root, ["init"]);
  const expected = git(root, ["ls-files", "-z", "--others", "--exclude-standard"])
    .split("\0")
    .filter(Boolean);
  expect(expected).toContain("p/build/a.ts");
  expect(list(root)).toEqual(expected.sort());
  expect(outsideGit).toEqual(expected);
});

test("honours the folders above, up to the git root", () => {
  const root = scratch({
    ".gitignore": "outer.ts",
    "repo/.git/HEAD": "",
    "repo/.gitignore": "src/made.ts",
    "repo/src/made.ts": "",
    "repo/src/outer.ts": "",
  });
  expect(list(join(root, "repo/src"))).toEqual(["outer.ts"]);
});

test("lists a root that is itself ignored", () => {
  const root = scratch({ ".gitignore": "*", "work/a.ts": "" });
  expect(list(join(root, "work"))).toEqual(["a.ts"]);
});

test("skips node_modules and links", () => {
  const root = scratch({ "package.json": "", "node_modules/m/a.js": "", "p/package.json": "", "s/a.ts": "" });
  symlinkSync(root, join(root, "s/loop"));
  symlinkSync("a.ts", join(root, "s/link.ts"));
  expect(list(root)).toEqual(["p/package.json", "package.json", "s/a.ts"]);
});

test("tells of a folder that cannot be listed", () => {
  const missing = join(scratch(), "missing");
  const unreadable: string[] = [];
  expect(list(missing, { onUnreadable: (folder) => unreadable.push(folder) })).toEqual([]);
  expect(unreadable).toEqual([missing]);
});
