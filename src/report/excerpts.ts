// A file's diff as rows, with room around any further lines that a reader is to see.
import { bisect } from "../collections/bisect.js";
import { findDifferences } from "../collections/line-diff.js";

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
  return runsOf(linesOf(before), linesOf(after), wanted, context);
}

export function runsOf(
  before: string[],
  after: string[],
  wanted: readonly Range[],
  context: number,
): Row[][] {
  const rows = rowsOf(before, after);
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

function rowsOf(oldLines: string[], newLines: string[]): Row[] {
  const rows: Row[] = [];
  let [old, next] = [0, 0];
  const end = { oldStart: oldLines.length, oldEnd: oldLines.length, newEnd: newLines.length };
  for (const { oldStart, oldEnd, newEnd } of [...findDifferences(oldLines, newLines), end]) {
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

/** In lines: how far below its first line a class's change is looked for, and how much of a site is shown. */
const [classLength, siteLength] = [60, 12];

/** The first changed line of a class that starts on `line`. */
export function firstChangeFrom(before: string, after: string, line: number): number | undefined {
  return excerptsOf(before, after, [], 0)
    .flat()
    .find(({ old }) => old >= line && old <= line + classLength)?.old;
}

/** The change to a class that starts on `line`: its head, and the lines around each edit. */
export function classChangeAt(before: string, after: string, line: number): Row[] {
  const below = excerptsOf(before, after, [[line, line + classLength]], 0)
    .flat()
    .filter(({ old }) => old >= line && old <= line + classLength);
  const close = `${/^\s*/.exec(below[0]?.text ?? "")![0]}}`;
  const end = below.findIndex(({ text, mark }) => mark !== "-" && text.startsWith(close));
  const rows = end < 0 ? below : below.slice(0, end + 1);
  const isShown = (at: number): boolean =>
    at === 0 || rows.slice(Math.max(at - 1, 0), at + 2).some(({ mark }) => mark !== " ");
  const gap = (row: Row): Row => ({ ...row, text: `${close.slice(0, -1)}  …` });
  return rows.some(({ mark }) => mark !== " ")
    ? withoutMargin(rows.flatMap((row, at) => (isShown(at) ? row : isShown(at - 1) ? gap(row) : [])))
    : [];
}

/** A site's lines with their change, and nothing else of the file. Empty if they have not changed. */
export function changeAt(before: string, after: string, [first, last]: Range): Row[] {
  const wanted: Range[] = last - first < siteLength ? [[first, last]] : [];
  const touches = ({ old, mark }: Row): boolean => mark !== " " && old >= first && old <= last;
  const rows = excerptsOf(before, after, wanted, 2)
    .filter((run) => run.some(touches))
    .flatMap((run) => {
      const [start, to] = rowsAt(run, [first, last]);
      // An edit may also add a line above its site, or give a `catch` a name.
      const above = run.findLastIndex(
        ({ mark, text }, at) =>
          at < start &&
          at >= start - 5 &&
          mark === "+" &&
          (run[at - 1]?.mark === " " || /\bcatch\b/.test(text)),
      );
      let from = above < 0 ? start : above;
      // Lines that changed together are shown together.
      while (from > 0 && run[from - 1]!.mark !== " ") from--;
      return run.slice(Math.max(from - 1, 0), run[to]?.mark === " " ? to + 1 : to);
    });
  return withoutMargin(rows);
}

function withoutMargin(rows: Row[]): Row[] {
  const near = rows.filter(({ mark, text }) => mark !== " " || text.trim() !== "");
  const margin = Math.min(...near.map(({ text }) => text.search(/\S/)).filter((at) => at >= 0));
  return near.map((row) => ({ ...row, text: row.text.slice(margin) }));
}
