import { resolve } from "node:path";
import { choose, chooseTransforms } from "../engine/choices.js";
import { loadConfig } from "../engine/config.js";
import { hasSourceExtension } from "../engine/files/file-kinds.js";
import { relativePath } from "../engine/files/paths.js";
import type { MigrateOptions } from "../engine/migrate.js";
import { type FormatName, formatNames } from "../report/formats.js";
import { type Mode, transformNames } from "../report/report.js";

export interface MigrateFlags {
  transform?: string[];
  dryRun?: boolean;
  check?: boolean;
  widen?: boolean;
  verify?: boolean;
  format?: string;
  report?: string;
  runtime?: string;
  includeTests?: boolean;
  ignore?: string[];
  baseline?: string;
  updateBaseline?: boolean;
  config?: string;
}

export interface Settings extends MigrateOptions {
  format: FormatName;
  /** Absolute. */
  report?: string;
  dryRun: boolean;
}

/** The flags, over the config file, over the defaults. Throws on bad usage. */
export function settingsFrom(flags: MigrateFlags, cwd: string): Settings {
  for (const [name, value] of Object.entries(flags)) {
    if ([value].flat().includes("")) throw new Error(`--${name} needs a value that is not empty`);
  }
  const config = loadConfig(cwd, flags.config);
  const settings: Settings = {
    cwd,
    mode: modeOf(flags),
    dryRun: flags.dryRun ?? false,
    transforms: flags.transform ? chooseTransforms(flags.transform) : (config.transform ?? transformNames),
    widen: flags.widen ?? config.widen,
    verify: flags.verify ?? config.verify,
    includeTests: flags.includeTests ?? config.includeTests,
    ignore: [...(config.ignore ?? []), ...(flags.ignore ?? []).map((glob) => ({ glob, folder: cwd }))],
    format: choose("format", flags.format ?? config.format ?? "text", formatNames),
    report: flags.report ? resolve(cwd, flags.report) : config.report,
    baseline: flags.baseline ? resolve(cwd, flags.baseline) : config.baseline,
    runtime: flags.runtime ?? config.runtime,
    runtimeDir: config.runtimeDir,
    sentinels: config.sentinels,
    textFilter: process.env.ERRMOD_TEXT_FILTER !== "off",
  };

  const { mode, report, baseline } = settings;
  if (mode === "update-baseline" && !baseline) throw new Error("--update-baseline needs --baseline <file>");
  // A `--report` that lacks its value takes the next word, which is often a source file.
  if (report && (hasSourceExtension(report) || report === baseline)) {
    const kind = report === baseline ? "the baseline" : "a source file";
    throw new Error(`${relativePath(cwd, report)}: the report would overwrite ${kind}`);
  }
  return settings;
}

function modeOf({ check, dryRun, updateBaseline }: MigrateFlags): Mode {
  if (updateBaseline) return "update-baseline";
  if (check) return "check";
  return dryRun ? "dry-run" : "write";
}
