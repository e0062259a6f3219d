// The steps of a migration around its plan. None of them needs the compiler, so a cache can spare loading it.

import { dirname } from "node:path";
import { type Cache, type Knowledge, openCache } from "../cache/cache.js";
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

/** The whole result if the cache has it, and else the way to get it. */
export type Started = { recalled: Migration } | { finish(migrator: Migrator): Migration };

/** A migration before it is compared with the baseline. */
interface Result extends Migration {
  files: string[];
}

/** Finds the files among some files, folders and globs. Throws on a bad baseline. */
export function startMigration(paths: readonly string[], settings: Settings): Started {
  const { host, mode, verify, isUnseen } = settings;
  // Read first, so that a bad baseline stops the run before it writes.
  const compared = baselineComparer(settings);
  const cache = cacheFor(settings);
  const args = [paths, dataOf(settings)];
  const last = cache?.lastResult(args) as Result | undefined;
  if (last) return { recalled: compared(last) };

  const discovery = discover(paths, { ...settings, host: cache?.host ?? host });
  const { files } = discovery;
  const run = [discovery, mode, verify, isUnseen];
  const opened = cache && knowledgeIn(cache, files);
  const recalled = opened?.known.store.recall<Result | null>("migration", run);
  if (recalled) {
    opened?.known.save({ args, result: recalled });
    return { recalled: compared(recalled) };
  }

  function carryOut(migrator: Migrator): Result {
    // A run that had to wait plans on what the other wrote.
    const current = opened && mode === "write" ? knowledgeIn(cacheFor(settings)!, files) : opened;
    const work = (): Result => ({ ...migrator(discovery, settings, current?.view ?? viewOf(host)), files });
    if (!current) return work();
    const kept = (result: Result): Result | null => worthKeeping(result, discovery, settings);
    const result = current.known.store.record("migration", run, work, kept);
    current.known.save(current === opened ? { args, result: kept(result) } : undefined);
    return result;
  }

  const locked = mode === "write" ? files.map(dirname) : [];
  return { finish: (migrator) => compared(withPackageLocks(settings, locked, () => carryOut(migrator))) };
}

function baselineComparer({
  host,
  cwd,
  mode,
  baseline,
  transforms,
}: Settings): (result: Result) => Migration {
  const isFirst = mode === "update-baseline" && !exists(host, baseline!);
  const known = baseline === undefined || isFirst ? [] : readBaseline(host, baseline, cwd);
  return ({ report, changes, files }) => ({
    report:
      baseline === undefined
        ? report
        : applyBaseline(baseline, known, report, { host, cwd, transforms, files: new Set(files) }),
    changes,
  });
}

/** Nothing stands in for a run that has touched the disk, or has tried to. */
function worthKeeping(
  result: Result,
  { litteredFolders }: Discovery,
  { mode, isUnseen }: Settings,
): Result | null {
  const { report, changes } = result;
  if (mode === "write" && changes.length + report.failures.length + litteredFolders.length > 0) return null;
  return isUnseen ? { ...result, changes: [] } : result;
}

/** The settings that no one file's sites or edits depend on. Any other keeps its runs' facts apart. */
const settingsOfRun: (keyof Settings)[] = [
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

function dataOf(settings: Settings): [string, unknown][] {
  return Object.entries(settings).filter(
    ([key, value]) => key !== "host" && value !== undefined && typeof value !== "function",
  );
}

function cacheFor(settings: Settings): Cache | undefined {
  // What a person decides can't be checked again.
  if (!settings.cache || settings.decide) return undefined;
  return openCache(
    settings,
    dataOf(settings).filter(([key]) => !settingsOfRun.includes(key as keyof Settings)),
  );
}

function knowledgeIn(cache: Cache, files: string[]): { known: Knowledge; view: View } {
  // Stand-ins count among a package's sources, but only in a run that has components.
  const known = cache.open(files.some(isComponentFile) ? "with components: " : "");
  const view = viewOf(cache.host, known);
  // With this, the store can check what rests on which files the run was given.
  selectionOf(files, view);
  return { known, view };
}
