import { loadConfig } from "../engine/config.js";
import type { DiscoverOptions } from "../engine/files/discover.js";
import type { PlanOptions } from "../engine/plan-types.js";
import type { TransformName } from "../report/report.js";

/** jscodeshift's own options, and each `--name=value` that it does not know, parsed as JSON where it can be. */
export type RunnerOptions = Record<string, unknown>;

export type Settings = PlanOptions & DiscoverOptions;

/** The runner's options, over `errmod.config.json`. Throws on a bad value. */
export function settingsFrom(transform: TransformName, options: RunnerOptions, cwd: string): Settings {
  const config = loadConfig(cwd, text(options, "config"));
  return {
    cwd,
    transforms: [transform],
    isolated: true,
    widen: flag(options, "widen") ?? config.widen,
    verify: flag(options, "verify") ?? config.verify,
    includeTests: flag(options, "include-tests") ?? flag(options, "includeTests") ?? config.includeTests,
    ignore: config.ignore,
    runtime: text(options, "runtime") ?? config.runtime,
    runtimeDir: config.runtimeDir,
    sentinels: config.sentinels,
  };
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
