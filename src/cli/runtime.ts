import { refreshRuntime } from "../commands/runtime.js";
import { printable } from "../report/printable.js";
import { settingsFrom } from "../settings/settings.js";
import { print, printFailures } from "./terminal.js";

export interface RuntimeFlags {
  force?: boolean;
  config?: string;
}

export function runRuntime(modules: string[], { force = false, config }: RuntimeFlags): void {
  const { lines, failures } = refreshRuntime({ ...settingsFrom({ config }, process.cwd()), modules, force });
  for (const line of lines) print(`${printable(line)}\n`);
  printFailures(failures);
  if (failures.length > 0) process.exitCode = 2;
}
