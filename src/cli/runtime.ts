import { loadConfig } from "../engine/config.js";
import { refreshRuntime } from "../engine/runtime-command.js";
import { printable } from "../report/printable.js";
import { printFailures } from "./terminal.js";

export interface RuntimeFlags {
  force?: boolean;
  config?: string;
}

export function runRuntime(modules: string[], { force = false, config }: RuntimeFlags): void {
  const cwd = process.cwd();
  const { runtimeDir } = loadConfig(cwd, config);
  const { lines, failures } = refreshRuntime({ cwd, modules, runtimeDir, force });
  for (const line of lines) process.stdout.write(`${printable(line)}\n`);
  printFailures(failures);
  if (failures.length > 0) process.exitCode = 2;
}
