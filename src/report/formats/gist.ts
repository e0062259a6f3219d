// A report in a few lines: counts, the first place of each kind, and the notes that fit.
import { stripVTControlCharacters } from "node:util";
import type picocolors from "picocolors";
import type wrap from "wrap-ansi";
import { groupBy } from "../../collections/grouping.js";
import { onDemand } from "../../collections/on-demand.js";
import { printable } from "../printable.js";
import type { Report } from "../report.js";
import { counted, newFolders, place } from "../wording.js";
import type { Sections } from "./sections.js";

const wrapAnsi = onDemand<typeof wrap>("wrap-ansi");

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Breaks lines between words, and indents what is carried over. */
export function broken(text: string, width: number | undefined): string {
  if (!width) return text;
  return text.replace(/^( *)(.+)$/gm, (line, indent: string, rest: string) => {
    if (line.length <= width || stripVTControlCharacters(line).length <= width) return line;
    const [first = "", ...others] = wrapAnsi()(rest, width - indent.length - 2, { hard: true }).split("\n");
    return [indent + first, ...others.map((each) => `${indent}  ${each}`)].join("\n");
  });
}

export function tallyLine({ mode }: Report, { edits }: Sections, { bold }: Colors): string {
  const counts = edits.map(({ form, sites }) => `${form} ${sites.length}`);
  return `${bold(mode === "write" ? "Converted" : "To convert")}: ${counts.join(", ")}`;
}

/** One thing to say, if there is room. */
interface Item {
  line: string;
  /** Lower goes first. */
  weight: number;
  /** What it counts as if it goes: how many, and of what. A heading has none. */
  counts?: [number, (count: number) => string];
}

const nouns = {
  convertible: (count: number) => `${counted(count, "site")} to convert`,
  left: (count: number) => `${counted(count, "site")} left`,
  note: (count: number) => counted(count, "note"),
  class: (count: number) => `${count} changed ${count === 1 ? "class" : "classes"}`,
  sentinel: (count: number) => counted(count, "sentinel"),
};

/** Its last line counts what it has no room for. */
export function gistOf(
  report: Report,
  sections: Sections,
  colors: Colors,
  { columns, rows }: { columns: number; rows: number },
): string[] {
  const { bold, cyan, green, yellow } = colors;
  const at = (places: readonly Parameters<typeof place>[0][]): string =>
    places[0]
      ? cyan(printable(place(places[0]))) + (places.length > 1 ? ` and ${places.length - 1} more` : "")
      : "";
  const noted = (label: string, message: string, where: string, weight: number): Item => ({
    line: `${label}: ${printable(message)} ${where}`.trimEnd(),
    weight,
    counts: [1, nouns.note],
  });
  const folders = newFolders(report);
  const widest = Math.max(0, ...sections.left.map(({ id }) => id.length));
  const { edits, convertible, left, reviews, notes, classes, textSentinels } = sections;
  const items = (
    [
      edits.length > 0 && { line: tallyLine(report, sections, colors), weight: 11 },
      ...convertible.map((site, index) => ({
        line: `  ${at([site])}`,
        weight: index < 5 ? 7 : 0,
        counts: [1, nouns.convertible],
      })),
      left.length > 0 && { line: `${bold("Left")}:`, weight: 9 },
      ...left.map(({ id, sites }, index) => ({
        line: `  ${yellow(id.padEnd(widest))} ${String(sites.length).padStart(4)}  ${at(sites.slice(0, 1))}`,
        weight: index < 3 ? 8 : 3,
        counts: [sites.length, nouns.left],
      })),
      ...reviews.map(({ note, sites }, index) =>
        noted(bold(green("Review")), note, at(sites), index < 2 ? 6 : 1),
      ),
      ...notes
        .filter(({ id }) => id !== "new-runtime")
        .map(({ message, places }) => noted(bold("Note"), message, at(places), 5)),
      classes.length > 0 && {
        line: `${bold("Changed to keep a cause")}: ${printable(classes.map(({ name }) => name).join(", "))}`,
        weight: 4,
        counts: [classes.length, nouns.class],
      },
      textSentinels.length > 0 && {
        line: `${bold("Sentinels that match by text")}: ${textSentinels.length}; see \`errmod tighten --help\``,
        weight: 2,
        counts: [textSentinels.length, nouns.sentinel],
      },
      folders.length > 0 && {
        line: `${bold("New, to commit")}: ${at(folders.map((file) => ({ file })))}`,
        weight: 11,
      },
    ] as (Item | false)[]
  ).filter((item) => item !== false);

  const heightOf = (line: string): number => broken(line, columns).split("\n").length;
  const unsaid = new Set<Item>();
  const lastLine = (): string => {
    const counts = items.flatMap((item) => (unsaid.has(item) && item.counts ? [item.counts] : []));
    const sums = [...groupBy(counts, ([, noun]) => noun)].map(([noun, own]) =>
      noun(own.reduce((sum, [count]) => sum + count, 0)),
    );
    return `${sums.length > 0 ? `Not shown: ${sums.join(", ")}. ` : ""}--verbose lists every site and note.`;
  };
  let height = items.reduce((sum, { line }) => sum + heightOf(line), 0);
  for (const item of items.toReversed().sort((a, b) => a.weight - b.weight)) {
    if (item.weight > 10 || (height < rows && height + heightOf(lastLine()) <= rows)) break;
    height -= heightOf(item.line);
    unsaid.add(item);
  }
  return [...items.filter((item) => !unsaid.has(item)).map(({ line }) => line), lastLine()];
}
