import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Mode, Report } from "../report/report.js";
import { counted } from "../report/wording.js";
import {
  type BaselineEntry,
  type Scope,
  compareWithBaseline,
  readBaseline,
  updateBaseline,
  writeBaseline,
} from "./baseline.js";
import { removeLeftovers } from "./files/atomic-file.js";
import { causeOf } from "./files/cause.js";
import { type DiscoverOptions, discover } from "./files/discover.js";
import { findUncommitted } from "./files/git.js";
import { relativePath } from "./files/paths.js";
import { rehearseChanges, writeChanges } from "./files/write.js";
import { reportOutcome } from "./outcome.js";
import type { FileChange, Plan, PlanOptions } from "./plan-types.js";

export interface MigrateOptions extends PlanOptions, DiscoverOptions {
  mode: Mode;
  /** The baseline file, absolute. The mode "update-baseline" needs one. */
  baseline?: string;
  /** Called before anything is written, with the files to be overwritten that hold uncommitted changes. */
  onUncommitted?: (files: string[]) => void;
}

export interface Migration {
  report: Report;
  /** What was written, or would be. */
  changes: FileChange[];
}

const emptyPlan: Plan = { changes: [], sites: [], sentinels: [], failures: [], notes: [] };

/** The whole pipeline. A file's failure goes into the report; only a bad baseline or bad options throw. */
export async function migrate(paths: readonly string[], options: MigrateOptions): Promise<Migration> {
  const { cwd, mode, baseline } = options;
  // Read first, so that a bad baseline stops the run before it writes.
  const isFirstBaseline = mode === "update-baseline" && !existsSync(baseline!);
  const known = baseline === undefined || isFirstBaseline ? [] : readBaseline(baseline, cwd);

  const discovery = discover(paths, options);
  const { files } = discovery;
  const plan = files.length === 0 ? emptyPlan : (await import("./plan.js")).planMigration(files, options);

  if (mode === "write") {
    const uncommitted = options.onUncommitted ? findUncommitted(plan.changes) : [];
    if (uncommitted.length > 0) options.onUncommitted?.(uncommitted.map((path) => relativePath(cwd, path)));
    for (const folder of discovery.litteredFolders) removeLeftovers(folder);
  }
  const result = mode === "write" ? writeChanges(plan.changes) : rehearseChanges(plan.changes);
  const report = reportOutcome({ cwd, mode, discovery, plan, result });
  if (baseline === undefined) return { report, changes: result.written };

  // A file that failed shows no sites, which is no evidence that it has none.
  const failed = new Set(plan.failures.map((failure) => resolve(cwd, failure.file)));
  const scope = {
    cwd,
    transforms: options.transforms,
    files: new Set(files.filter((path) => !failed.has(path))),
  };
  const entries = mode === "update-baseline" ? recordBaseline(baseline, report, known, scope) : known;
  return { report: withBaseline(report, entries, scope), changes: result.written };
}

/** Returns the entries that the file now holds. A failure is added to `report`. */
function recordBaseline(file: string, report: Report, known: BaselineEntry[], scope: Scope): BaselineEntry[] {
  if (report.summary.files === 0 && report.failures.length > 0) return known;
  const entries = updateBaseline(report.sites, known, scope);
  try {
    writeBaseline(file, entries);
    return entries;
  } catch (error) {
    report.failures.push({
      file: relativePath(scope.cwd, file),
      message: `cannot be written: ${causeOf(error)}`,
    });
    return known;
  }
}

function withBaseline(report: Report, entries: readonly BaselineEntry[], scope: Scope): Report {
  const { sites, gone } = compareWithBaseline(report.sites, entries, scope);
  const message = `The baseline holds ${counted(gone, "site")} that the code no longer has. Run --update-baseline so that none can come back unseen.`;
  return {
    ...report,
    summary: { ...report.summary, new: sites.filter((site) => site.baseline === "new").length },
    sites,
    notes: gone > 0 ? [...report.notes, { id: "stale-baseline", message }] : report.notes,
  };
}
