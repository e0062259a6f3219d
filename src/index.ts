// The pipeline: find files, plan their changes, write those or only rehearse them, and report.
import { dirname } from "node:path";
import { tidy } from "./commands/tidy.js";
import { removeLeftovers } from "./host/atomic-file.js";
import { exists, withPackageLocks } from "./host/host.js";
import { type FileChange, rehearseChanges, writeChanges } from "./host/write.js";
import { planWithComponents } from "./plan/components.js";
import { discover, type Discovery } from "./project/discover.js";
import { openWorkspace, type Workspace } from "./project/workspace.js";
import { applyBaseline, readBaseline } from "./report/baseline.js";
import { reportOutcome } from "./report/outcome.js";
import type { Report } from "./report/report.js";
import type { Settings } from "./settings/settings.js";

export { refreshRuntime } from "./commands/runtime.js";
export { tighten } from "./commands/tighten.js";

export interface Migration {
  report: Report;
  /** What was written, or would be. */
  changes: FileChange[];
}

/** Migrates files, folders and globs. A file's failure goes into the report; only a bad baseline throws. */
export function migrate(paths: readonly string[], settings: Settings): Migration {
  const { host, cwd, mode, baseline, transforms } = settings;
  // Read first, so that a bad baseline stops the run before it writes.
  const isFirstBaseline = mode === "update-baseline" && !exists(host, baseline!);
  const known = baseline === undefined || isFirstBaseline ? [] : readBaseline(host, baseline, cwd);

  const discovery = discover(paths, settings);
  // A run that had to wait plans on what the other wrote.
  const locked = mode === "write" ? discovery.files.map(dirname) : [];
  const { report, changes } = withPackageLocks(settings, locked, () => migrateFiles(discovery, settings));
  const scope = { host, cwd, transforms, files: new Set(discovery.files) };
  return { report: baseline === undefined ? report : applyBaseline(baseline, known, report, scope), changes };
}

/** Migrates files that have been found already. Runs that write nothing may share a workspace. */
export function migrateFiles(
  discovery: Discovery,
  settings: Settings,
  workspace: Workspace = openWorkspace(settings),
): Migration {
  const { host, cwd, mode } = settings;
  const plan = planWithComponents(discovery.files, settings, workspace);
  if (mode === "write") {
    settings.onWrite?.(plan.changes);
    for (const folder of discovery.litteredFolders) removeLeftovers(host, folder);
  }
  const result = mode === "write" ? writeChanges(host, plan.changes) : rehearseChanges(plan.changes);
  const untidied = mode === "write" && settings.tidy ? tidy(result.written, workspace) : [];
  return { report: reportOutcome({ cwd, mode, discovery, plan, result, untidied }), changes: result.written };
}
