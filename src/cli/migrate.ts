import { nearestFolderWith } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import { checkReportFile, writeReportFile } from "../host/report-file.js";
import { migrate, type Migration } from "../index.js";
import { formats } from "../report/formats/index.js";
import { printable } from "../report/printable.js";
import { exitCode } from "../report/verdict.js";
import { totals } from "../report/wording.js";
import { type Flags, type Settings, settingsFrom } from "../settings/settings.js";
import { printDiff } from "./diff.js";
import { startProgress } from "./progress.js";
import { hasColor, print, printError, printFailures } from "./terminal.js";
import { warnOfUncommitted } from "./uncommitted.js";

export function runMigrate(paths: string[], flags: Flags): void {
  const settings = settingsFrom(flags, process.cwd());
  if (settings.report) checkReportFile(settings.report, settings.cwd);

  const migration = migrateWithProgress(paths, settings);

  const { summary, failures } = migration.report;
  process.exitCode = exitCode(migration.report);
  try {
    // When no path matched, the failures say all that there is to say.
    if (summary.files > 0 || failures.length === 0) printResults(migration, settings);
  } finally {
    printFailures(failures);
  }
}

function migrateWithProgress(paths: string[], settings: Settings): Migration {
  const progress = startProgress(process.stderr);
  try {
    return migrate(paths, {
      ...settings,
      onProgress: progress.update,
      onWait: () => printError("note: waiting for another run in this package"),
      onWrite(changes) {
        progress.clear();
        warnOfUncommitted(changes, settings);
      },
    });
  } finally {
    progress.clear();
  }
}

function printResults({ report, changes }: Migration, settings: Settings): void {
  const { cwd, format, report: file } = settings;
  const showsDiff = settings.dryRun && (format === "text" || file !== undefined);
  if (showsDiff) printDiff(changes, settings);

  const folder = relativePath(nearestFolderWith(settings.host, ".git", cwd) ?? cwd, cwd);
  if (file) {
    writeReportFile(file, formats[format](report, { folder }), cwd);
    process.stderr.write(`${totals(report)} The report is in ${printable(relativePath(cwd, file))}.\n`);
  } else {
    const stream = showsDiff ? process.stderr : process.stdout;
    print(formats[format](report, { folder, color: hasColor(stream), failuresShown: true }), stream);
  }
}
