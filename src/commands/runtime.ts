import { extname, join } from "node:path";
import { type Failure, causeOf } from "../host/failure.js";
import { type Host, exists } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import { type SourceText, readSource } from "../host/source-text.js";
import { type FileChange, writeChanges } from "../host/write.js";
import {
  assertKnownModules,
  optionalModules,
  readCopyHeader,
  runtimeFiles,
} from "../project/runtime/copy.js";
import type { Flavor } from "../project/runtime/flavor.js";
import { packageHomes } from "../project/runtime/homes.js";
import { type WorkspaceSettings, openWorkspace } from "../project/workspace.js";

export interface RefreshOptions extends WorkspaceSettings {
  /** Optional modules to add. */
  modules: readonly string[];
  /** Overwrite the user's edits. */
  force?: boolean;
}

export interface RefreshResult {
  /** What was done, for the user to read. */
  lines: string[];
  failures: Failure[];
}

/**
 * Brings each copy of the runtime in the nearest package up to this release and adds the named modules, or
 * writes a first copy. Throws on an unknown module.
 */
export function refreshRuntime(options: RefreshOptions): RefreshResult {
  assertKnownModules(options.modules);
  const workspace = openWorkspace(options);
  const pkg = workspace.packageOf(join(options.cwd, "package.json"));
  const results = packageHomes(pkg, workspace).map(({ dir, flavor }): RefreshResult => {
    try {
      return refreshCopy(dir, flavor, options);
    } catch (error) {
      return { lines: [], failures: [{ file: relativePath(options.cwd, dir), message: causeOf(error) }] };
    }
  });
  return {
    lines: results.flatMap(({ lines }) => lines),
    failures: results.flatMap(({ failures }) => failures),
  };
}

function refreshCopy(
  dir: string,
  flavor: Flavor,
  { host, cwd, modules, force }: RefreshOptions,
): RefreshResult {
  const shown = (path: string): string => relativePath(cwd, path);
  const existing = readFolder(host, dir, flavor);
  const present = optionalModules().filter((name) =>
    readCopyHeader(existing.get(name + flavor.extension)?.text ?? ""),
  );
  const files = runtimeFiles(flavor, [...present, ...modules]);

  const lines: string[] = [];
  const conflicts: Failure[] = [];
  const changes: FileChange[] = [];
  const verbs = new Map<string, string>();
  for (const { name, text } of files) {
    const path = join(dir, name);
    const before = existing.get(name);
    const state = stateOf(before?.text, text);
    if (state === "current") continue;
    if (state === "missing" || state === "outdated" || force) {
      const after = before?.text.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
      changes.push({ path, kind: "runtime", before, after, needs: changes.map((change) => change.path) });
      verbs.set(path, !before ? "Wrote" : state === "outdated" ? "Updated" : "Overwrote your edits to");
    } else if (state === "edited") {
      lines.push(`Kept your edits to ${shown(path)}. --force overwrites them.`);
    } else {
      const cause = state === "foreign" ? "was not written by errmod" : "has your edits to another release";
      conflicts.push({
        file: shown(path),
        message: `${cause}, so this copy was left alone; --force overwrites it`,
      });
    }
  }
  // The files of one release may not work with those of another, so it is all of them or none.
  if (conflicts.length > 0) return { lines: [], failures: conflicts };

  const { written, failures } = writeChanges(host, changes);
  lines.push(...written.map(({ path }) => `${verbs.get(path)} ${shown(path)}`));
  if (failures.length > 0) {
    return { lines, failures: failures.map(({ path, message }) => ({ file: shown(path), message })) };
  }

  for (const [name, { text }] of existing) {
    if (files.some((file) => file.name === name) || readCopyHeader(text)?.edited !== false) continue;
    host.remove(join(dir, name));
    lines.push(`Removed ${shown(join(dir, name))}, which the copy no longer needs`);
  }
  return { lines: lines.length > 0 ? lines : [`${shown(dir)} is up to date.`], failures: [] };
}

type State = "missing" | "current" | "outdated" | "edited" | "edited and outdated" | "foreign";

function stateOf(found: string | undefined, wanted: string): State {
  if (found === undefined) return "missing";
  const header = readCopyHeader(found);
  if (!header) return "foreign";
  // The first line holds the hash of the text that errmod wrote.
  const isThisRelease = found.includes(wanted.slice(0, wanted.indexOf("\n")));
  if (header.edited) return isThisRelease ? "edited" : "edited and outdated";
  return isThisRelease ? "current" : "outdated";
}

function readFolder(host: Host, dir: string, { extension }: Flavor): Map<string, SourceText> {
  const entries = exists(host, dir) ? host.list(dir) : [];
  return new Map(
    entries
      .filter((entry) => entry.kind !== "folder" && extname(entry.name) === extension)
      .map(({ name }) => [name, readSource(host, join(dir, name))]),
  );
}
