import { resolve, sep } from "node:path";
import { type IgnoreRules, isIgnored, rulesAt, rulesInside } from "./gitignore.js";
import type { Entry, Host } from "./host.js";

export interface WalkOptions {
  /** Do not enter a subfolder that has its own `package.json`. */
  stopAtPackages?: boolean;
  /** Which files to list, by name. It is asked before `.gitignore`, which costs more. */
  wantsFile?: (name: string) => boolean;
  /** Told of each folder that cannot be listed. The walk goes on. */
  onUnreadable?: (folder: string, error: unknown) => void;
}

/**
 * The absolute, sorted paths of the regular files below `root`. It honours `.gitignore`, skips `node_modules`
 * and `.git`, and follows no symbolic link. `root` is listed even if it is itself ignored.
 */
export function listFiles(host: Host, root: string, options: WalkOptions = {}): string[] {
  const { stopAtPackages, wantsFile, onUnreadable } = options;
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

  function visit(folder: string, entries: Entry[], rules: IgnoreRules): void {
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    for (const entry of entries) {
      if (entry.name === "node_modules" || entry.name === ".git") continue;
      const path = prefix + entry.name;
      if (entry.kind === "file") {
        if (wantsFile?.(entry.name) !== false && !isIgnored(rules, path, false)) files.push(path);
      } else if (entry.kind === "folder" && !isIgnored(rules, path, true)) {
        const inner = entriesOf(path);
        const has = (name: string): boolean => inner.some((child) => child.name === name);
        if (!stopAtPackages || !has("package.json")) visit(path, inner, rulesInside(host, rules, path, has));
      }
    }
  }

  visit(top, entriesOf(top), rulesAt(host, top).rules);
  return files.sort();
}
