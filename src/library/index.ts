// What `import ... from "errmod"` gives. It never prints or exits.
import type { Project } from "ts-morph";
import type { Place } from "../code-index/code-index.js";
import { reportOptionsFor } from "../commands/report-options.js";
import { diskHost } from "../host/disk.js";
import { causeOf } from "../host/failure.js";
import { relativePath } from "../host/paths.js";
import { checkReportFile, writeReportFile } from "../host/report-file.js";
import type { FileChange } from "../host/write.js";
import { migrate as runMigration, migrateFiles, tighten as runTightening } from "../index.js";
import { discoveryOf } from "../project/discover.js";
import { formats } from "../report/formats/index.js";
import type { Location, Report, VetReport } from "../report/report.js";
import { forVetting, type Settings } from "../settings/settings.js";
import {
  type MigrateOptions,
  type Options,
  OptionsError,
  RefusalError,
  type TightenOptions,
  type VetOptions,
} from "./options.js";
import { settingsOf } from "./settings.js";
import { applyChanges, hostOf, ownFilesOf } from "./ts-morph.js";

export type { ReasonId } from "../edits/reasons.js";
export type { CodeState } from "../edits/code-state.js";
export type { TransformName, VetRuleName } from "../../transforms/rules.js";
export type { Note } from "../edits/site.js";
export type {
  Report,
  ReportedClass,
  ReportedFinding,
  ReportedSentinel,
  ReportedSite,
  Summary,
  VetReport,
} from "../report/report.js";
export * from "./options.js";

/** A file that was written, or would be. */
export interface Change {
  /** Relative to `cwd`, with forward slashes. */
  file: string;
  /** `null` for a new file. */
  before: string | null;
  after: string;
}

/**
 * Migrates files as `errmod migrate` does. A file that can't be read, parsed or written is among the report's
 * `failures`. Rejects with an `OptionsError` if an option, the config file or the baseline is wrong.
 */
export async function migrate(options: MigrateOptions = {}): Promise<{ report: Report; changes: Change[] }> {
  return run(options, settingsOf(options, ["paths", "dryRun", "check", "updateBaseline", "tidy"], diskHost));
}

/**
 * Finds bugs as `errmod vet` does, and with `fix` repairs them. Each of the report's `changes` has its texts too. It
 * rejects where `migrate` would.
 */
export async function vet(options: VetOptions = {}): Promise<VetReport & { changes: Change[] }> {
  const settings = settingsOf(options, ["paths", "updateBaseline", "fix", "dryRun"], diskHost);
  if (options.dryRun && !options.fix) throw new OptionsError('"dryRun" needs "fix"');
  if (options.updateBaseline && options.fix)
    throw new OptionsError('"updateBaseline" does not go with "fix"');
  const { report, changes } = run(options, forVetting(settings, options.fix));
  return {
    ...(report as VetReport),
    changes: changes.map((change) => ({ ...change, created: change.before === null })),
  };
}

function run(options: MigrateOptions, settings: Settings): { report: Report; changes: Change[] } {
  const { cwd, format } = settings;
  const file = options.report && settings.report;
  const { report, changes } = blamingOptions(() => {
    if (file) checkReportFile(file, cwd);
    return runMigration(options.paths ?? [], settings);
  });
  if (file)
    writeReportFile(
      file,
      formats[format](report, reportOptionsFor(options.paths ?? [], settings, changes)),
      cwd,
    );
  return { report: asJson(report), changes: changes.map((change) => described(change, cwd)) };
}

/**
 * Migrates the source files of a ts-morph project, in memory or on disk, and adds the runtime and the sentinels
 * as source files. It saves nothing. Nodes of the files that change are forgotten.
 */
export async function migrateProject(project: Project, options: Options = {}): Promise<Report> {
  if (typeof (project as Partial<Project> | undefined)?.getSourceFiles !== "function")
    throw new OptionsError("the first argument must be a ts-morph Project");
  const { host, cwd } = hostOf(project);
  const settings = { ...settingsOf(options, [], host, cwd), cache: false };
  const files = ownFilesOf(project);
  const { report, changes } = blamingOptions(() =>
    files.length > 0 ? runMigration(files, settings) : migrateFiles(discoveryOf(), settings),
  );
  applyChanges(project, changes);
  // No file was named by the caller, so skipping one is no news.
  return asJson({ ...report, notes: report.notes.filter(({ id }) => id !== "skipped") });
}

export interface Tightening {
  sentinels: {
    name: string;
    /** The producers that were linked to it. */
    linked: { file: string; line: number }[];
    /** Other strings that hold its text, and could carry that unlinked. */
    strings: { file: string; line: number }[];
    matchesText: boolean;
  }[];
  /** The rethrows that paste a message and drop the error. */
  rethrows: { file: string; line: number }[];
  changes: Change[];
  failures: { file: string; message: string }[];
}

/**
 * Links sentinels' producers and stops matching by text, as `errmod tighten` does. Rejects with a `RefusalError`
 * where the command would refuse.
 */
export async function tighten(options: TightenOptions): Promise<Tightening> {
  const { sentinels: names, ...others } = options ?? {};
  if (!Array.isArray(names) || names.length === 0 || names.some((name) => typeof name !== "string"))
    throw new OptionsError('"sentinels" must be a list of names');
  const settings = settingsOf(others, ["dryRun", "keepText"], diskHost);
  const { cwd } = settings;
  const located = (places: Place[]): Location[] =>
    places.map(({ path, line }) => ({ file: relativePath(cwd, path), line }));
  try {
    const { sentinels, rethrows, changes, failures } = runTightening(names, {
      ...settings,
      keepText: options.keepText,
    });
    return {
      sentinels: sentinels.map(({ name, predicate, linked, strings, losesText }) => ({
        name,
        linked: located(linked),
        strings: located(strings),
        matchesText: !losesText && predicate.text !== undefined,
      })),
      rethrows: located(rethrows),
      changes: changes.map((change) => described(change, cwd)),
      failures,
    };
  } catch (error) {
    throw new RefusalError(causeOf(error), { cause: error });
  }
}

/** A run throws only for a file that an option names. */
function blamingOptions<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw new OptionsError(causeOf(error), { cause: error });
  }
}

function described({ path, before, after }: FileChange, cwd: string): Change {
  const mark = before?.bom ? "\ufeff" : "";
  return { file: relativePath(cwd, path), before: before ? mark + before.text : null, after: mark + after };
}

function asJson(report: Report): Report {
  return JSON.parse(JSON.stringify(report)) as Report;
}
