// One file on the page: its diff, with each card below the lines that it is about.
import type * as words from "diff/lib/diff/word.js";
import { groupBy } from "../../../collections/grouping.js";
import { onDemand } from "../../../collections/on-demand.js";
import type { FileChange } from "../../../host/write.js";
import { excerptsOf, type Row, rowsAt } from "../../excerpts.js";
import { counted } from "../../wording.js";
import { type Card, cardMarkup, cut, type LinkTo } from "./cards.js";
import { markup, type Markup } from "./markup.js";

const wordDiff = onDemand<typeof words>("diff/lib/diff/word.js");

export interface PageFile {
  id: string;
  name: string;
  /** Absent if it stays as it is. */
  change?: FileChange;
  /** Its text before the change. */
  text: string;
  cards: Card[];
}

const contextLines = 3;

const newFiles: Partial<Record<FileChange["kind"], string>> = {
  runtime:
    "A generated copy of the functions that the edits call. It is the same in every project, and has no dependencies.",
  sentinels: "The sentinels are your own code: rename any that reads badly.",
};

export function fileMarkup({ id, name, change, text, cards }: PageFile, linkTo: LinkTo): Markup {
  const excerpts = excerptsOf(
    text,
    change?.after ?? text,
    cards.map(({ range }) => range),
    contextLines,
  );
  const count = (wanted: Row["mark"]): number => excerpts.flat().filter(({ mark }) => mark === wanted).length;
  const waiting = cards.toSorted((a, b) => a.line - b.line);
  const blocks = excerpts.map((rows) => {
    const end = waiting.findIndex(({ line }) => line > rows.at(-1)!.old);
    return excerptMarkup(rows, waiting.splice(0, end < 0 ? waiting.length : end), linkTo);
  });
  // A file that can't be read has no lines to put them under.
  if (waiting.length > 0)
    blocks.push(
      markup`<div class="excerpt" data-lines="0 0">${waiting.map((card) => cardMarkup(card, linkTo))}</div>`,
    );
  const size = change ? markup`${!change.before && "new, "}+${count("+")} −${count("-")}` : "not changed";
  const about = change && newFiles[change.kind];
  const body =
    change?.kind === "runtime"
      ? markup`<details><summary>Show its ${counted(count("+"), "line")}</summary>${blocks}</details>`
      : blocks;
  return markup`<section class="file" id="${id}" tabindex="-1" data-file="${name}"><h3><code>${name}</code> <small>${size}</small></h3>${about && markup`<p class="about">${about}</p>`}${body}</section>\n`;
}

function excerptMarkup(rows: Row[], cards: Card[], linkTo: LinkTo): Markup {
  const below = groupBy(cards, ({ range }) => rowsAt(rows, range)[1] - 1);
  const texts = withMarkedWords(rows);
  const lines = rows.map(({ mark, old, new: now }, at) => {
    const tag = mark === " " ? "div" : mark === "-" ? "del" : "ins";
    const [before, after] = [mark === "+" ? "" : old, now ?? ""].map((line) => String(line).padStart(5));
    return markup`<${tag} data-old="${before}" data-new="${after}">${texts[at]}</${tag}>${below.get(at)?.map((card) => cardMarkup(card, linkTo))}`;
  });
  // An import, a binding or a line of a class has no card of its own, and any edit may rest on it.
  const own = cards.filter(({ status }) => status === "edit").map(({ range }) => rowsAt(rows, range));
  const isShared = rows.some(
    ({ mark }, at) => mark !== " " && !own.some(([from, to]) => from <= at && at < to),
  );
  return markup`<div class="excerpt${isShared && " shared"}" data-lines="${rows[0]!.old} ${rows.at(-1)!.old}">${lines}</div>\n`;
}

/** In characters. Comparing words takes the square of that. */
const maxCompared = 1500;

/** Each row's text. Where lines give way to others, the words that differ are marked. */
function withMarkedWords(rows: Row[]): Markup[] {
  const texts = rows.map(({ mark, text }) => (mark === " " ? cut(text) : markup`${text}`));
  for (const { index, 1: removed = "", 2: added = "" } of rows
    .map(({ mark }) => mark)
    .join("")
    .matchAll(/(-+)(\++)/g)) {
    const starts = [index, index + removed.length, index + removed.length + added.length] as const;
    const [before = "", after = ""] = [0, 1].map((side) =>
      rows
        .slice(starts[side], starts[side + 1])
        .map(({ text }) => text)
        .join("\n"),
    );
    if (before.length + after.length > maxCompared) continue;
    const parts = wordDiff().diffWordsWithSpace(before, after);
    for (const side of [0, 1] as const) {
      const lines: Markup[][] = [[]];
      for (const { value, added, removed } of parts.filter(
        (part) => !(side === 0 ? part.added : part.removed),
      ))
        value.split("\n").forEach((piece, at) => {
          if (at > 0) lines.push([]);
          lines
            .at(-1)!
            .push((added || removed) && piece.trim() ? markup`<mark>${piece}</mark>` : markup`${piece}`);
        });
      lines.forEach((pieces, at) => (texts[starts[side] + at] = markup`${pieces}`));
    }
  }
  return texts;
}
