import { type Edit, type FormatPiece, type Link, type Part, call, insert } from "../../analysis/edits.js";
import { keyOfPredicate } from "../../analysis/predicate.js";
import { type Style, quoted } from "../../analysis/style.js";

/** The one edit that makes all the links that were asked for on one construction. */
export function mergeLinks(links: [Link, ...Link[]], source: string, style: Style): Edit {
  const [{ start, end, wrapAt }] = links;
  const causes = links.filter((link) => !link.sentinel);
  const sentinels = [
    ...new Map(
      links.flatMap(({ sentinel }) => (sentinel ? [[keyOfPredicate(sentinel), sentinel] as const] : [])),
    ).values(),
  ];

  // Each transform's format leaves the other's errors as text, so two of them fall back to `wrap`.
  let format = causes.length > 1 ? undefined : (causes[0] ?? links[0]).format;
  let needsFormat = format !== undefined && causes.length > 0;
  const inner = format ? [] : causes.flatMap((link) => link.inner);
  for (const sentinel of sentinels) {
    const spliced = format && spliceSentinel(format, sentinel.message, { verb: "%w", parts: [{ sentinel }] });
    if (spliced) [format, needsFormat] = [spliced, true];
    else inner.push([{ sentinel }]);
  }

  const made: Part[] =
    format && needsFormat
      ? formatCall(format, (text) => quoted(text, style.quote, source.slice(start, end)))
      : [{ start, end }];
  const appended = inner.flatMap((parts) => [", ", ...parts]);
  if (wrapAt !== undefined && !needsFormat) return insert(wrapAt, ...appended);
  const [cause] = causes;
  if (!needsFormat && cause?.causeAt !== undefined && inner.length === 1) {
    return insert(
      cause.causeAt,
      `, {${style.bracePadding}cause: `,
      ...(inner[0] ?? []),
      `${style.bracePadding}}`,
    );
  }
  return { start, end, parts: inner.length > 0 ? call("wrap", made, ...inner) : made };
}

/** Has the sentinel print its own words, where they stand as whole words. */
function spliceSentinel(
  format: FormatPiece[],
  message: string,
  operand: FormatPiece,
): FormatPiece[] | undefined {
  for (const [index, piece] of format.entries()) {
    if (typeof piece !== "string") {
      if (piece.constant === message) return format.toSpliced(index, 1, operand);
      continue;
    }
    const at = piece.indexOf(message);
    if (at < 0) continue;
    const [before, after] = [piece.slice(0, at), piece.slice(at + message.length)];
    const splitsWord =
      (/\w$/.test(before) && /^\w/.test(message)) || (/\w$/.test(message) && /^\w/.test(after));
    if (!splitsWord) return format.toSpliced(index, 1, before, operand, after);
  }
  return undefined;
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
