import { startMigration } from "../commands/migrate.js";
import { reportOptionsFor } from "../commands/report-options.js";
import type { Migration } from "../commands/result.js";
import { relativePath } from "../host/paths.js";
import { checkReportFile, writeReportFile } from "../host/report-file.js";
import { formats } from "../report/formats/index.js";
import { printable } from "../report/printable.js";
import { exitCode } from "../report/verdict.js";
import { totals } from "../report/wording.js";
import { type Flags, forVetting, type Settings, settingsFrom, showsDiff } from "../settings/settings.js";
import { printDiff } from "./diff.js";
import { startProgress } from "./progress.js";
import { hasColor, print, printError, printFailures } from "./terminal.js";
import { uncommittedWarning } from "./uncommitted.js";

/** The flags that only say how a run looks. */
export interface TerminalFlags {
  verbose?: boolean;
  quiet?: boolean;
  color?: boolean;
  interactive?: boolean;
}

export function runMigrate(paths: string[], flags: Flags & TerminalFlags): Promise<void> {
  return run(paths, settingsFrom(flags, process.cwd()), flags);
}

export function runVet(paths: string[], flags: Flags & TerminalFlags): Promise<void> {
  if (flags.dryRun && !flags.fix) throw new Error("--dry-run needs --fix, without which vet writes nothing");
  return run(
    paths,
    forVetting(settingsFrom({ ...flags, check: !flags.fix }, process.cwd()), flags.fix),
    flags,
  );
}

async function run(paths: string[], settings: Settings, flags: TerminalFlags): Promise<void> {
  if (settings.report) checkReportFile(settings.report, settings.cwd);
  const decide = flags.interactive
    ? await (await import("./with-compiler.js")).review(paths, settings, flags.color)
    : undefined;
  if (flags.interactive && !decide) {
    printError("interrupted. Nothing was written.");
    process.exitCode = 130;
    return;
  }

  let warning: string | undefined;
  const progress = startProgress(process.stderr);
  const started = startMigration(paths, {
    ...settings,
    decide,
    onProgress: flags.quiet ? undefined : progress.update,
    onWait: flags.quiet ? undefined : () => printError("note: waiting for another run in this package"),
    onWrite: (changes) => void (warning = flags.quiet ? undefined : uncommittedWarning(changes, settings)),
  });
  let migration: Migration;
  try {
    migration =
      "recalled" in started
        ? started.recalled
        : started.finish((await import("./with-compiler.js")).migrateFiles);
  } finally {
    progress.clear();
  }
  const { summary, failures } = migration.report;
  process.exitCode = exitCode(migration.report);
  try {
    // When no path matched, the failures say all that there is to say.
    if (summary.files > 0 || failures.length === 0)
      printResults(migration, paths, settings, flags, (warning ? 2 : 0) + Math.min(failures.length, 6));
  } finally {
    printFailures(failures);
    if (warning) printError(warning);
  }
}

/** `reserved` rows of the screen are for what is printed afterwards. */
function printResults(
  { report, changes }: Migration,
  paths: string[],
  settings: Settings,
  flags: TerminalFlags,
  reserved: number,
): void {
  const { cwd, format, report: file } = settings;
  if (showsDiff(settings)) printDiff(changes, settings, flags.color);

  const options = reportOptionsFor(paths, settings, changes);
  if (file) {
    writeReportFile(file, formats[format](report, options), cwd);
    if (!flags.quiet)
      process.stderr.write(`${totals(report)} The report is in ${printable(relativePath(cwd, file))}.\n`);
  } else if (!flags.quiet || format !== "text") {
    const stream = showsDiff(settings) ? process.stderr : process.stdout;
    const [columns, rows] = [stream.columns || 80, stream.rows || 24];
    // The command and the next prompt have a row each.
    const screen = flags.verbose ? undefined : { columns, rows: rows - 2 - reserved };
    const look = { color: hasColor(stream, flags.color), width: stream.isTTY ? columns : undefined, screen };
    print(formats[format](report, { ...options, failuresShown: true, ...look }), stream);
  }
}
