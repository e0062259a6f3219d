import type { Host } from "./host.js";

/** A host that can tell whether all that it has been asked about is still as it was. */
export function watchedHost(below: Host): Host & { isFresh(): boolean } {
  const stamps = new Map<string, string>();
  const watch = (path: string): string => {
    if (!stamps.has(path)) stamps.set(path, below.stampOf(path));
    return path;
  };
  return {
    ...below,
    kindOf: (path) => below.kindOf(watch(path)),
    list: (folder, pattern) => below.list(watch(folder), pattern),
    read: (path, limit) => below.read(watch(path), limit),
    isFresh: () => [...stamps].every(([path, stamp]) => below.stampOf(path) === stamp),
  };
}
