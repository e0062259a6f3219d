// The pipeline: find files, plan their changes, write those or only rehearse them, and report.
import { startMigration } from "./commands/migrate.js";
import type { Migration } from "./commands/result.js";
import { afterChanges } from "./commands/review.js";
import { tidy } from "./commands/tidy/index.js";
import { removeLeftovers } from "./host/atomic-file.js";
import { rehearseChanges, writeChanges } from "./host/write.js";
import { planWithComponents } from "./plan/components.js";
import type { Discovery } from "./project/discover.js";
import { openWorkspace } from "./project/open-workspace.js";
import type { Workspace } from "./project/workspace.js";
import { reportOutcome } from "./report/outcome.js";
import { forVetting, type Settings } from "./settings/settings.js";

export { refreshRuntime } from "./commands/runtime.js";
export { tighten } from "./commands/tighten.js";

export type { Migration };

/** Migrates files, folders and globs. A file's failure goes into the report; only a bad baseline throws. */
export function migrate(paths: readonly string[], settings: Settings): Migration {
  const started = startMigration(paths, settings);
  return "recalled" in started ? started.recalled : started.finish(migrateFiles);
}

/** Migrates files that have been found already. Runs that write nothing may share a workspace. */
export function migrateFiles(
  discovery: Discovery,
  settings: Settings,
  workspace: Workspace = openWorkspace(settings),
): Migration {
  const { host, cwd, mode } = settings;
  const vetting = settings.isForReview ? forVetting(settings) : undefined;
  const plan = planWithComponents(discovery.files, settings, workspace, vetting);
  if (mode === "write") {
    settings.onWrite?.(plan.changes);
    for (const folder of discovery.litteredFolders) removeLeftovers(host, folder);
  }
  const result = mode === "write" ? writeChanges(host, plan.changes) : rehearseChanges(plan.changes);
  const tidied = mode === "write" && settings.tidy ? tidy(result.written, workspace, host) : undefined;
  const report = reportOutcome({ cwd, mode, discovery, plan, result, untidied: tidied?.failures });
  const changes = tidied?.written ?? result.written;
  if (vetting && report.findings) report.findings = afterChanges(report.findings, changes, vetting);
  return { report, changes };
}
