import { ts } from "../analysis/compiler.js";
import type { Module } from "../analysis/module.js";
import { commentLinesAbove, lineStart } from "../analysis/style.js";
import { isFunction, isTextToken } from "../analysis/syntax.js";
import { pathTo } from "./parse.js";

/** A comment that tells errmod to leave a site. */
export interface Ignore {
  /** The start of the comment's line. */
  start: number;
  why: string;
}

const ownComment = /^(?:\/\/|\{?\/\*+)\s*errmod-ignore\b:?\s*(.*?)\s*(?:\*\/\}?)?$/;
const lintRule = /\bpreserve-caught-error\b/;

/** The comment above a node, or above its statement, that marks it as ignored. */
export function ignoreOf(node: ts.Node): Ignore | undefined {
  const { text } = node.getSourceFile();
  for (let holder = node; !isFunction(holder) || !ts.isBlock(holder.body ?? holder); holder = holder.parent) {
    for (const line of commentLinesAbove(text, holder.getStart())) {
      const why = ownComment.exec(line.text)?.[1];
      if (why !== undefined) return { start: line.start, why };
    }
    // An `else if` belongs to the statement that its chain starts.
    if (ts.isStatement(holder) && !ts.isIfStatement(holder.parent)) break;
    if (ts.isBlock(holder) || ts.isBlock(holder.parent) || !holder.parent.parent) break;
  }
  return undefined;
}

/** Whether the lint rule that asks for a cause is switched off at a node. */
export function waivesCause(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  if (!lintRule.test(text)) return false;
  const start = (ts.findAncestor(node, ts.isStatement) ?? node).getStart();
  const above = [start, node.getStart()].flatMap((position) => commentLinesAbove(text, position).slice(0, 1));
  if (above.some((line) => /lint-disable-next-line\b/.test(line.text) && lintRule.test(line.text)))
    return true;
  const lineEnd = text.indexOf("\n", node.end);
  if (
    /lint-disable-line\b.*\bpreserve-caught-error\b/.test(
      text.slice(lineStart(text, start), lineEnd < 0 ? undefined : lineEnd),
    )
  )
    return true;
  let disabled = false;
  for (const [, action, rules = ""] of text
    .slice(0, start)
    .matchAll(/\/[/*]\s*(?:es|ox)lint-(disable|enable)(?![\w-])([^*\n]*)/g)) {
    if (lintRule.test(rules) || (action === "enable" && rules.trim() === "")) disabled = action === "disable";
  }
  return disabled;
}

/** The starts of the lines that hold an `errmod-ignore` comment. */
export function ignoreComments({ text, tree }: Module): number[] {
  return [...text.matchAll(/^[ \t]*(?:\/\/|\{?\/\*+)\s*errmod-ignore\b/gm)].flatMap(({ index }) => {
    const holder = pathTo(tree, index, index + 1).at(-1);
    return holder && isTextToken(holder) && holder.getStart() < index ? [] : index;
  });
}
