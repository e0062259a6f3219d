import type { TransformName } from "../../transforms/rules.js";

/** The keys of `errmod.config.json`, which they override, and what a run is to do. Paths start at `cwd`. */
export interface Options {
  /** Where paths start, and the search for the config file. The default is the process's working directory. */
  cwd?: string;
  /** Read this file in place of the nearest `errmod.config.json`. */
  config?: string;
  /** The default is all but `cause`. */
  transform?: TransformName | readonly TransformName[];
  /** Run every transform. */
  all?: boolean;
  /** Also convert checks that see only the outermost error. */
  widen?: boolean;
  /** Type-check before and after, and take back any edit that adds a diagnostic. */
  verify?: boolean;
  includeTests?: boolean;
  /** Globs of files to leave alone, besides the config's. */
  ignore?: string | readonly string[];
  /** Import the runtime from this package or path. With `false`, only edits that need none are made. */
  runtime?: string | false;
  /** The folder of the runtime's copy and the sentinels, from each package's root. */
  runtimeDir?: string;
  /** Message text, mapped to a sentinel as `path/to/file.ts#ErrName`. */
  sentinels?: Readonly<Record<string, string>>;
  /** Where classes and functions take their cause, by their names: an argument, as "2", or a key of one, as "1.err". */
  causes?: Readonly<Record<string, string>>;
  /** A file of known sites. */
  baseline?: string;
}

export interface MigrateOptions extends Options {
  /** Files, folders and globs. The default is the package around `cwd`. */
  paths?: readonly string[];
  /** Write nothing. */
  dryRun?: boolean;
  /** Write nothing, and report as `--check` does. */
  check?: boolean;
  /** Write the baseline, and touch no source. */
  updateBaseline?: boolean;
  /** Run the project's own formatter on what was written. */
  tidy?: boolean;
  /** Keep the result, and give it again while nothing has changed. */
  cache?: boolean;
  /** A file or a folder. The default is `node_modules/.cache/errmod`. */
  cacheLocation?: string;
  /** Also write the report to this file, in `format`. */
  report?: string;
  format?: "text" | "json" | "sarif" | "github" | "markdown" | "html";
}

export interface VetOptions extends Omit<
  MigrateOptions,
  "transform" | "all" | "widen" | "verify" | "check" | "tidy"
> {
  /** Repair the findings that have one right fix. With `dryRun`, only say what that would write. */
  fix?: boolean;
}

export interface TightenOptions extends Omit<
  Options,
  "sentinels" | "transform" | "all" | "widen" | "verify" | "baseline"
> {
  /** Each as `ErrName` or `path/to/file.ts#ErrName`. */
  sentinels: readonly string[];
  /** Link the producers, and go on matching by text. */
  keepText?: boolean;
  /** Write nothing. */
  dryRun?: boolean;
}

/** An option, the config file or the baseline is wrong. Nothing was changed. */
export class OptionsError extends Error {
  override readonly name = "OptionsError";
}

/** `tighten` can't do what it was asked. Nothing was changed. */
export class RefusalError extends Error {
  override readonly name = "RefusalError";
}
