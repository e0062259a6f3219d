/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** `Iterator.prototype.some`, which it lacks too. */
export function some<T>(items: Iterable<T>, passes: (item: T) => boolean): boolean {
  for (const item of items) if (passes(item)) return true;
  return false;
}
