import type { Span } from "../../edits/edit.js";
import type { Style } from "../../edits/style.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { commentLinesAbove, indentAt, lineEndAt, lineStart } from "../../syntax/lines.js";
import { hasComment, isBinary, isInvocation, isNot, unparenthesized } from "../../syntax/nodes.js";
import { pathTo } from "../../syntax/parse.js";
import { type Page, type Slot, columnsOf, flat, hasOwnComment, print, printChain } from "./printer.js";

/** New code in a file, and the text that it replaced. */
export interface Fresh extends Span {
  was: string;
}

interface Reflow extends Span {
  text: string;
}

/**
 * Breaks new code that is too long, and joins the lines around code that has become short, as a formatter
 * would. Without this, a formatter would go on to change lines that no edit touched.
 */
export function layOut(tree: ts.SourceFile, fresh: readonly Fresh[], style: Style): string {
  const reflows = fresh
    .flatMap((range) => reflow(tree, range, style) ?? [])
    .sort((a, b) => a.start - b.start || b.end - a.end);
  let result = "";
  let position = 0;
  for (const { start, end, text } of reflows) {
    if (start < position) continue;
    result += tree.text.slice(position, start) + text;
    position = end;
  }
  return result + tree.text.slice(position);
}

function reflow(tree: ts.SourceFile, range: Fresh, style: Style): Reflow | undefined {
  const { text } = tree;
  const declared = /^\s*const \w+ = /.exec(text.slice(range.start, range.end))?.[0].length;
  const node = declared
    ? pathTo(tree, range.start + declared, range.start + declared + 1).findLast(ts.isVariableDeclaration)
        ?.initializer
    : pathTo(tree, range.start, range.end).at(-1);
  if (!node || !ts.isExpression(node) || isPinned(node)) return undefined;
  const chain: ts.Node[] = [node];
  for (let top: ts.Node = node; breaksWith(top); top = top.parent) chain.unshift(top.parent);
  const formatted = style.limit === style.width;
  const page: Page = { style, lineEnd: lineEndAt(text, range.start), width: style.width };
  const slotOf = ({ start, end }: Span): Slot => {
    const rest = /[^\r\n]*/y;
    rest.lastIndex = end;
    const after = (rest.exec(text)?.[0] ?? "").replace(/\s*\/\/.*/, "").length;
    return {
      margin: indentAt(text, start),
      before: columnsOf(text.slice(lineStart(text, start), start), style),
      after,
    };
  };
  const saved = range.was.replace(/\s*\n\s*/g, " ").length - (range.end - range.start);

  const top = chain[0] ?? node;
  const bareIf = reflowBareIf(top, page, slotOf, formatted ? Infinity : saved);
  if (bareIf) return bareIf;

  for (const outer of chain.filter((each) => !continuesChain(each))) {
    const { start, end, open, close, inner } = frameOf(outer);
    const line = flat(inner);
    const old = text.slice(start, end);
    if (
      line === undefined ||
      (hasComment(outer.parent) &&
        /\/[/*]/.test(text.slice(start, inner.getStart()) + text.slice(inner.end, end)))
    )
      continue;
    const slot = slotOf({ start, end });
    const length = slot.before + open.length + line.length + close.length + slot.after;
    if (old.includes("\n")) {
      // Without a formatter, lines are joined only if they were broken for their length, in a formatter's way.
      const wasForced =
        length + saved > style.width && (outer === node || /^[( ]?\r?\n|(\(|=>)\r?\n/.test(old));
      if (length <= style.width && (formatted || wasForced)) return { start, end, text: open + line + close };
    } else if (length <= style.limit && !range.was.includes("\n")) return undefined;
    else if (length <= style.width) return undefined;
    else if (formatted && (outer !== node || !isInvocation(node)))
      return (
        breakOuter(outer, slot, page) ??
        breakOwn(node, slotOf({ start: node.getStart(), end: node.end }), page)
      );
  }

  const slot = slotOf({ start: node.getStart(), end: node.end });
  const own = node.getText();
  if (!formatted) {
    const hangs = own.includes("\n") && !/\n\s*[)}\]][^\n]*$/.test(own);
    const tolerated =
      !own.includes("\n") &&
      !range.was.includes("\n") &&
      slot.before + own.length + slot.after + Math.min(saved, 0) > style.limit;
    if (hangs || tolerated) return undefined;
  }
  return breakOwn(node, slot, page);
}

/** A comment that applies to one line must keep the whole expression on it. */
function isPinned(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  const above = [node, statement].flatMap((each) =>
    commentLinesAbove(text, each.getStart()).map((line) => line.text),
  );
  const beside = text.slice(node.end, node.end + 300).split("\n", 1);
  return [...above, ...beside].some((line) =>
    /@ts-(expect-error|ignore)|lint-disable-(next-)?line|(prettier|biome)-ignore/.test(line),
  );
}

/** Whether a node's parent is an expression whose line breaks depend on the node's length. */
function breaksWith(node: ts.Node): boolean {
  const { parent } = node;
  if (isInvocation(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind !== Kind.EqualsToken;
  return (
    ts.isParenthesizedExpression(parent) ||
    isNot(parent) ||
    ts.isConditionalExpression(parent) ||
    (ts.isArrowFunction(parent) && parent.body === node)
  );
}

/** The parts of `a || b || c`, and of nested ternaries, break together or not at all. */
function continuesChain(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(node)) return isBinary(parent, node.operatorToken.kind);
  return ts.isConditionalExpression(node) && ts.isConditionalExpression(parent);
}

/** An expression with the punctuation and white space that break and join along with it. */
function frameOf(node: ts.Node): Span & { open: string; close: string; inner: ts.Node } {
  const { parent } = node;
  const { text } = node.getSourceFile();
  if (isStatementCondition(node))
    return { start: node.pos - 1, end: text.indexOf(")", node.end) + 1, open: "(", close: ")", inner: node };
  const assigned =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    (isBinary(parent, Kind.EqualsToken) && parent.right === node);
  if (assigned) return { start: node.pos, end: node.end, open: " ", close: "", inner: node };
  const enclosed =
    ts.isReturnStatement(parent) &&
    ts.isParenthesizedExpression(node) &&
    node.getText().includes("\n") &&
    !hasOwnComment(node);
  return {
    start: node.getStart(),
    end: node.end,
    open: "",
    close: "",
    inner: enclosed ? unparenthesized(node) : node,
  };
}

function isStatementCondition(node: ts.Node): boolean {
  return (
    (ts.isIfStatement(node.parent) || ts.isWhileStatement(node.parent)) && node.parent.expression === node
  );
}

function breakOwn(node: ts.Node, slot: Slot, page: Page): Reflow | undefined {
  return isInvocation(node)
    ? { start: node.getStart(), end: node.end, text: print(node, slot, page) }
    : undefined;
}

/** Breaks an expression that was on one line until the new code made it too long. */
function breakOuter(outer: ts.Node, slot: Slot, page: Page): Reflow | undefined {
  const { start, end, open } = frameOf(outer);
  const { lineEnd, style } = page;
  const margin = slot.margin + style.indent;
  const inside: Slot = { margin, before: columnsOf(margin, style), after: 0 };
  const logical = isBinary(outer, Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken);
  const fitsBelow =
    inside.before + (flat(outer) ?? "").length + (open === " " ? slot.after : 0) <= page.width;
  if (isStatementCondition(outer) || (logical && ts.isReturnStatement(outer.parent))) {
    const body = logical && !fitsBelow ? printChain(outer, inside, margin, page) : print(outer, inside, page);
    return { start, end, text: `(${lineEnd}${margin}${body}${lineEnd}${slot.margin})` };
  }
  if (logical && open === " ")
    return {
      start,
      end,
      text: lineEnd + margin + (fitsBelow ? flat(outer) : printChain(outer, inside, margin, page)),
    };
  if (open === " " && ts.isConditionalExpression(outer) && ts.isBinaryExpression(outer.condition)) {
    return { start, end, text: lineEnd + margin + print(outer, { ...inside, after: slot.after }, page) };
  }
  if (!isInvocation(outer) && !ts.isConditionalExpression(outer)) return undefined;
  return { start, end, text: open + print(outer, { ...slot, before: slot.before + open.length }, page) };
}

/** The body of an `if` without braces stands on the line of the `if` exactly when all of it fits there. */
function reflowBareIf(
  top: ts.Node,
  page: Page,
  slotOf: (span: Span) => Slot,
  saved: number,
): Reflow | undefined {
  const statement = ts.isIfStatement(top.parent) ? top.parent : top.parent.parent;
  if (!statement || !ts.isIfStatement(statement) || top.end > statement.thenStatement.end) return undefined;
  const { expression: condition, thenStatement: body } = statement;
  const { text } = body.getSourceFile();
  const value =
    ts.isReturnStatement(body) || ts.isThrowStatement(body) || ts.isExpressionStatement(body)
      ? body.expression
      : undefined;
  const [test, action] = [flat(condition), flat(value ?? body)];
  const span = { start: condition.pos, end: (value ?? body).end };
  if (
    ts.isBlock(body) ||
    test === undefined ||
    action === undefined ||
    hasOwnComment(statement) ||
    hasOwnComment(body)
  )
    return undefined;

  const keyword = text.slice(body.getStart(), (value ?? body).getStart());
  const slot = slotOf(span);
  const line = `${test}) ${keyword}${action}`;
  const length = slot.before + line.length + slot.after;
  const wasBelow = text.slice(body.pos, body.getStart()).includes("\n");
  if (wasBelow)
    return length <= page.width && length + saved > page.width ? { ...span, text: line } : undefined;
  if (saved !== Infinity || length <= page.width || value !== top) return undefined;
  const margin = slot.margin + page.style.indent;
  const below = print(
    value,
    { margin, before: columnsOf(margin + keyword, page.style), after: slot.after },
    page,
  );
  return { start: body.pos, end: span.end, text: page.lineEnd + margin + keyword + below };
}
