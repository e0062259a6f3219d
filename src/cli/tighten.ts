import { tighten } from "../commands/tighten.js";
import { formatTightening } from "../report/tightening.js";
import { type Flags, settingsFrom } from "../settings/settings.js";
import { printDiff } from "./diff.js";
import { print, printError, printFailures } from "./terminal.js";
import { uncommittedWarning } from "./uncommitted.js";

export interface TightenFlags extends Pick<Flags, "dryRun" | "includeTests" | "runtime" | "config"> {
  keepText?: boolean;
  color?: boolean;
}

export function runTighten(names: string[], { keepText, color, ...flags }: TightenFlags): void {
  const settings = settingsFrom(flags, process.cwd());
  const { cwd, dryRun } = settings;
  let warning: string | undefined;
  const result = tighten(names, {
    ...settings,
    keepText,
    onWrite: (changes) => void (warning = uncommittedWarning(changes, settings)),
  });
  if (result.failures.length > 0) {
    printFailures(result.failures);
    printError("not every file was written. Mend that and run again: no check has lost a match.");
    process.exitCode = 2;
    return;
  }
  if (dryRun) printDiff(result.changes, settings, color);
  print(formatTightening(result, cwd, !dryRun), dryRun ? process.stderr : process.stdout);
  if (warning) printError(warning);
}
