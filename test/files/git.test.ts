import { chmodSync, existsSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { findUncommitted } from "../../src/host/git.js";
import { change } from "./changes.js";
import { git, put, repository, scratch } from "./scratch.js";

function uncommitted(root: string, names: string[]): string[] {
  return findUncommitted(
    diskHost,
    names.map((name) => change(root, name, () => "new")),
  ).map((path) => relative(root, path));
}

test("finds modified, staged and untracked files", () => {
  const root = repository({
    "é [a]/clean.ts": "a\n",
    "crlf.ts": "a\n",
    "modified.ts": "a\n",
    "staged.ts": "a\n",
  });
  put(root, { "crlf.ts": "a\r\n", "modified.ts": "b\n", "staged.ts": "b\n", "untracked.ts": "b\n" });
  git(root, ["add", "staged.ts"]);
  const dirty = ["modified.ts", "staged.ts", "untracked.ts"];
  expect(uncommitted(root, ["é [a]/clean.ts", "crlf.ts", "new.ts", ...dirty])).toEqual(dirty);
});

test("finds none outside git, and all before the first commit", () => {
  const root = scratch({ "a.ts": "a" });
  expect(uncommitted(root, ["a.ts"])).toEqual([]);
  git(root, ["init"]);
  expect(uncommitted(root, ["a.ts"])).toEqual(["a.ts"]);
});

test.each(["core.fsmonitor", "filter.mine.clean"])("does not run %s, which git status does", (setting) => {
  const root = repository({ "a.ts": "a", ".gitattributes": "*.ts filter=mine" });
  put(root, { "a.ts": "b", "hook.sh": "#!/bin/sh\ntouch ran\n" });
  chmodSync(join(root, "hook.sh"), 0o755);
  git(root, ["config", setting, join(root, "hook.sh")]);
  expect(uncommitted(root, ["a.ts"])).toEqual(["a.ts"]);
  expect(existsSync(join(root, "ran"))).toBe(false);
  git(root, ["status"]);
  expect(existsSync(join(root, "ran"))).toBe(true);
});
