// ERRMOD_PROPERTY_RUNS sets the number of histories, and ERRMOD_PROPERTY_SEED their seed.
import { cpSync, existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import type { Flags } from "../../src/settings/settings.js";
import { contents, git, scratch } from "../files/scratch.js";
import { outcome, set, settledHost, start, versions } from "./world.js";

const numRuns = Number(process.env.ERRMOD_PROPERTY_RUNS ?? 6);
const seed = Number(process.env.ERRMOD_PROPERTY_SEED ?? 1);

const edits = Object.entries(versions).flatMap(([name, texts]) => texts.map((text) => ({ name, text })));
const sources = Object.keys(versions).filter((name) => name.startsWith("src/"));

const runs: { flags: Flags; paths?: string[] }[] = [
  { flags: { dryRun: true } },
  { flags: { check: true } },
  { flags: { dryRun: true, transform: ["errorf"] } },
  { flags: { dryRun: true }, paths: ["src/load.ts", "src/check.ts"] },
  { flags: { dryRun: true, ignore: ["errors.ts"] } },
];

const step = fc.oneof(
  { weight: 16, arbitrary: fc.record({ edit: fc.constantFrom(...edits) }) },
  {
    weight: 1,
    arbitrary: fc.record({ rename: fc.tuple(fc.constantFrom(...sources), fc.constantFrom(...sources)) }),
  },
  { weight: 1, arbitrary: fc.record({ remove: fc.constantFrom(...sources) }) },
  { weight: 2, arbitrary: fc.record({ run: fc.constantFrom(...runs) }) },
  { weight: 1, arbitrary: fc.constantFrom({ write: true }, { move: true }) },
);

function copyOf(root: string): string {
  const copy = scratch();
  cpSync(root, copy, { recursive: true });
  return copy;
}

test("after any edits, renames, deletions and changes of settings, a cached run gives what a cold one does", () => {
  const history = fc.array(step, { minLength: 25, maxLength: 25 });
  const property = fc.property(
    history,
    fc.boolean(),
    fc.constantFrom(settledHost, settledHost, diskHost),
    (steps, isInGit, host) => {
      const cache = { cache: true, cacheLocation: scratch() };
      let root = start(scratch());
      if (isInGit) git(root, ["init"]);
      let { flags, paths } = runs[0]!;
      outcome(root, { ...flags, ...cache }, paths, host);

      for (const each of steps) {
        if ("edit" in each) set(root, each.edit.name, each.edit.text);
        if ("remove" in each) set(root, each.remove, undefined);
        if ("rename" in each && existsSync(join(root, each.rename[0])))
          renameSync(join(root, each.rename[0]), join(root, each.rename[1]));
        if ("run" in each) ({ flags, paths } = each.run);
        if ("move" in each) root = copyOf(root);
        if ("write" in each) {
          const twin = copyOf(root);
          expect(outcome(root, cache, paths, host)).toBe(outcome(twin, {}, paths));
          expect(contents(root)).toEqual(contents(twin));
        }
        expect(outcome(root, { ...flags, ...cache }, paths, host)).toBe(outcome(root, flags, paths));
      }
    },
  );
  fc.assert(property, { numRuns, seed, endOnFailure: true });
});

test("a check, which makes no texts, reports what a dry run does", () => {
  const property = fc.property(fc.array(fc.constantFrom(...edits), { maxLength: 8 }), (chosen) => {
    const root = start(scratch());
    for (const { name, text } of [{ name: "src/View.vue", text: versions["src/View.vue"]![1] }, ...chosen])
      set(root, name, text);
    const reportOf = (flags: Flags): object => {
      const [report] = JSON.parse(outcome(root, flags));
      // Only a diff has a new folder to commit.
      return { ...report, mode: undefined, notes: report.notes.filter(({ id }) => id !== "new-runtime") };
    };
    expect(reportOf({ check: true })).toEqual(reportOf({ dryRun: true }));
  });
  fc.assert(property, { numRuns: 2 * numRuns, seed });
});
