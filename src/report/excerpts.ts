// A file's diff as rows, with room around any further lines that a reader is to see.
import { bisect } from "../collections/bisect.js";
import { type Difference, findDifferences } from "./line-diff.js";

export interface Row {
  mark: " " | "-" | "+";
  text: string;
  /** Its line before and after. An added row has as `old` the line that it follows. */
  old: number;
  new?: number;
}

/** Lines of the old text, counted from 1, both included. */
export type Range = [first: number, last: number];

export function linesOf(text: string): string[] {
  const lines = text.split(/\r\n|[\n\r]/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** The rows of every changed line and of each of `wanted`, with `context` lines around them, in runs that have no gap. */
export function excerptsOf(
  before: string,
  after: string,
  wanted: readonly Range[],
  context: number,
): Row[][] {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  const rows = rowsOf(oldLines, newLines, before === after ? [] : findDifferences(oldLines, newLines));
  const shown = new Uint8Array(rows.length);
  const show = (from: number, to: number): unknown =>
    shown.fill(1, Math.max(from - context, 0), to + context);
  rows.forEach(({ mark }, at) => mark !== " " && show(at, at + 1));
  for (const range of wanted) show(...rowsAt(rows, range));

  const excerpts: Row[][] = [];
  rows.forEach((row, at) => {
    if (shown[at] && !shown[at - 1]) excerpts.push([]);
    if (shown[at]) excerpts.at(-1)!.push(row);
  });
  return excerpts;
}

function rowsOf(oldLines: string[], newLines: string[], differences: Difference[]): Row[] {
  const rows: Row[] = [];
  let [old, next] = [0, 0];
  const end = { oldStart: oldLines.length, oldEnd: oldLines.length, newEnd: newLines.length };
  for (const { oldStart, oldEnd, newEnd } of [...differences, end]) {
    while (old < oldStart) rows.push({ mark: " ", text: oldLines[old]!, old: ++old, new: ++next });
    while (old < oldEnd) rows.push({ mark: "-", text: oldLines[old]!, old: ++old });
    while (next < newEnd) rows.push({ mark: "+", text: newLines[next]!, old, new: ++next });
  }
  return rows;
}

/** Where some old lines are among rows, with the whole of a change that they end in: from one index up to another. */
export function rowsAt(rows: readonly Row[], [first, last]: Range): [from: number, to: number] {
  const from = bisect(rows, ({ old }) => old >= first);
  let to = bisect(rows, ({ old }) => old > last);
  const isInChange = (): boolean =>
    rows[to - 1]!.mark !== " " &&
    (rows[to]?.mark === "+" || (rows[to]?.mark === "-" && rows[to - 1]!.mark === "-"));
  while (to > from && isInChange()) to++;
  return [from, to];
}

/** The change at some lines, and nothing else of the file. Empty if they have not changed. */
export function changeAt(before: string, after: string, range: Range): Row[] {
  const touches = ({ old, mark }: Row): boolean => mark !== " " && old >= range[0] && old <= range[1];
  // A site's edit may reach the lines above it, as when a `catch` gets a name.
  const runs = excerptsOf(before, after, [], 1).filter((excerpt) => excerpt.some(touches));
  const rows = runs.flatMap((run) => (run.length <= 24 ? run : run.slice(...rowsAt(run, range))));
  const near = rows.filter(({ mark, text }) => mark !== " " || text.trim() !== "");
  const margin = Math.min(...near.map(({ text }) => text.search(/\S/)).filter((at) => at >= 0));
  return near.map((row) => ({ ...row, text: row.text.slice(margin) }));
}
