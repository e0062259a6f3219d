import { weakMemo } from "../collections/memo.js";
import { ts } from "../syntax/compiler.js";
import { lineStart } from "../syntax/lines.js";
import { isFunction, isTextToken } from "../syntax/nodes.js";
import { pathTo } from "../syntax/parse.js";

/** A comment that tells errmod, or a linter, to leave some code alone. */
interface Directive {
  position: number;
  /** The start of the line of code that it is about: its own, or else the next one. */
  target: number;
  /** What follows the directive's name. */
  text: string;
}

export interface Ignores {
  /** The `errmod-ignore` comments. */
  comments: Directive[];
  /** The one for a node: beside it, above it, or above its statement. */
  of(node: ts.Node): Directive | undefined;
  /** Whether the lint rule that asks for a cause is switched off at a node. */
  waivesCause(node: ts.Node): boolean;
}

const lintRule = "preserve-caught-error";

export const ignoresIn = weakMemo((tree: ts.SourceFile): Ignores => {
  const comments = directives(tree, "errmod-ignore", "errmod-ignore\\b:?");
  const byLine = new Map(comments.map((comment) => [comment.target, comment]));
  const namesRule = ({ text }: Directive): boolean => text.includes(lintRule);
  const waivedLines = new Set(
    directives(tree, lintRule, "(?:es|ox)lint-disable-(?:next-)?line\\b")
      .filter(namesRule)
      .map(({ target }) => target),
  );
  const switches = directives(tree, lintRule, "(?:es|ox)lint-(?=(?:disable|enable)(?![\\w-]))").filter(
    (each) => namesRule(each) || each.text === "enable",
  );
  return {
    comments,
    of: (node) =>
      byLine.size > 0
        ? linesOf(node)
            .map((line) => byLine.get(line))
            .find(Boolean)
        : undefined,
    waivesCause: (node) =>
      (waivedLines.size > 0 && linesOf(node).some((line) => waivedLines.has(line))) ||
      switches.findLast(({ position }) => position < node.getStart())?.text.startsWith("disable") === true,
  };
});

/** The comments that start with `name`, in a file that holds `word`. */
function directives(tree: ts.SourceFile, word: string, name: string): Directive[] {
  const { text } = tree;
  if (!text.includes(word)) return [];
  const moreComments = /.*\r?\n(?:[ \t]*(?:\/\/.*|\{?\/\*.*\*\/\}?)\r?\n)*/y;
  return [...text.matchAll(new RegExp(`(?://|/\\*+)[ \\t]*${name}(.*?)(?:\\*/|$)`, "gm"))].flatMap(
    ({ index, 1: rest = "" }) => {
      const holder = pathTo(tree, index, index + 1).at(-1);
      if (holder && isTextToken(holder) && holder.getStart() < index) return [];
      const start = lineStart(text, index);
      moreComments.lastIndex = start;
      const standsAlone = /^[ \t]*\{?$/.test(text.slice(start, index));
      const target = standsAlone ? start + (moreComments.exec(text)?.[0].length ?? 0) : start;
      return { position: index, target, text: rest.trim() };
    },
  );
}

/** The starts of the lines on which a node, and what holds it up to its statement, begin. Also its last line. */
function linesOf(node: ts.Node): number[] {
  const { text } = node.getSourceFile();
  const lines = [lineStart(text, node.end)];
  for (
    let holder = node;
    holder.parent && !(isFunction(holder) && holder.body && ts.isBlock(holder.body));
    holder = holder.parent
  ) {
    lines.push(lineStart(text, holder.getStart()));
    // An `else if` belongs to the statement that its chain starts.
    if (ts.isBlock(holder.parent) || (ts.isStatement(holder) && !ts.isIfStatement(holder.parent))) break;
  }
  return lines;
}
