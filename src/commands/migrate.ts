// The steps of a migration around its plan. None of them needs the compiler, so a cache can spare loading it.

import { dirname } from "node:path";
import { type Cache, openCache } from "../cache/cache.js";
import { exists, withPackageLocks } from "../host/host.js";
import type { FileChange } from "../host/write.js";
import { discover, type Discovery } from "../project/discover.js";
import { isComponentFile } from "../project/file-kinds.js";
import { selectionOf, type View, viewOf } from "../project/view.js";
import { applyBaseline, readBaseline } from "../report/baseline.js";
import type { Report } from "../report/report.js";
import type { Settings } from "../settings/settings.js";

export interface Migration {
  report: Report;
  /** What was written, or would be. A run that neither writes nor shows them may have none. */
  changes: FileChange[];
}

/** Plans the changes to some files and carries them out. */
export type Migrator = (discovery: Discovery, settings: Settings, view: View) => Migration;

export interface Started {
  /** The whole result, if the cache has it. */
  recalled?: Migration;
  finish(migrator: Migrator): Migration;
}

/** Finds the files among some files, folders and globs. Throws on a bad baseline. */
export function startMigration(paths: readonly string[], settings: Settings): Started {
  const { host, cwd, mode, baseline, transforms, verify, isUnseen } = settings;
  // Read first, so that a bad baseline stops the run before it writes.
  const isFirstBaseline = mode === "update-baseline" && !exists(host, baseline!);
  const known = baseline === undefined || isFirstBaseline ? [] : readBaseline(host, baseline, cwd);
  const discovery = discover(paths, settings);
  const scope = { host, cwd, transforms, files: new Set(discovery.files) };
  const compared = ({ report, changes }: Migration): Migration => ({
    report: baseline === undefined ? report : applyBaseline(baseline, known, report, scope),
    changes,
  });

  const run = [discovery, mode, verify, isUnseen];
  const opened = cacheFor(discovery, settings);
  const recalled = opened?.cache.store.recall<Migration | null>("migration", run);
  if (recalled) opened?.cache.save();

  function carryOut(migrator: Migrator): Migration {
    // A run that had to wait plans on what the other wrote.
    const { cache, view = viewOf(host) } = (mode === "write" ? cacheFor(discovery, settings) : opened) ?? {};
    const work = (): Migration => migrator(discovery, settings, view);
    const migration = cache
      ? cache.store.record("migration", run, work, (result) => worthKeeping(result, discovery, settings))
      : work();
    cache?.save();
    return migration;
  }

  const locked = mode === "write" ? discovery.files.map(dirname) : [];
  return {
    recalled: recalled ? compared(recalled) : undefined,
    finish: (migrator) => compared(withPackageLocks(settings, locked, () => carryOut(migrator))),
  };
}

/** Nothing stands in for a run that has touched the disk, or has tried to. */
function worthKeeping(
  { report, changes }: Migration,
  discovery: Discovery,
  { mode, isUnseen }: Settings,
): Migration | null {
  if (mode === "write" && changes.length + report.failures.length + discovery.litteredFolders.length > 0)
    return null;
  return { report, changes: isUnseen ? [] : changes };
}

/** The settings that no one file's sites or edits depend on. Any other keeps its runs' results apart. */
const settingsOfRun: (keyof Settings)[] = [
  "host",
  "cache",
  "cacheLocation",
  "mode",
  "dryRun",
  "isCheck",
  "isUnseen",
  "verify",
  "tidy",
  "format",
  "report",
  "baseline",
  "ignore",
  "includeTests",
];

function cacheFor({ files }: Discovery, settings: Settings): { cache: Cache; view: View } | undefined {
  // What a person decides can't be checked again.
  if (!settings.cache || settings.decide) return undefined;
  const shaping = Object.entries(settings).filter(
    ([key, value]) =>
      value !== undefined && typeof value !== "function" && !settingsOfRun.includes(key as keyof Settings),
  );
  const cache = openCache(settings, [shaping, files.some(isComponentFile)]);
  const view = viewOf(settings.host, cache);
  selectionOf(files, view);
  return { cache, view };
}
