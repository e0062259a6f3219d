import { quoted } from "../syntax/literals.js";
import { type Edit, type FormatPiece, type Link, type Part, call, insert } from "./edit.js";
import type { Style } from "./style.js";

/** The one edit that makes all the links that were asked for on one construction. */
export function mergeLinks(links: [Link, ...Link[]], source: string, style: Style): Edit {
  const [{ start, end, format, causeAt, wrapAt }] = links;
  // Each transform's format leaves the other's errors as text, so two of them fall back to `wrap`.
  if (format && links.length === 1)
    return {
      start,
      end,
      parts: formatCall(format, (text) => quoted(text, style.quote, source.slice(start, end))),
    };

  const inner = links.flatMap((link) => link.inner);
  if (wrapAt !== undefined) return insert(wrapAt, ...inner.flatMap((parts) => [", ", ...parts]));
  if (causeAt !== undefined && inner.length === 1) {
    // Where the arguments have lines of their own, so has this one.
    const gap = /^[^(]*\((\r?\n[ \t]*)/.exec(source.slice(start, end))?.[1] ?? " ";
    return insert(causeAt, `,${gap}{${style.bracePadding}cause: `, ...inner.flat(), `${style.bracePadding}}`);
  }
  return { start, end, parts: call("wrap", [{ start, end }], ...inner) };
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
