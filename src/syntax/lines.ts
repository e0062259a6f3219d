import type { ts } from "./compiler.js";

export function lineStart(text: string, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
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

/** Whether an `@ts-expect-error` covers one of the node's lines. An edit there may remove the error. */
export function expectsTypeError(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const nearby = [text.slice(start, node.end), ...commentLinesAbove(text, start).map((line) => line.text)];
  return nearby.some((each) => each.includes("@ts-expect-error"));
}

/** The line on which a node starts, counting from 1. */
export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}
