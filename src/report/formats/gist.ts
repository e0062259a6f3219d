// A report in a few lines: counts, the first place of each kind, and the notes that fit.
import { stripVTControlCharacters } from "node:util";
import type picocolors from "picocolors";
import type wrap from "wrap-ansi";
import { groupBy } from "../../collections/grouping.js";
import { onDemand } from "../../collections/on-demand.js";
import { printable } from "../printable.js";
import type { Report } from "../report.js";
import { newFolders, place } from "../wording.js";
import type { Sections } from "./sections.js";
import { faultsOf } from "../faults.js";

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

export function conversionsLine({ mode }: Report, { converted }: Sections, { bold }: Colors): string {
  const counts = [...groupBy(converted, ({ transform }) => transform)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, sites]) => `${name} ${sites.length}`);
  return `${bold(mode === "write" ? "Converted" : "To convert")}: ${counts.join(", ")}`;
}

/** What is wrong with the code, and how much of that a change mends. A check of the code makes no change. */
export function faultLines(report: Report, { bold }: Colors): string[] {
  const { mode, summary } = report;
  const faults = summary.converted > 0 && (mode === "write" || mode === "dry-run") ? faultsOf(report) : [];
  const widest = Math.max(...faults.map(({ label }) => label.length));
  const row = (label: string, before: unknown, after: unknown): string =>
    `${label.padEnd(widest + 2)} ${String(before).padStart(7)} ${String(after).padStart(6)}`;
  return faults.length > 0
    ? [
        bold(row("What is wrong", "before", "after")),
        ...faults.map(({ label, before, after }) => row(`  ${label}`, before, after)),
      ]
    : [];
}

/** One thing to say, if there is room. */
interface Item {
  line: string;
  /** It is said whole, or only counted. */
  isNote?: boolean;
  /** Lower goes first. */
  weight: number;
}

export function gistOf(
  report: Report,
  sections: Sections,
  colors: Colors,
  { columns, rows }: { columns: number; rows: number },
): { lines: string[]; unsaid: number } {
  const { bold, cyan, green, yellow } = colors;
  const at = (places: readonly Parameters<typeof place>[0][]): string =>
    places[0]
      ? cyan(printable(place(places[0]))) + (places.length > 1 ? ` and ${places.length - 1} more` : "")
      : "";
  const noted = (label: string, message: string, where: string, weight: number): Item => ({
    line: `${label}: ${printable(message)} ${where}`.trimEnd(),
    weight,
    isNote: true,
  });
  const folders = newFolders(report);
  const widest = Math.max(0, ...sections.left.map(({ id }) => id.length));
  const items = [
    ...faultLines(report, colors).map((line) => ({ line, weight: 11 })),
    sections.converted.length > 0 && { line: conversionsLine(report, sections, colors), weight: 9 },
    ...sections.convertible
      .slice(0, rows)
      .map((site, index) => ({ line: `  ${at([site])}`, weight: index < 5 ? 7 : 0 })),
    sections.left.length > 0 && { line: `${bold("Left")}:`, weight: 9 },
    ...sections.left.map(({ id, sites }, index) => ({
      line: `  ${yellow(id.padEnd(widest))} ${String(sites.length).padStart(4)}  ${at(sites.slice(0, 1))}`,
      weight: index < 3 ? 8 : 3,
    })),
    ...sections.reviews.map(({ note, sites }, index) =>
      noted(bold(green("Review")), note, at(sites), index < 2 ? 6 : 1),
    ),
    ...sections.notes
      .filter(({ id }) => id !== "new-runtime")
      .map(({ message, places }) => noted(bold("Note"), message, at(places), 5)),
    sections.classes.length > 0 &&
      noted(bold("Classes changed"), sections.classes.map(({ name }) => name).join(", "), "", 4),
    sections.textSentinels.length > 0 && {
      line: `${bold("Sentinels that match by text")}: ${sections.textSentinels.length}; see \`errmod tighten --help\``,
      weight: 2,
    },
    folders.length > 0 && {
      line: `${bold("New, to commit")}: ${at(folders.map((file) => ({ file })))}`,
      weight: 9,
    },
  ].filter((item) => item !== false);

  const heightOf = ({ line }: Item): number => broken(line, columns).split("\n").length;
  const unsaid = new Set<Item>();
  let height = items.reduce((sum, item) => sum + heightOf(item), 0);
  for (const item of items.toReversed().sort((a, b) => a.weight - b.weight)) {
    if (height <= rows) break;
    height -= heightOf(item);
    unsaid.add(item);
  }
  return {
    lines: items.filter((item) => !unsaid.has(item)).map(({ line }) => line),
    unsaid: [...unsaid].filter(({ isNote }) => isNote).length,
  };
}
