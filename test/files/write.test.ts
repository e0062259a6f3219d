import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { rehearseChanges, writeChanges } from "../../src/host/write.js";
import type { Plan } from "../../src/plan/plan.js";
import type { Site } from "../../src/plan/site.js";
import { reportOutcome } from "../../src/report/outcome.js";
import { change } from "./changes.js";
import { contents, put, scratch } from "./scratch.js";

const toNew = (): string => "new";

test("writes old and new files, and keeps modes and links", () => {
  const root = scratch({ "run.js": "old", "real.ts": "old" });
  chmodSync(join(root, "run.js"), 0o775);
  symlinkSync("real.ts", join(root, "link.ts"));
  const changes = ["a/b/c.ts", "run.js", "link.ts"].map((name) => change(root, name, toNew));
  expect(writeChanges(diskHost, changes)).toEqual({ written: changes, failures: [], skipped: [] });
  expect(contents(root)).toEqual({ "a/b/c.ts": "new", "run.js": "new", "real.ts": "new" });
  expect(statSync(join(root, "run.js")).mode & 0o777).toBe(0o775);
  expect(lstatSync(join(root, "link.ts")).isSymbolicLink()).toBe(true);
});

test("a failure stops the changes that need it, directly or not, and no others", () => {
  const root = scratch({ "a.ts": "old", "b.ts": "old", "c.ts": "old", "d.ts": "old" });
  chmodSync(join(root, "a.ts"), 0o444);
  const site = (name: string): Site => {
    const place = { start: 0, end: 1, line: 1, column: 1 };
    return { ...place, path: join(root, name), transform: "is", text: "", fingerprint: "" };
  };
  const sentinel = (name: string, file: string) => {
    return {
      name,
      path: join(root, file),
      predicate: { message: name },
      isNew: true,
      producers: () => [],
      uses: [],
    };
  };
  const plan: Plan = {
    changes: [
      change(root, "a.ts", toNew),
      change(root, "b.ts", toNew, ["a.ts"]),
      change(root, "c.ts", toNew, ["b.ts"]),
      change(root, "d.ts", toNew),
    ],
    sites: [site("a.ts"), site("c.ts"), { ...site("c.ts"), ignored: "" }, site("d.ts")],
    sentinels: [sentinel("ErrLost", "a.ts"), sentinel("ErrKept", "d.ts")],
    classes: [],
    failures: [],
    notes: [{ id: "new-runtime", message: "errmod/ is new." }],
  };
  const result = writeChanges(diskHost, plan.changes);
  expect(contents(root)).toEqual({ "a.ts": "old", "b.ts": "old", "c.ts": "old", "d.ts": "new" });

  const discovery = { files: plan.changes.map(({ path }) => path), failures: [], notes: [] };
  expect(reportOutcome({ cwd: root, mode: "write", discovery, plan, result })).toMatchObject({
    summary: { files: 4, changedFiles: 1, converted: 1, unconverted: 2, ignored: 1 },
    sites: [
      { reason: "not-written" },
      { reason: "not-written" },
      { status: "ignored" },
      { status: "converted" },
    ],
    sentinels: [{ name: "ErrKept" }],
    failures: [{ file: "a.ts", message: "cannot be written: it is read-only" }],
    notes: [],
  });
});

test("leaves a file that changed, appeared or went since it was planned", () => {
  const root = scratch({ "changed.ts": "old", "gone.ts": "old" });
  const changes = ["changed.ts", "appeared.ts", "gone.ts", "same.ts"].map((name) =>
    change(root, name, toNew),
  );
  const theirs = { "changed.ts": "odd", "appeared.ts": "mine", "same.ts": "new" };
  put(root, theirs);
  rmSync(join(root, "gone.ts"));
  expect(writeChanges(diskHost, changes).failures.map((failure) => failure.message)).toEqual([
    expect.stringContaining("changed during the run"),
    expect.stringContaining("appeared during the run"),
    expect.stringContaining("removed during the run"),
  ]);
  expect(contents(root)).toEqual(theirs);
});

test("a character that the file's encoding lacks fails a rehearsal as it does a write", () => {
  const root = scratch({ "a.ts": Buffer.from("é", "latin1") });
  const changes = [change(root, "a.ts", () => "→")];
  expect(rehearseChanges(changes).failures).toHaveLength(1);
  expect(writeChanges(diskHost, changes)).toEqual(rehearseChanges(changes));
  expect(contents(root)).toEqual({ "a.ts": "é" });
});

test("removes the temporary files of dead runs only", () => {
  const dead = `.errmod-00000000-${spawnSync(process.execPath, ["--version"]).pid}.tmp`;
  const live = `.errmod-00000000-${process.ppid}.tmp`;
  const root = scratch({ [dead]: "", [live]: "", "notes.tmp": "" });
  writeChanges(diskHost, [change(root, "a.ts", toNew)]);
  expect(contents(root)).toEqual({ [live]: "", "notes.tmp": "", "a.ts": "new" });
});
