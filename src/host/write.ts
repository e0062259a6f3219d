import { dirname } from "node:path";
import { groupBy } from "../collections/grouping.js";
import { removeLeftovers } from "./atomic-file.js";
import { causeOf } from "./failure.js";
import { exists, type Host, isFile } from "./host.js";
import { encodeSource, type SourceText } from "./source-text.js";

export interface FileChange {
  /** Absolute. */
  path: string;
  kind: "runtime" | "sentinels" | "settings" | "source";
  /** Absent for a new file. */
  before?: SourceText;
  /** The new text, without a BOM. */
  after: string;
  /** Earlier changes, by path, without which this one must not be written. */
  needs: string[];
}

export interface WriteResult {
  written: FileChange[];
  /** `path` is absolute. */
  failures: { path: string; message: string }[];
  /** Not tried, because a change that they need was not written. */
  skipped: FileChange[];
}

/** Writes each change atomically, in order. Never throws: one failure stops only the changes that need it. */
export function writeChanges(host: Host, changes: readonly FileChange[]): WriteResult {
  const result = attemptInOrder(changes, (change) => write(host, change));
  // A new file is no use if none of those that need it could be written.
  for (const change of result.written.toReversed()) {
    const needsIt = ({ needs }: FileChange): boolean => needs.includes(change.path);
    if (change.before || !changes.some(needsIt) || result.written.some(needsIt)) continue;
    try {
      host.remove(change.path);
      result.written.splice(result.written.indexOf(change), 1);
      result.skipped.push(change);
    } catch {
      // It stays, and is reported as written.
    }
  }
  const paths = result.written.map((change) => change.path);
  for (const [folder, written] of groupBy(paths, dirname)) removeLeftovers(host, folder, written);
  return result;
}

/** What `writeChanges` would give if the disk refused nothing. It writes nothing. */
export function rehearseChanges(changes: readonly FileChange[]): WriteResult {
  return attemptInOrder(changes, (change) => encodeSource(change.after, change.before));
}

function attemptInOrder(changes: readonly FileChange[], attempt: (change: FileChange) => void): WriteResult {
  const result: WriteResult = { written: [], failures: [], skipped: [] };
  const missing = new Set<string>();
  for (const change of changes) {
    if (change.needs.some((path) => missing.has(path))) {
      missing.add(change.path);
      result.skipped.push(change);
      continue;
    }
    try {
      attempt(change);
      result.written.push(change);
    } catch (error) {
      missing.add(change.path);
      result.failures.push({ path: change.path, message: `cannot be written: ${causeOf(error)}` });
    }
  }
  return result;
}

function write(host: Host, { path, before, after }: FileChange): void {
  const bytes = encodeSource(after, before);
  const assertUnchanged = (): void => {
    if (!exists(host, path)) {
      if (before) throw new Error("it was removed during the run");
      return;
    }
    const now = host.read(path, Infinity);
    // A parallel run that has written the same bytes is no conflict.
    if (now.equals(bytes)) return;
    if (!before) throw new Error("it appeared during the run, and was left alone");
    if (!now.equals(encodeSource(before.text, before))) {
      throw new Error("it changed during the run, and was left alone");
    }
  };
  try {
    host.replace(path, bytes, assertUnchanged);
  } catch (error) {
    if (!isFile(host, path) || !host.read(path, Infinity).equals(bytes)) throw error;
  }
}
