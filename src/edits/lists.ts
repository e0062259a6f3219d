import { ts } from "../syntax/compiler.js";
import { indentAt, lineEndAt, lineStart } from "../syntax/lines.js";
import type { Opening, Part } from "./edit.js";

/** The place for one more item at the end of a list of arguments, parameters or properties. */
export function openingAfter(list: ts.NodeArray<ts.Node>, owner: ts.Node, padding = ""): Opening {
  const last = list.at(-1);
  if (!last) return { start: list.pos, end: list.pos, before: [padding], after: [padding] };
  const { text } = owner.getSourceFile();
  // Where the items have lines of their own, so has the new one.
  const ownsLine = text.slice(lineStart(text, last.getStart()), last.getStart()).trim() === "";
  const gap = ownsLine ? lineEndAt(text, last.end) + indentAt(text, last.getStart()) : " ";
  const comment = ownsLine ? ts.getTrailingCommentRanges(text, list.end)?.at(-1) : undefined;
  if (!comment) return { start: last.end, end: last.end, before: [`,${gap}`], after: [] };
  // A comment beside the last item stays with it.
  const before = [",", text.slice(list.end, comment.end), gap];
  return { start: last.end, end: comment.end, before, after: list.hasTrailingComma ? [","] : [] };
}

/** An opening whose code goes between some more text. */
export function within(opening: Opening, before: Part[], after: Part[]): Opening {
  return { ...opening, before: [...opening.before, ...before], after: [...after, ...opening.after] };
}
