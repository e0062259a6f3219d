import { join } from "node:path";
import { diffArrays } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { writeChanges } from "../../src/host/write.js";
import { diffBytes, diffRoot } from "../../src/report/formats/diff.js";
import { findDifferences } from "../../src/collections/line-diff.js";
import { change } from "./changes.js";
import { contents, git, repository, savedForms, scratch, type Files } from "./scratch.js";

function expectSameAsWriting(files: Files, edits: Record<string, (text: string) => string>): void {
  const [patched, written] = [repository(files), scratch(files)];
  const changes = (root: string) => Object.entries(edits).map(([name, edit]) => change(root, name, edit));
  git(patched, ["apply"], diffBytes(changes(patched), patched));
  expect(writeChanges(diskHost, changes(written)).failures).toEqual([]);
  expect(contents(patched)).toEqual(contents(written));
}

const text = `// café\n${Array.from({ length: 30 }, (_, n) => `line(${n});\n`).join("")}`;
const edit = (old: string): string =>
  `top();\n${old.replace("line(12)", "é(12)").replace("line(29)", "last()")}`;

test.each(Object.entries(savedForms))("git apply gives the bytes of a write for %s", (_, save) => {
  expectSameAsWriting({ "a.ts": save(text) }, { "a.ts": edit });
});

test.each(["a b.ts", "dé jà/ü.ts", 'q"\\.ts', "tab\there\n.ts", "日本語.ts", "-x.ts"])(
  "and for the name %j",
  (name) => {
    expectSameAsWriting({ [name]: text }, { [name]: edit, [`new/${name}`]: () => text });
  },
);

test("and for any mix of lines and line ends", () => {
  const piece = fc.constantFrom("a\n", "b\n", "a\r\n", "\n", "c\r", "d", "-- x\n", "\\ y\n");
  const file = fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));
  const pairs = fc.sample(fc.tuple(file, file), { seed: 1, numRuns: 200 });
  expectSameAsWriting(Object.fromEntries(pairs.map(([before], n) => [`${n}.ts`, before])), {
    ...Object.fromEntries(pairs.map(([, after], n) => [`${n}.ts`, () => after])),
    "empty.ts": () => "",
  });
});

test("reads as git's own diff does", () => {
  const root = repository({ "a.ts": text });
  const changes = [change(root, "a.ts", edit)];
  writeChanges(diskHost, changes);
  const gits = git(root, ["diff"])
    .replace(/^index .*\n/m, "")
    .replace(/^(@@.*@@).*/gm, "$1");
  expect(diffBytes(changes, root).toString()).toBe(gits);
});

const editCount = (before: string[], after: string[]): number =>
  findDifferences(before, after).reduce((sum, d) => sum + d.oldEnd - d.oldStart + d.newEnd - d.newStart, 0);

test("finds the fewest edits in a small file", () => {
  const lines = fc.array(fc.constantFrom(..."abcdef"), { maxLength: 60, size: "max" });
  const isShortest = fc.property(lines, lines, (before, after) => {
    const edits = diffArrays(before, after).filter((part) => part.added || part.removed);
    expect(editCount(before, after)).toBe(edits.reduce((sum, part) => sum + part.count, 0));
  });
  fc.assert(isShortest, { seed: 1, numRuns: 300 });
});

test("twenty thousand edits among lines that all repeat stay that many", () => {
  const block = (line: string): string[] => ["try {", "f();", "} catch (e) {", line, "}", ""];
  const before = [...Array.from({ length: 20_000 }, () => block("old")).flat(), "old", "new"];
  const after = [...Array.from({ length: 20_000 }, () => block("new")).flat(), "old", "new"];
  expect(editCount(before, after)).toBe(40_000);
  expectSameAsWriting({ "a.ts": before.join("\n") }, { "a.ts": () => after.join("\n") });
});

test("paths start at the git root, or else at the working directory", () => {
  const files = { "p/package.json": "{}", "p/src/a.ts": "" };
  const [inGit, outside] = [repository(files), scratch(files)];
  const rootOf = (root: string, cwd: string): string =>
    diffRoot(diskHost, [change(root, "p/src/a.ts", edit)], cwd);
  expect(rootOf(inGit, join(inGit, "p/src"))).toBe(inGit);
  expect(rootOf(inGit, outside)).toBe(inGit);
  expect(rootOf(outside, outside)).toBe(outside);
  expect(rootOf(outside, inGit)).toBe(join(outside, "p"));
});
