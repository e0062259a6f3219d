import type { TransformName } from "../../transforms/rules.js";
import type { Host } from "../host/host.js";
import { type Settings, settingsFrom } from "../settings/settings.js";

/** jscodeshift's own options, and each `--name=value` that it does not know, parsed as JSON where it can be. */
export type RunnerOptions = Record<string, unknown>;

/** The runner's options, over `errmod.config.json`. The runner does the writing. Throws on a bad value. */
export function runnerSettings(
  transform: TransformName,
  options: RunnerOptions,
  cwd: string,
  host: Host,
): Settings {
  const flags = {
    transform: [transform],
    dryRun: true,
    widen: flag(options, "widen"),
    verify: flag(options, "verify"),
    includeTests: flag(options, "include-tests") ?? flag(options, "includeTests"),
    runtime: options.runtime === false ? (false as const) : text(options, "runtime"),
    config: text(options, "config"),
  };
  return { ...settingsFrom(flags, cwd, host), isUnseen: false };
}

function flag(options: RunnerOptions, name: string): boolean | undefined {
  const value = options[name];
  if (value === undefined || typeof value === "boolean") return value;
  // A bare `--widen` takes the next word, which is usually a path that was meant to be migrated.
  throw new Error(`write --${name}=true or --${name}=false, not ${JSON.stringify(value)}`);
}

function text(options: RunnerOptions, name: string): string | undefined {
  const value = options[name];
  if (value === undefined || (typeof value === "string" && value !== "")) return value;
  throw new Error(`--${name} takes one value, as in --${name}=<value>`);
}
