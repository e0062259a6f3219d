// A report in a few lines: counts, the first place of each kind, and the notes that fit.
import { stripVTControlCharacters } from "node:util";
import type picocolors from "picocolors";
import type wrap from "wrap-ansi";
import { groupBy } from "../../collections/grouping.js";
import { onDemand } from "../../collections/on-demand.js";
import { printable } from "../printable.js";
import type { Report } from "../report.js";
import { counted, place } from "../wording.js";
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

export function conversionsLine(
  { mode = "write" }: Report,
  { converted }: Sections,
  { bold }: Colors,
): string {
  const counts = [...groupBy(converted, ({ transform }) => transform)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, sites]) => `${name} ${sites.length}`);
  return `${bold(mode === "write" ? "Converted" : "To convert")}: ${counts.join(", ")}`;
}

/** One thing to say. Where room is short, it loses first its detail and then its line. */
interface Item {
  line: string;
  /** The line cut to one row. */
  short?: string;
  /** Lower goes first. */
  weight: number;
}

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
  const noted = (label: string, message: string, where: string, weight: number): Item => {
    const room = columns - stripVTControlCharacters(`${label}: ${where} `).length - 3;
    const words = printable(message);
    const cut =
      words.length <= room ? words : `${words.slice(0, Math.max(room, 0)).replace(/\s*\S*$/, "")}...`;
    return {
      line: `${label}: ${words} ${where}`.trimEnd(),
      short: `${label}: ${cut} ${where}`.trimEnd(),
      weight,
    };
  };
  const created = (report.changes ?? []).filter((change) => change.created).map(({ file }) => file);
  const tightenable = sections.textSentinels.filter(({ why }) => why?.includes("errmod tighten"));
  const widest = Math.max(0, ...sections.left.map(({ id }) => id.length));
  const items: Item[] = [
    ...sections.bugs.flatMap(({ title, findings }) => [
      { line: `${bold(title)}: ${findings.length}`, weight: 10 },
      ...findings.slice(0, rows).map((finding, index) => ({
        line: `  ${at([finding])}  ${printable(finding.message)}`,
        short: index < 2 ? undefined : `  ${at([finding])}`,
        weight: index < 3 ? 8.5 : 1,
      })),
    ]),
    ...(sections.converted.length > 0
      ? [{ line: conversionsLine(report, sections, colors), weight: 9 }]
      : []),
    ...sections.convertible
      .slice(0, rows)
      .map((site, index) => ({ line: `  ${at([site])}`, weight: index < 5 ? 7 : 0 })),
    ...(sections.left.length > 0 ? [{ line: `${bold("Left")}:`, weight: 9 }] : []),
    ...sections.left.map(({ id, sites }, index) => ({
      line: `  ${yellow(id.padEnd(widest))} ${String(sites.length).padStart(4)}  ${at(sites.slice(0, 1))}`,
      weight: index < 6 ? 8 : 3,
    })),
    ...sections.reviews.map(({ note, sites }, index) =>
      noted(bold(green("Review")), note, at(sites), index < 2 ? 6 : 1),
    ),
    ...sections.notes
      .filter(({ id }) => id !== "new-runtime")
      .map(({ message, places }) => noted(bold("Note"), message, at(places), 5)),
    ...(sections.classes.length > 0
      ? [noted(bold("Classes changed"), sections.classes.map(({ name }) => name).join(", "), "", 4)]
      : []),
    ...(tightenable[0]
      ? [
          {
            line: `${bold("Sentinels")}: ${counted(tightenable.length, "text")} thrown in this project; see \`errmod tighten ${printable(tightenable[0].name)}\`.`,
            weight: 2,
          },
        ]
      : []),
    ...(created.length > 0
      ? [
          {
            line: `${bold("New, to commit")}: the runtime and sentinels that edits import: ${printable(created.join(", "))}`,
            short: `${bold("New, to commit")}: ${at(created.map((file) => ({ file })))}`,
            weight: 9,
          },
        ]
      : []),
  ];

  const lines = new Map(items.map((item) => [item, item.line]));
  const heights = new Map(items.map((item) => [item, broken(item.line, columns).split("\n").length]));
  let height = [...heights.values()].reduce((sum, each) => sum + each, 0);
  const lightestFirst = items.toReversed().sort((a, b) => a.weight - b.weight);
  const shrink = (item: Item, line: string | undefined): void => {
    if (height <= rows) return;
    const now = line === undefined ? 0 : broken(line, columns).split("\n").length;
    height += now - heights.get(item)!;
    heights.set(item, now);
    if (line === undefined) lines.delete(item);
    else lines.set(item, line);
  };
  for (const item of lightestFirst.filter(({ weight }) => weight < 2)) shrink(item, undefined);
  for (const item of lightestFirst.filter((each) => lines.has(each))) shrink(item, item.short ?? item.line);
  for (const item of lightestFirst) shrink(item, undefined);
  return [...lines.values()];
}
