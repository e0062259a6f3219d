import type { FileChange } from "../../src/host/write.js";
import { migrate } from "../../src/index.js";
import type { Report } from "../../src/report/report.js";
import { type Settings, settingsFrom } from "../../src/settings/settings.js";

/** A dry run's report, with the changes themselves. */
export type Planned = Omit<Report, "changes"> & { changes: FileChange[] };

export function dryRun(paths: string[], cwd: string, settings: Partial<Settings>): Planned {
  const { report, changes } = migrate(paths, {
    ...settingsFrom({ dryRun: true }, cwd, settings.host),
    ...settings,
  });
  return { ...report, changes };
}
