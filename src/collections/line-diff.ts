import type * as arrays from "diff/lib/diff/array.js";
import { onDemand } from "./on-demand.js";

const arrayDiff = onDemand<typeof arrays>("diff/lib/diff/array.js");

/** Old lines `[oldStart, oldEnd)` give way to new lines `[newStart, newEnd)`. */
export interface Difference {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

const windowSize = 256;

/**
 * Where two lists of lines differ. Myers's algorithm is quadratic in the number of edits, so it sees only the
 * lines that both lists hold, and only a window of those at a time. The result is always right, and is the
 * shortest unless a block larger than the window has moved.
 */
export function findDifferences(oldLines: readonly string[], newLines: readonly string[]): Difference[] {
  const oldShared = indexesIn(oldLines, new Set(newLines));
  const newShared = indexesIn(newLines, new Set(oldLines));
  const differences: Difference[] = [];
  let oldStart = 0;
  let newStart = 0;

  function keep(oldEnd: number, newEnd: number): void {
    if (oldEnd > oldStart || newEnd > newStart) differences.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  }

  const comparator = (a: number, b: number): boolean => oldLines[a] === newLines[b];
  for (let i = 0, j = 0; i < oldShared.length && j < newShared.length;) {
    if (comparator(oldShared[i]!, newShared[j]!)) {
      keep(oldShared[i++]!, newShared[j++]!);
      continue;
    }
    // Near a window's end, lines pair up wrongly for want of what follows. Only its first half is trusted.
    const trusted = i + j + windowSize;
    const parts = arrayDiff().diffArrays(
      oldShared.slice(i, i + windowSize),
      newShared.slice(j, j + windowSize),
      {
        comparator,
      },
    );
    for (const { added, removed, count } of parts) {
      if (i + j >= trusted) break;
      if (added) j += count;
      else if (removed) i += count;
      else for (let n = 0; n < count; n++) keep(oldShared[i++]!, newShared[j++]!);
    }
  }
  keep(oldLines.length, newLines.length);
  return differences;
}

function indexesIn(lines: readonly string[], others: ReadonlySet<string>): number[] {
  const indexes: number[] = [];
  lines.forEach((line, index) => others.has(line) && indexes.push(index));
  return indexes;
}
