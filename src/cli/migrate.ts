import { nearestFolderWith, relativePath } from "../engine/files/paths.js";
import { checkReportFile, writeReportFile } from "../engine/files/report-file.js";
import { type Migration, migrate } from "../engine/migrate.js";
import { formats } from "../report/formats.js";
import { printable } from "../report/printable.js";
import { exitCode } from "../report/verdict.js";
import { counted, totals } from "../report/wording.js";
import { startProgress } from "./progress.js";
import { type MigrateFlags, type Settings, settingsFrom } from "./settings.js";
import { hasColor, printError, printFailures } from "./terminal.js";

export async function runMigrate(paths: string[], flags: MigrateFlags): Promise<void> {
  const settings = settingsFrom(flags, process.cwd());
  if (settings.report) checkReportFile(settings.report, settings.cwd);

  const progress = startProgress(process.stderr);
  const migration = await migrate(paths, {
    ...settings,
    onProgress: progress.update,
    onUncommitted(files) {
      progress.clear();
      warnOfUncommitted(files);
    },
  }).finally(progress.clear);

  const { summary, failures } = migration.report;
  process.exitCode = exitCode(migration.report);
  try {
    // When no path matched, the failures say all that there is to say.
    if (summary.files > 0 || failures.length === 0) await printResults(migration, settings);
  } finally {
    printFailures(failures);
  }
}

function warnOfUncommitted(files: string[]): void {
  const names = files.slice(0, 5).join(", ") + (files.length > 5 ? ` and ${files.length - 5} more` : "");
  printError(`warning: writing over uncommitted changes in ${counted(files.length, "file")}: ${names}`);
}

async function printResults({ report, changes }: Migration, settings: Settings): Promise<void> {
  const { cwd, format, report: file } = settings;
  const showsDiff = settings.dryRun && (format === "text" || file !== undefined);
  if (showsDiff) (await import("./diff.js")).printDiff(changes, cwd);

  const folder = relativePath(nearestFolderWith(".git", cwd) ?? cwd, cwd);
  if (file) {
    writeReportFile(file, formats[format](report, { folder }), cwd);
    process.stderr.write(`${totals(report)} The report is in ${printable(relativePath(cwd, file))}.\n`);
  } else {
    const stream = showsDiff ? process.stderr : process.stdout;
    stream.write(formats[format](report, { folder, color: hasColor(stream), failuresShown: true }));
  }
}
