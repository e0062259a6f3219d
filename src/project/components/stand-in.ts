// A component's scripts as an ordinary module, which lies beside it in memory and has the same line numbers.

import type { Fix } from "../../edits/fixes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { indentAt, lineEndAt, lineStart } from "../../syntax/lines.js";
import { standInPath } from "../file-kinds.js";
import type { Block } from "./blocks.js";

export interface StandIn {
  path: string;
  text: string;
  /** The column in the component, for a place in the stand-in. */
  columnAt(line: number, column: number): number;
  /** What each of its blocks becomes, given its new text. Throws if an edit has strayed from the blocks. */
  replacements(after: string): Fix[];
}

const endMark = "/*errmod:end*/";
const blockPattern = /["']errmod:start["'];?([^]*?)\/\*errmod:end\*\//g;

/** Comments that have to stay on top: those that a blank line sets off, and those that speak to a tool. */
const headerPattern =
  /^(?:\s*(?:\/\/.*|\/\*(?:(?!\*\/)[^])*\*\/)(?=\r?\n))+(?=\r?\n[ \t]*\r?\n)|^(?:\s*(?:\/\/ @ts-(?:no)?check.*|\/\* (?:eslint|global)\b.*\*\/))+/;

export function standInFor(
  component: { path: string; text: string },
  [first, ...others]: Block[],
  expressions: string[],
  index: number,
): StandIn {
  const header = headerPattern.exec(component.text.slice(first!.start, first!.end))?.[0] ?? "";
  const blocks = [{ ...first!, start: first!.start + header.length }, ...others];
  const bodies = blocks.map(({ start, end }) => component.text.slice(start, end));
  const margin = commonMargin(bodies);
  const code = bodies.join("\n");
  const quote = code.split("'").length > code.split('"').length ? "'" : '"';
  const semicolon = /;\s*$/m.test(code) ? ";" : "";
  const shifts = new Map<number, number>();

  const lineEnd = lineEndAt(component.text, 0);
  let text = lineEnd.repeat(component.text.slice(0, first!.start).split("\n").length - 1);
  // The mark has the last line of the header, whose text no edit depends on.
  text += header
    .slice(0, header.lastIndexOf("\n") + 1)
    .replace(/\/\*(?![^]*\*\/)[^]*/, (open) => open.replace(/.+/g, ""));
  for (const [at, body] of bodies.entries()) {
    const { start } = blocks[at]!;
    const line = component.text.slice(0, start).split("\n").length;
    text += lineEnd.repeat(line - text.split("\n").length);
    // As a directive, it keeps new imports below it.
    text += `${/[^\n]$/.test(text) ? ";" : ""}${quote}errmod:start${quote}${/^\r?\n\s*[\w/]/.test(body) ? semicolon : ";"}`;
    shifts.set(line, start - lineStart(component.text, start) - (text.length - lineStart(text, text.length)));
    text += mapLines(body, (each) => each.slice(margin.length)) + endMark;
  }
  // Names that the template uses then count as used, and as taken.
  const names = sharedNames(component.text, blocks, code, expressions).join(", ");
  text += `\n${first!.isClassic ? "window." : "export const "}errmodTemplate = [${names}]${semicolon}\n`;

  const frame = (whole: string): string => whole.replace(blockPattern, "");
  const language = blocks.find((each) => each.language.startsWith("ts"))?.language ?? blocks[0]!.language;
  return {
    path: standInPath(component.path, index, margin, language),
    text,
    columnAt: (line, column) => column + (shifts.get(line) ?? margin.length),
    replacements(after) {
      if (frame(after) !== frame(text)) throw new Error("an edit would fall outside its script");
      return [...after.matchAll(blockPattern)].map(([, body = ""], at) => {
        const opening = /^\s*\n/.exec(bodies[at]!)?.[0];
        const indented = mapLines(body, (each) => margin + each);
        return {
          range: [blocks[at]!.start, blocks[at]!.end],
          text: indented.replace(/^\s*\n/, opening ?? lineEnd),
        };
      });
    },
  };
}

/** Changes each line that has code, but for the first, which is that of the opening tag. */
function mapLines(body: string, change: (line: string) => string): string {
  return body.replace(/(?<=\n)[ \t]*\S.*/g, change);
}

/** The indentation that all lines have. There is none where taking it away could change a string. */
function commonMargin(bodies: string[]): string {
  const lines = bodies.flatMap((body) => body.match(/(?<=\n)[ \t]*\S.*/g) ?? []);
  const spansLines = (line: string): boolean => line.split("`").length % 2 === 0 || line.endsWith("\\");
  const [margin = ""] = lines.map((line) => indentAt(line, 0)).sort((a, b) => a.length - b.length);
  return lines.some(spansLines) || !lines.every((line) => line.startsWith(margin)) ? "" : margin;
}

const word = /(?<![\w.])[A-Za-z_]\w*/g;
/** What an edit may import. In prose these are only words. */
const runtimeName = /^(is|as|errorf|wrap|join|joinWith)$/;

/** The names in a template's code, and the words outside the scripts that the scripts have too. */
function sharedNames(text: string, blocks: Block[], code: string, expressions: string[]): string[] {
  const outside = blocks.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  const own = new Set(code.match(word));
  const named = expressions.flatMap((each) => each.replace(/\bas\s+(?=\w)/g, "").match(word) ?? []);
  const shared = (outside.match(word) ?? []).filter((name) => own.has(name) && !runtimeName.test(name));
  return [...new Set([...named, ...shared])].filter((name) => {
    const kind = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, name).scan();
    return kind === Kind.Identifier || (kind > Kind.LastFutureReservedWord && name !== "await");
  });
}
