import { refreshRuntime } from "../commands/runtime.js";
import { shareRuntime } from "../commands/share.js";
import { printable } from "../report/printable.js";
import { settingsFrom } from "../settings/settings.js";
import { print, printFailures } from "./terminal.js";

export interface RuntimeFlags {
  force?: boolean;
  shared?: string | true;
  config?: string;
}

export function runRuntime(modules: string[], { force = false, shared, config }: RuntimeFlags): void {
  if (shared && modules.length > 0)
    throw new Error("a shared copy holds the core alone, so --shared takes no modules");
  const { lines, failures } = shared
    ? shareRuntime(
        settingsFrom({ config, all: true, check: true }, process.cwd()),
        shared === true ? undefined : shared,
        force,
      )
    : refreshRuntime({ ...settingsFrom({ config }, process.cwd()), modules, force });
  for (const line of lines) print(`${printable(line)}\n`);
  printFailures(failures);
  if (failures.length > 0) process.exitCode = 2;
}
