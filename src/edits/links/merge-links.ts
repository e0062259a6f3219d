import { quoted, templated } from "../../syntax/literals.js";
import { call, type Edit, type FormatPiece, type Giving, insert, type Link, type Part } from "../edit.js";
import type { Style } from "../style.js";

/** How the constructor is given its cause, if that is the form which the links on one construction take. */
export function givingOf([first, ...others]: readonly Link[]): Giving | undefined {
  return others.length === 0 && !first?.format ? first?.given : undefined;
}

/** The edits that make all the links that were asked for on one construction. */
export function mergeLinks(links: [Link, ...Link[]], source: string, style: Style): Edit[] {
  const [{ start, end, format, lineBreaks, wrapAt }] = links;
  const quote = (text: string): string =>
    lineBreaks
      ? templated(text, lineBreaks, source.slice(start, end))
      : quoted(text, style.quote, source.slice(start, end), style.keepsQuote);
  // Each transform's format leaves the other's errors as text, so two of them fall back to `wrap`.
  if (format && links.length === 1) return [{ start, end, parts: formatCall(format, quote) }];
  const inner = links.flatMap((link) => link.inner);
  if (wrapAt !== undefined) return [insert(wrapAt, ...inner.flatMap((parts) => [", ", ...parts]))];
  return givingOf(links)?.edits ?? [{ start, end, parts: call("wrap", [{ start, end }], ...inner) }];
}

function formatCall(format: FormatPiece[], quote: (text: string) => string): Part[] {
  const text = format
    .map((piece) => (typeof piece === "string" ? piece.replaceAll("%", "%%") : piece.verb))
    .join("");
  return call(
    "errorf",
    [quote(text)],
    ...format.flatMap((piece) => (typeof piece === "string" ? [] : [piece.parts])),
  );
}
