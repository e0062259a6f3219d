import type { ts } from "./compiler.js";

export function lineStart(text: string, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf(text.includes("\n") ? "\n" : "\r", position - 1) + 1;
}

/** The white space that starts the line. */
export function indentAt(text: string, position: number): string {
  const blank = /[ \t]*/y;
  blank.lastIndex = lineStart(text, position);
  return blank.exec(text)?.[0] ?? "";
}

/** The line end in use here: a file may mix them. */
export function lineEndAt(text: string, position: number): string {
  const next = text.indexOf("\n", position);
  if (next < 0 && !text.includes("\n")) return text.includes("\r") ? "\r" : "\n";
  return text[(next < 0 ? text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
}

/** The comment lines directly above the line, nearest first, with their offsets. */
export function commentLinesAbove(text: string, position: number): { start: number; text: string }[] {
  const lines: { start: number; text: string }[] = [];
  for (let end = lineStart(text, position); end > 0;) {
    const start = lineStart(text, end - 1);
    const line = text.slice(start, end).trim();
    if (!/^(\/\/|\{?\/\*.*\*\/\}?$)/.test(line)) break;
    lines.push({ start, text: line });
    end = start;
  }
  return lines;
}

const toolNames = String.raw`(?:(?:es|ox|ts)lint-disable|prettier-ignore|oxfmt-ignore|biome-ignore|deno-lint-ignore|(?:istanbul|c8|v8) ignore)`;
const nextLineDirective = new RegExp(
  String.raw`@ts-(?:expect-error|ignore)|${toolNames}(?:(?<=disable)[-:]next-line|(?<!disable)(?!-| (?:start|stop|file)))`,
);
const sameLineDirective = /(?:\/\/|\/\*)\s*(?:es|ox|ts)lint[-:]disable-line/;

/** Whether a comment tells a tool something about the line below it. */
export function isDirectiveComment(comment: string): boolean {
  return nextLineDirective.test(comment);
}

/** Whether a comment tells a tool something about the line that it ends. */
export function isLineDirective(comment: string): boolean {
  return sameLineDirective.test(comment);
}

/**
 * The comment that silences the compiler or a linter on one of a node's lines. An edit there may leave it with
 * nothing to silence, or move what it silences to another line.
 */
export function suppressionAt(node: ts.Node): "ts-expect-error" | "directive" | undefined {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const lineEnd = text.indexOf("\n", node.end);
  const own = text.slice(start, node.end);
  const beside = text.slice(start, Math.min(lineEnd < 0 ? text.length : lineEnd, node.end + 300));
  const comments = [own, ...commentLinesAbove(text, start).map((line) => line.text)];
  if (comments.some((each) => each.includes("@ts-expect-error"))) return "ts-expect-error";
  return comments.some(silences) || isLineDirective(beside) ? "directive" : undefined;
}

function silences(comment: string): boolean {
  return /@ts-(ignore|expect-error)|lint[-:]disable-next-line|(biome|deno-lint)-ignore /.test(comment);
}

/** False only if a text has no such comment. */
export function maySuppress(text: string): boolean {
  return silences(text) || isLineDirective(text);
}

/** The line on which a node starts, counting from 1. */
export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}
