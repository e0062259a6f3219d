import { join } from "node:path";
import { expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import {
  compareWithBaseline,
  readBaseline,
  type Scope,
  updateBaseline,
  writeBaseline,
} from "../../src/report/baseline.js";
import { transformNames } from "../../transforms/rules.js";
import { site } from "../report/samples.js";
import { read, scratch } from "./scratch.js";

function scopeOf(cwd: string, files: string[], transforms: Scope["transforms"] = transformNames): Scope {
  return { host: diskHost, cwd, files: new Set(files.map((file) => join(cwd, file))), transforms };
}

test("counts identical sites in each file, whatever their lines", () => {
  const scope = scopeOf(scratch(), ["a.ts", "b.ts"]);
  const a = site({ file: "a.ts" });
  const entries = updateBaseline(
    [a, a, { ...a, fingerprint: "gone" }, { ...a, status: "ignored" }],
    [],
    scope,
  );
  const now = [{ ...a, status: "ignored" as const }, { ...a, line: 50 }, a, a, { ...a, file: "b.ts" }];
  const { sites, gone } = compareWithBaseline(now, entries, scope);
  expect(sites.map((marked) => marked.baseline)).toEqual([undefined, "known", "known", "new", "new"]);
  expect(gone).toBe(1);
});

test("an update keeps what the run did not look at, unless its file is gone", () => {
  const root = scratch({ "a.ts": "", "b.ts": "" });
  const sites = [
    site({ file: "a.ts", transform: "is" }),
    site({ file: "a.ts", transform: "as" }),
    site({ file: "b.ts", transform: "is" }),
    site({ file: "deleted.ts" }),
  ];
  const entries = updateBaseline(sites, [], scopeOf(root, ["a.ts", "b.ts", "deleted.ts"]));
  expect(updateBaseline([], entries, scopeOf(root, ["a.ts"], ["is"]))).toEqual([entries[1], entries[2]]);
});

test("the file is sorted, and its paths start at its own folder", () => {
  const root = scratch();
  const file = join(root, "ci/baseline.json");
  const entries = updateBaseline([site({ file: "b.ts" }), site({ file: "a.ts" })], [], scopeOf(root, []));
  writeBaseline(diskHost, file, entries);
  expect(Object.keys(JSON.parse(read(root, "ci/baseline.json")).files)).toEqual(["../a.ts", "../b.ts"]);
  expect(readBaseline(diskHost, file, root)).toEqual(entries.toReversed());
  writeBaseline(diskHost, file, []);
  expect(JSON.parse(read(root, "ci/baseline.json"))).toEqual({ version: 1, files: {} });
});

test.each([
  ['{ "name": "app", "version": "1.0.0" }', "not an errmod baseline"],
  ['{ "version": 2 }', "version 2 baseline"],
  ['{ "version": 1, "files": { "a.ts": [{}] } }', 'each entry of "a.ts" needs'],
  ["{\n<<<<<<< HEAD\n}", "invalid JSON on line 2"],
])("refuses %j", (text, cause) => {
  const root = scratch({ "b.json": text });
  expect(() => readBaseline(diskHost, join(root, "b.json"), root)).toThrow(new RegExp(`^b.json: .*${cause}`));
});
