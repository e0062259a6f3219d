import { resolve } from "node:path";
import {
  defaultTransforms,
  type TransformName,
  transformNames,
  vetRuleNames,
} from "../../transforms/rules.js";
import type { CacheSettings } from "../cache/cache.js";
import { diskHost } from "../host/disk.js";
import type { Host } from "../host/host.js";
import { relativePath, resolveKeepingSlash } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import type { PlanSettings } from "../plan/plan.js";
import type { DiscoverOptions } from "../project/discover.js";
import { hasSourceExtension } from "../project/file-kinds.js";
import type { WorkspaceSettings } from "../project/workspace.js";
import { type FormatName, formatNames } from "../report/formats/index.js";
import type { Mode } from "../report/report.js";
import { choose, chooseTransforms } from "./choices.js";
import { type Config, loadConfig } from "./config.js";

/** What a user can say for one run. */
export interface Flags {
  transform?: string[];
  all?: boolean;
  dryRun?: boolean;
  check?: boolean;
  fix?: boolean;
  widen?: boolean;
  verify?: boolean;
  format?: string;
  report?: string;
  runtime?: string | false;
  tidy?: boolean;
  includeTests?: boolean;
  ignore?: string[];
  baseline?: string;
  updateBaseline?: boolean;
  cache?: boolean;
  cacheLocation?: string;
  config?: string;
}

/** All that a run is told. They are resolved once, and each stage takes the part that it declares. */
export interface Settings extends DiscoverOptions, WorkspaceSettings, PlanSettings, CacheSettings {
  /** Keep results for later runs, and use those of earlier ones. */
  cache?: boolean;
  mode: Mode;
  dryRun: boolean;
  format: FormatName;
  /** The report is to show the change to a reviewer, so the code is vetted before and after it. */
  isForReview?: boolean;
  /** The flags that, with the same files, make the same edits. */
  flagsOfEdits?: string[];
  /** Absolute. */
  report?: string;
  /** Absolute. The mode "update-baseline" needs one. */
  baseline?: string;
  /** Called if another run keeps this one waiting. */
  onWait?: () => void;
  /** Called before the first of the changes is written. */
  onWrite?: (changes: readonly FileChange[]) => void;
}

/** The flags, over any `overrides`, over the config file, over the defaults. Throws on bad usage. */
export function settingsFrom(
  flags: Flags,
  cwd: string,
  host: Host = diskHost,
  overrides: Config = {},
): Settings {
  for (const [name, value] of Object.entries(flags)) {
    if ([value].flat().includes("")) throw new Error(`--${flagName(name)} needs a value that is not empty`);
  }
  const saved = loadConfig(host, cwd, flags.config);
  const config: Config = {
    ...saved,
    ...(overrides.transform && { all: false }),
    ...overrides,
    ignore: [...(saved.ignore ?? []), ...(overrides.ignore ?? [])],
  };
  const chosen = transformsOf(flags, config);
  const settings: Settings = {
    host,
    cwd,
    mode: modeOf(flags),
    dryRun: flags.dryRun ?? false,
    isCheck: modeOf(flags) === "check",
    transforms: chosen ?? defaultTransforms,
    countsDropped: !chosen,
    widen: flags.widen ?? config.widen ?? false,
    verify: flags.verify ?? config.verify,
    includeTests: flags.includeTests ?? config.includeTests,
    ignore: [...(config.ignore ?? []), ...(flags.ignore ?? []).map((glob) => ({ glob, folder: cwd }))],
    format: choose("format", flags.format ?? config.format ?? "text", formatNames),
    report: flags.report ? resolve(cwd, flags.report) : config.report,
    baseline: flags.baseline ? resolve(cwd, flags.baseline) : config.baseline,
    runtime: flags.runtime ?? config.runtime,
    tidy: flags.tidy,
    cache: flags.cache ?? config.cache,
    cacheLocation: flags.cacheLocation ? resolveKeepingSlash(cwd, flags.cacheLocation) : config.cacheLocation,
    runtimeDir: config.runtimeDir,
    sentinels: config.sentinels,
    causeSlots: config.causes,
  };

  const { mode, report, baseline, cacheLocation } = settings;
  if (mode === "update-baseline" && !baseline) throw new Error("--update-baseline needs --baseline <file>");
  // A `--report` that lacks its value takes the next word, which is often a source file.
  if (report && (hasSourceExtension(report) || report === baseline)) {
    const kind = report === baseline ? "the baseline" : "a source file";
    throw new Error(`${relativePath(cwd, report)}: the report would overwrite ${kind}`);
  }
  if (cacheLocation && (hasSourceExtension(cacheLocation) || [baseline, report].includes(cacheLocation)))
    throw new Error(`${relativePath(cwd, cacheLocation)}: the cache would overwrite this file`);
  const isForReview =
    settings.format === "html" ||
    (settings.format === "markdown" && (mode === "write" || mode === "dry-run"));
  const isUnseen = mode !== "write" && !isForReview && !showsDiff(settings);
  return { ...settings, isForReview, isUnseen, flagsOfEdits: flagsOfEdits(flags) };
}

function flagName(key: string): string {
  return key.replace(/[A-Z]/g, "-$&").toLowerCase();
}

const editFlags = [
  "all",
  "widen",
  "verify",
  "tidy",
  "includeTests",
  "transform",
  "runtime",
  "config",
  "ignore",
] as const;

function flagsOfEdits(flags: Flags): string[] {
  const written = (name: string, value: string | boolean): string =>
    typeof value === "string" ? `--${name}=${value}` : `--${value ? "" : "no-"}${name}`;
  return editFlags.flatMap((key) => [flags[key] ?? []].flat().map((value) => written(flagName(key), value)));
}

/** A report in another format takes the diff's place, unless it goes to a file. */
export function showsDiff({ dryRun, format, report }: Settings): boolean {
  return dryRun && (format === "text" || report !== undefined);
}

function transformsOf(flags: Flags, config: Config): readonly TransformName[] | undefined {
  const named = flags.transform && chooseTransforms(flags.transform);
  if (flags.all) return transformNames;
  return named ?? ((flags.all ?? config.all) ? transformNames : config.transform);
}

function modeOf({ check, dryRun, updateBaseline }: Flags): Mode {
  if (updateBaseline) return "update-baseline";
  if (check) return "check";
  return dryRun ? "dry-run" : "write";
}

/** Settings turned into those of `vet`. What chooses a migration's edits has no say in it. */
export function forVetting(settings: Settings, fix = false): Settings {
  const mode = fix || settings.mode === "update-baseline" ? settings.mode : "check";
  return {
    ...settings,
    mode,
    fix,
    transforms: vetRuleNames,
    isVetting: true,
    isForReview: false,
    isUnseen: !fix,
    countsDropped: false,
    widen: false,
    verify: false,
  };
}
