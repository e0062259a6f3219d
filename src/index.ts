// The pipeline: find files, plan their changes, write those or only rehearse them, and report.
import { inOwnRound } from "./collections/memo.js";
import { type Migration, startMigration } from "./commands/migrate.js";
import { tidy } from "./commands/tidy.js";
import { removeLeftovers } from "./host/atomic-file.js";
import { rehearseChanges, writeChanges } from "./host/write.js";
import { planWithComponents } from "./plan/components.js";
import type { Discovery } from "./project/discover.js";
import type { View } from "./project/view.js";
import { openWorkspace, type Workspace } from "./project/workspace.js";
import { reportOutcome } from "./report/outcome.js";
import type { Settings } from "./settings/settings.js";

export { refreshRuntime } from "./commands/runtime.js";
export { tighten } from "./commands/tighten.js";

export type { Migration };

/** Migrates files, folders and globs. A file's failure goes into the report; only a bad baseline throws. */
export function migrate(paths: readonly string[], settings: Settings): Migration {
  const started = startMigration(paths, settings);
  return "recalled" in started ? started.recalled : started.finish(migrateIn);
}

/** The step of `migrate` that needs the compiler. */
export function migrateIn(discovery: Discovery, settings: Settings, view: View): Migration {
  return migrateFiles(discovery, settings, openWorkspace(settings, view));
}

/** Migrates files that have been found already. Runs that write nothing may share a workspace. */
export function migrateFiles(
  discovery: Discovery,
  settings: Settings,
  workspace: Workspace = openWorkspace(settings),
): Migration {
  const { host, cwd, mode } = settings;
  const plan = inOwnRound(() => planWithComponents(discovery.files, settings, workspace));
  if (mode === "write") {
    settings.onWrite?.(plan.changes);
    for (const folder of discovery.litteredFolders) removeLeftovers(host, folder);
  }
  const result = mode === "write" ? writeChanges(host, plan.changes) : rehearseChanges(plan.changes);
  const untidied = mode === "write" && settings.tidy ? tidy(result.written, workspace) : [];
  return { report: reportOutcome({ cwd, mode, discovery, plan, result, untidied }), changes: result.written };
}
