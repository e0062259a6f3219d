// The user's text in Markdown, where none of it is markup.
import { printable } from "../../printable.js";

/** A code span, inside which nothing is markup. Its fence is longer than any run of backticks in it. */
export function code(text: string): string {
  const content = printable(text) || " ";
  const fence = "`".repeat(Math.max(0, ...(content.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const pad = fence.length > 1 ? " " : "";
  return fence + pad + content + pad + fence;
}

// GitHub makes mentions, issue references and links of these even when they are escaped.
const autolinked = /@|#\d|:\/\/|www\./i;

/** A sentence that may quote the user's code. Its own code spans stay, and nothing else in it is markup. */
export function prose(text: string): string {
  // Each piece is set off by a space or by other text, so that no two fences ever touch.
  return text
    .trim()
    .replace(/`([^`]+)`|[^\s`]+|[\s`]/g, (piece: string, span: string | undefined) => {
      if (span !== undefined || autolinked.test(piece)) return `\0${code(span ?? piece)}\0`;
      return piece === "`" ? "&#96;" : printable(piece).replace(/[\\*_[\]<>&|~#$]/g, "\\$&");
    })
    .replaceAll("\0\0", " ")
    .replaceAll("\0", "")
    .replace(/^(\d*)([-+.)=])/, "$1\\$2");
}

/** A block of code. Its fence is longer than any run of backticks in it. */
export function fenced(language: string, lines: readonly string[]): string {
  const content = lines.map(printable).join("\n");
  const fence = "`".repeat(Math.max(2, ...(content.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${content}\n${fence}`;
}

/** A list of at most `limit` items, which says how many more there are. */
export function list<T>(items: readonly T[], line: (item: T) => string, limit: number, indent = ""): string {
  const lines = items.slice(0, limit).map(line);
  if (items.length > limit) lines.push(`and ${items.length - limit} more`);
  return lines.map((text) => `${indent}- ${text}`).join("\n");
}

export function section(title: string, ...blocks: (string | false | undefined)[]): string[] {
  const body = blocks.filter((block): block is string => Boolean(block));
  return body.length > 0 ? [`### ${title}`, ...body] : [];
}
