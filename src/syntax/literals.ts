const escapes: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/**
 * A string literal for `value`. A character outside ASCII is written as itself only if `source` has it
 * that way, so that a file's escapes and its encoding survive.
 */
export function quoted(value: string, preferred: '"' | "'", source: string, keepsQuote = false): string {
  const other = preferred === '"' ? "'" : '"';
  const quote = !keepsQuote && value.split(preferred).length > value.split(other).length ? other : preferred;
  return quote + escaped(value, quote, source) + quote;
}

/** A template literal for `value`. `lineBreaks` says of each newline whether it is written as the end of a line. */
export function templated(value: string, lineBreaks: readonly boolean[], source: string): string {
  const lineEnd = source.includes("\r\n") ? "\r\n" : "\n";
  const lines = value.split("\n").map((line, index) => {
    const margin = lineBreaks[index - 1] ? /^[ \t]*/.exec(line)![0] : "";
    const start = index === 0 ? "" : lineBreaks[index - 1] ? lineEnd : "\\n";
    return start + margin + escaped(line.slice(margin.length), "`", source).replaceAll("${", "\\${");
  });
  return `\`${lines.join("")}\``;
}

function escaped(value: string, quote: string, source: string): string {
  const hasUpperCase = /\\[ux]\{?\d*[A-F]/.test(source);
  const body = value.replace(/[^ -~]|[\\'"`]/gu, (character) => {
    if ("'\"`".includes(character)) return character === quote ? `\\${character}` : character;
    const printable = !/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(character) && source.includes(character);
    const escape = unicodeEscape(character).replace(/(?<=\\u)\w{4}/g, (digits) =>
      hasUpperCase ? digits.toUpperCase() : digits,
    );
    return escapes[character] ?? (printable ? character : escape);
  });
  // In a component or a page, that tag would end the script.
  return source.includes("</script") ? body : body.replace(/<\/(?=script)/gi, "<\\/");
}

export function unicodeEscape(character: string): string {
  return character
    .split("")
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .join("");
}

/** The source of a regular expression that matches `text` and nothing else. */
export function escapePattern(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) =>
      character === "\n" ? "\\n" : unicodeEscape(character),
    );
}
