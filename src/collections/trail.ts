// What a piece of work has read. The cache notes each look at the disk here, and learns what a result rests on.

/** Something that was read, or a group of such things. */
export interface Basis {
  /** In the order of reading. */
  reads?: readonly Basis[];
}

export interface Traced<V> {
  value: V;
  basis?: Basis;
}

/** It stays empty in a run without a cache. */
const trail: Basis[] = [];

export function noteRead(basis: Basis | undefined): void {
  if (basis) trail.push(basis);
}

/** Takes what some work has read off the trail. If it throws, that stays for whoever catches the error. */
export function traced<V>(work: () => V): Traced<V> {
  const start = trail.length;
  const value = work();
  if (trail.length === start) return { value };
  const reads = [...new Set(trail.splice(start))];
  return { value, basis: reads.length === 1 ? reads[0] : { reads } };
}

/** Runs work on which nothing that is being computed rests. */
export function untraced<V>(work: () => V): V {
  const start = trail.length;
  try {
    return work();
  } finally {
    trail.length = start;
  }
}
