// The steps of a migration around its plan. None of them needs the compiler, so a cache can spare loading it.

import { dirname } from "node:path";
import { withPackageLocks } from "../host/host.js";
import { snapshotOf } from "../host/snapshot.js";
import { discover, type Discovery } from "../project/discover.js";
import { baselineComparer } from "../report/baseline.js";
import type { Settings } from "../settings/settings.js";
import { cacheFor } from "./cached-run.js";
import type { Migration, Result } from "./result.js";

/** Plans the changes to some files and carries them out. */
export type Migrator = (discovery: Discovery, settings: Settings) => Migration;

/** The whole result if the cache has it, and else the way to get it. */
export type Started = { recalled: Migration } | { finish(migrator: Migrator): Migration };

/** Finds the files among some files, folders and globs. Throws on a bad baseline. */
export function startMigration(paths: readonly string[], settings: Settings): Started {
  // Read first, so that a bad baseline stops the run before it writes.
  const compare = baselineComparer(settings);
  const compared = ({ report, changes, files }: Result): Migration => ({
    report: compare(report, files),
    changes,
  });
  const cache = cacheFor(paths, settings);
  const last = cache?.recall();
  if (last) return { recalled: compared(last) };

  const isWriting = settings.mode === "write";
  const watched = cache?.host ?? settings.host;
  // A run that had to wait for a lock plans on what the other wrote.
  const host = isWriting ? watched : snapshotOf(watched);
  const discovery = discover(paths, { ...settings, host });
  const { files } = discovery;
  return {
    finish(migrator) {
      const run = (): Migration => migrator(discovery, { ...settings, host, keep: cache?.keep });
      const result = { ...withPackageLocks(settings, isWriting ? files.map(dirname) : [], run), files };
      // The copy has all that a report works out on demand, so the cache learns which files that rests on.
      cache?.store({ ...result, report: structuredClone(result.report) }, discovery);
      return compared(result);
    },
  };
}
