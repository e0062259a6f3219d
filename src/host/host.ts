import { join } from "node:path";
import { foldersUpFrom } from "./paths.js";

export type EntryKind = "file" | "folder" | "other";

export interface Entry {
  name: string;
  /** A symbolic link is "other". */
  kind: EntryKind;
}

/** All that errmod asks of the disk and of git. Paths are absolute. A failure throws as `node:fs` would. */
export interface Host {
  /** What is at the end of the path and its links. `undefined` if nothing is, or if it is out of reach. */
  kindOf(path: string): EntryKind | undefined;
  /** Something that changes whenever what is at the path does. */
  stampOf(path: string): string;
  /** The same, if the last change is so long past that no other can fall in the same tick of the disk's clock. */
  settledStampOf(path: string): string | undefined;
  realPath(path: string): string;
  /** With a `pattern`, the source of a regular expression, only the entries whose name fits. */
  list(folder: string, pattern?: string): Entry[];
  /** The bytes of a regular file of at most `limit` bytes. They last until the next call. */
  read(path: string, limit: number): Buffer;
  /** Gives a file new bytes in one step, or none. `mayReplace` is called at the last moment, and can throw. */
  replace(path: string, bytes: Buffer, mayReplace?: () => void): void;
  remove(path: string): void;
  /** Waits until no other process holds the lock of that name, and gives the function that releases it. */
  lock(name: string, onWait?: () => void): () => void;
  /** Runs a script of the project with Node. Only `--tidy` does. */
  run(script: string, args: string[], cwd: string): { status: number | null; stdout: string; stderr: string };
  /** Runs git in a repository. The status is `null` if there is no git. */
  git(root: string, args: string[]): { status: number | null; stdout: string };
}

export function isFile(host: Host, path: string): boolean {
  return host.kindOf(path) === "file";
}

export function exists(host: Host, path: string): boolean {
  return host.kindOf(path) !== undefined;
}

/** The nearest folder, from `folder` up, that holds `name`. */
export function nearestFolderWith(host: Host, name: string, folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => exists(host, join(candidate, name)));
}

/** `folder` and the folders above it, up to the root of its repository if it is in one. */
export function foldersInRepository(host: Host, folder: string): string[] {
  const folders = foldersUpFrom(folder);
  const top = folders.findIndex((each) => exists(host, join(each, ".git")));
  return top < 0 ? folders : folders.slice(0, top + 1);
}

/** Runs `work` while no other run writes to the packages that some folders are in. */
export function withPackageLocks<T>(
  { host, onWait }: { host: Host; onWait?: () => void },
  folders: readonly string[],
  work: () => T,
): T {
  const roots = [...new Set(folders)].map((folder) => nearestFolderWith(host, "package.json", folder) ?? "");
  const releases: (() => void)[] = [];
  try {
    // In one order, so that no two runs wait for each other.
    for (const root of [...new Set(roots)].sort())
      releases.push(host.lock(root && host.realPath(root), onWait));
    return work();
  } finally {
    for (const release of releases) release();
  }
}

/** The entries whose name fits the source of a regular expression. */
export function entriesLike(entries: Entry[], pattern: string | undefined): Entry[] {
  const fitting = pattern ? new RegExp(pattern) : undefined;
  return fitting ? entries.filter(({ name }) => fitting.test(name)) : entries;
}

/** The names in a folder that fit a pattern. There are none if it can't be listed. */
export function namesLike(host: Host, folder: string, pattern: RegExp): string[] {
  try {
    return host.list(folder, pattern.source).map(({ name }) => name);
  } catch {
    return [];
  }
}
