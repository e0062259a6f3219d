import { bisect } from "../collections/bisect.js";
import { indentAt } from "../syntax/lines.js";
import type { Edit, Kept, Part, Span } from "./edit.js";

export type ImportedPart = Exclude<Part, string | Kept>;

export interface Spliced {
  text: string;
  /** Where each applied edit's new text is. An edit inside text that another one dropped is missing. */
  applied: Map<Edit, Span>;
  /** The ranges of the original that are still there, and where each now starts, unless it was indented anew. */
  kept: (Span & { at?: number })[];
}

/** Applies edits to the text that they were made against. An edit may lie inside text that another one keeps. */
export function splice(
  original: string,
  edits: readonly Edit[],
  nameOf: (symbol: ImportedPart, at: number) => string,
): Spliced {
  const isInsertion = (edit: Edit): boolean => edit.start === edit.end;
  const sorted = edits.toSorted(
    (a, b) => a.start - b.start || Number(isInsertion(b)) - Number(isInsertion(a)) || b.end - a.end,
  );
  const chunks: string[] = [];
  const applied = new Map<Edit, Span>();
  const kept: Spliced["kept"] = [];
  const open = new Set<Edit>();
  let length = 0;
  let shift: { from: string; to: string } | undefined;

  const write = (text: string): void => {
    chunks.push(text);
    length += text.length;
  };
  const copy = (start: number, end: number): void => {
    kept.push({ start, end, at: shift ? undefined : length });
    const text = original.slice(start, end);
    write(shift ? text.replaceAll(`\n${shift.from}`, `\n${shift.to}`) : text);
  };
  const firstFrom = (position: number): number => bisect(sorted, ({ start }) => start >= position);
  const emit = ({ start, end, reindent }: Kept): void => {
    const outerShift = shift;
    // The lines of a template are part of its value.
    if (
      reindent &&
      !original
        .slice(start, end)
        .split("\n")
        .some((line) => line.split("`").length % 2 === 0 || /\\\r?$/.test(line))
    ) {
      const recent = chunks.slice(chunks.findLastIndex((chunk) => chunk.includes("\n"))).join("");
      shift = { from: indentAt(original, start), to: indentAt(recent, recent.length) };
    }
    let position = start;
    for (let index = firstFrom(start), edit; (edit = sorted[index]) && edit.start <= end; index++) {
      if (
        edit.start < position ||
        edit.end > end ||
        open.has(edit) ||
        (isInsertion(edit) && applied.has(edit))
      )
        continue;
      copy(position, edit.start);
      // In `return(e).message`, nothing but the parenthesis kept the words apart.
      if (
        !isInsertion(edit) &&
        edit.parts.length > 0 &&
        edit.start > start &&
        /^[\w$][^\w\s$]/.test(original.slice(edit.start - 1, edit.start + 1))
      )
        write(" ");
      const from = length;
      open.add(edit);
      for (const part of edit.parts) {
        if (typeof part === "string") write(part);
        else if ("start" in part) emit(part);
        else write(nameOf(part, edit.start));
      }
      open.delete(edit);
      applied.set(edit, { start: from, end: length });
      position = edit.end;
    }
    copy(position, end);
    shift = outerShift;
  };

  emit({ start: 0, end: original.length });
  return { text: chunks.join(""), applied, kept };
}
