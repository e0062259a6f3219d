// How much one file may hold. Running out of heap would kill the whole run, so such a file is refused first.
import { getHeapStatistics } from "node:v8";

export const heapGigabytes = Math.max(1, Math.floor(getHeapStatistics().heap_size_limit / 2 ** 30));

/** Words, marks and line ends that are in trees at once, for each gigabyte of heap. */
const maxTokens = 4_500_000 * heapGigabytes;
const maxSites = 20_000 * heapGigabytes;

const hint = "Split it, or raise Node's --max-old-space-size";

/** Throws if the trees of these texts would not fit in the heap together. */
export function assertTreesFit(...texts: string[]): void {
  if (texts.reduce((sum, { length }) => sum + length, 0) <= maxTokens) return;
  let count = 0;
  for (const text of texts)
    for (const token = /\w+|[^ \t\r]/g; count <= maxTokens && token.test(text);) count++;
  if (count > maxTokens)
    throw new LimitError(
      `is too large for the heap: it takes more than ${maxTokens.toLocaleString("en")} tokens. ${hint}`,
    );
}

/** Whether so much of the heap is in use that only facts, and no more trees, are to be kept. */
export function isHeapTight(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > limit / 3;
}

export function assertSitesFit(count: number): void {
  if (count > maxSites)
    throw new LimitError(
      `is too large for the heap: it has more than ${maxSites.toLocaleString("en")} sites or catch clauses. ${hint}`,
    );
}

export class LimitError extends Error {}
