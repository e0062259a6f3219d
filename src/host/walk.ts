import { dirname, resolve, sep } from "node:path";
import { filesInGit, ignoredByGit } from "./git.js";
import { type IgnoreRules, isIgnored, rulesAt, rulesInside } from "./gitignore.js";
import type { Entry, Host } from "./host.js";

export interface WalkOptions {
  /** Which files to list, by name. It is asked before the ignore rules, which cost more. */
  wantsFile?: (name: string) => boolean;
  /** Told of each folder that cannot be listed. The walk goes on. */
  onUnreadable?: (folder: string, error: unknown) => void;
  /** Told of each repository inside the root's own, such as a submodule. It is not entered. */
  onRepository?: (folder: string) => void;
  /** Told of each `node_modules` that nothing ignores. It is not entered. */
  onModules?: (folder: string) => void;
}

/** Which entries of one folder belong to the project. */
interface Sieve {
  admits(path: string, isFolder: boolean): boolean;
  /** The sieve for a subfolder, given a test for its entries. Undefined if it is not to be entered. */
  inside(folder: string, has: (name: string) => boolean): Sieve | undefined;
}

/**
 * The absolute, sorted paths of the regular files below `root` that git tracks or would track. It skips
 * `node_modules` and follows no symbolic link. `root` is listed even if it is itself ignored.
 */
export function listFiles(host: Host, root: string, options: WalkOptions = {}): string[] {
  const { wantsFile, onUnreadable } = options;
  const top = resolve(root);
  const files: string[] = [];

  function entriesOf(folder: string): Entry[] {
    try {
      return host.list(folder);
    } catch (error) {
      onUnreadable?.(folder, error);
      return [];
    }
  }

  function visit(folder: string, entries: Entry[], sieve: Sieve): void {
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    for (const { name, kind } of entries) {
      const path = prefix + name;
      if (name === "node_modules" && kind === "folder" && sieve.admits(path, true)) options.onModules?.(path);
      if (name === "node_modules" || name === ".git") continue;
      if (kind === "file") {
        if (wantsFile?.(name) !== false && sieve.admits(path, false)) files.push(path);
      } else if (kind === "folder" && sieve.admits(path, true)) {
        const inner = entriesOf(path);
        const has = (child: string): boolean => inner.some((entry) => entry.name === child);
        const next = sieve.inside(path, has);
        if (next) visit(path, inner, next);
      }
    }
  }

  visit(
    top,
    entriesOf(top),
    gitSieve(host, top, options) ?? ruleSieve(host, rulesAt(host, top).rules, options),
  );
  return files.sort();
}

function gitSieve(host: Host, root: string, { onRepository }: WalkOptions): Sieve | undefined {
  const files = filesInGit(host, root);
  // What an ignored folder holds is no part of the repository around it.
  if (!files || (files.length === 0 && ignoredByGit(host, root))) return undefined;
  const known = new Set(files);
  for (const file of files)
    for (
      let folder = dirname(file);
      folder.length > root.length && !known.has(folder);
      folder = dirname(folder)
    )
      known.add(folder);
  const sieve: Sieve = {
    admits: (path) => known.has(path) || known.has(path.normalize("NFC")),
    inside: (folder, has) => (has(".git") ? void onRepository?.(folder) : sieve),
  };
  return sieve;
}

function ruleSieve(host: Host, rules: IgnoreRules, options: WalkOptions): Sieve {
  return {
    admits: (path, isFolder) => !isIgnored(rules, path, isFolder),
    inside: (folder, has) =>
      (has(".git") ? gitSieve(host, folder, options) : undefined) ??
      ruleSieve(host, rulesInside(host, rules, folder, has), options),
  };
}
