import { join, resolve } from "node:path";
import { getOrCompute } from "../collections/memo.js";
import type { Host } from "./host.js";
import { foldersUpFrom } from "./paths.js";

export interface WatchedHost extends Host {
  /** Whether all that it has been asked about is still as it was. */
  isFresh(): boolean;
  /** How many paths that takes a look at. */
  watchedCount(): number;
}

/** A host for a process that lives long. It asks git each question once, since a large process is slow to fork. */
export function watchedHost(below: Host): WatchedHost {
  const stamps = new Map<string, string>();
  const watch = (path: string): string => {
    if (!stamps.has(path)) stamps.set(path, below.stampOf(path));
    return path;
  };
  const answers = new Map<string, ReturnType<Host["git"]>>();
  return {
    ...below,
    kindOf: (path) => below.kindOf(watch(path)),
    settledStampOf: (path) => below.settledStampOf(watch(path)),
    list(folder, pattern) {
      const entries = below.list(watch(folder), pattern);
      if (entries.some(({ name }) => name === ".gitignore")) watch(join(folder, ".gitignore"));
      return entries;
    },
    read: (path, limit) => below.read(watch(path), limit),
    git: (root, args) =>
      getOrCompute(answers, JSON.stringify([root, args]), () => {
        for (const folder of foldersUpFrom(resolve(root, args.at(-1)!)).slice(1))
          for (const name of [".gitignore", ".git/info/exclude"]) watch(join(folder, name));
        return below.git(root, args);
      }),
    isFresh: () => [...stamps].every(([path, stamp]) => below.stampOf(path) === stamp),
    watchedCount: () => stamps.size,
  };
}
