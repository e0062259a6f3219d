/** Which files must be written before which. It never holds a cycle. */
export interface WriteOrder {
  /** Records that each of `files` needs each of `needed`, unless that would make a cycle. */
  require(files: readonly string[], needed: readonly string[]): boolean;
  needsOf(file: string): string[];
  /** The files, each after those that it needs. */
  sort(files: readonly string[]): string[];
}

export function createWriteOrder(): WriteOrder {
  const needs = new Map<string, Set<string>>();
  const needsOf = (file: string): string[] => [...(needs.get(file) ?? [])];
  const leadsTo = (from: string, to: string): boolean => {
    const seen = new Set([from]);
    for (const file of seen) for (const next of needsOf(file)) seen.add(next);
    return seen.has(to);
  };
  return {
    needsOf,
    require(files, needed) {
      const added: [Set<string>, string][] = [];
      for (const file of files) {
        const own = needs.get(file) ?? new Set<string>();
        needs.set(file, own);
        for (const other of needed.filter((each) => each !== file && !own.has(each))) {
          if (leadsTo(other, file)) {
            for (const [set, entry] of added) set.delete(entry);
            return false;
          }
          added.push([own.add(other), other]);
        }
      }
      return true;
    },
    sort(files) {
      const sorted = new Set<string>();
      const add = (file: string): void => {
        if (sorted.has(file)) return;
        needsOf(file).forEach(add);
        sorted.add(file);
      };
      files.forEach(add);
      return [...sorted];
    },
  };
}
