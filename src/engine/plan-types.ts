import type { Failure, Note, ReportedSentinel, ReportedSite, TransformName } from "../report/report.js";
import type { SourceText } from "./files/source-text.js";

export interface PlanOptions {
  /** Report paths, and a `runtime` path, start here. */
  cwd: string;
  transforms: readonly TransformName[];
  widen?: boolean;
  verify?: boolean;
  /** Import the runtime from this package or path, and write no copy. */
  runtime?: string;
  /** The folder of the runtime copy and the sentinels, relative to each package's root. */
  runtimeDir?: string;
  /** Message text to the user's own sentinel. `file` is absolute. */
  sentinels?: Readonly<Record<string, { file: string; name: string }>>;
  /** No file but the given ones is part of the run, so no producer is linked and sentinels stay on text. */
  isolated?: boolean;
  /** Text to use in place of a file's content on disk, by absolute path. */
  sources?: ReadonlyMap<string, string>;
  /** False parses every file, to show that the text filter loses nothing. */
  textFilter?: boolean;
  onProgress?: (done: number, total: number) => void;
}

export interface FileChange {
  /** Absolute. */
  path: string;
  kind: "runtime" | "sentinels" | "source";
  /** Absent for a new file. */
  before?: SourceText;
  /** The new text, without a BOM. */
  after: string;
  /** Earlier changes, by path, without which this one must not be written. */
  needs: string[];
}

export interface Plan {
  /** In writing order: after any prefix of them, the project builds and behaves. */
  changes: FileChange[];
  sites: ReportedSite[];
  sentinels: ReportedSentinel[];
  failures: Failure[];
  notes: Note[];
}
