import type { Style } from "../../edits/style.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { indentAt } from "../../syntax/lines.js";
import { findAll, isBinary, isInvocation, isNot } from "../../syntax/nodes.js";

/** Where an expression is to be printed. */
export interface Slot {
  /** The indentation of its first line. */
  margin: string;
  /** The columns that are taken before it and after it. */
  before: number;
  after: number;
}

export interface Page {
  style: Style;
  lineEnd: string;
  width: number;
}

const chainOperators = [
  Kind.AmpersandAmpersandToken,
  Kind.BarBarToken,
  Kind.QuestionQuestionToken,
  Kind.PlusToken,
];

export function columnsOf(text: string, { tabWidth }: Style): number {
  return text.replaceAll("\t", " ".repeat(tabWidth)).length;
}

/** Whether a comment stands between the node's own children. */
export function hasOwnComment(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  let between = "";
  let position = node.getStart();
  ts.forEachChild(node, (child) => {
    between += `${text.slice(position, child.getStart())} `;
    position = child.end;
  });
  return /\/[/*]/.test(between + text.slice(position, node.end));
}

/** An expression on one line, if it may be put on one. */
export function flat(node: ts.Node): string | undefined {
  const text = node.getText();
  if (!text.includes("\n")) return text;
  if (hasOwnComment(node)) return undefined;
  const fill = (nodes: readonly ts.Node[], build: (parts: string[]) => string): string | undefined => {
    const parts = nodes.map(flat);
    return parts.includes(undefined) ? undefined : build(parts as string[]);
  };
  if (isInvocation(node) && node.arguments) {
    const head = headOf(node);
    return head.includes("\n") ? undefined : fill(node.arguments, (args) => `${head}${args.join(", ")})`);
  }
  if (ts.isBinaryExpression(node))
    return fill([node.left, node.operatorToken, node.right], (parts) => parts.join(" "));
  if (ts.isConditionalExpression(node))
    return fill([node.condition, node.whenTrue, node.whenFalse], ([a, b, c]) => `${a} ? ${b} : ${c}`);
  if (ts.isParenthesizedExpression(node)) return fill([node.expression], ([inner]) => `(${inner})`);
  if (isNot(node)) return fill([node.operand], ([operand]) => `!${operand}`);
  if (!ts.isArrowFunction(node) || ts.isBlock(node.body)) return undefined;
  const head = text.slice(0, node.equalsGreaterThanToken.end - node.getStart());
  return head.includes("\n") ? undefined : fill([node.body], ([body]) => `${head} ${body}`);
}

/** `new Error(` */
function headOf(node: ts.CallExpression | ts.NewExpression): string {
  return node.getSourceFile().text.slice(node.getStart(), node.arguments?.pos);
}

/** An expression on one line if it fits, and otherwise broken in the way that formatters agree on. */
export function print(node: ts.Node, slot: Slot, page: Page): string {
  const line = flat(node);
  if (line !== undefined && slot.before + line.length + slot.after <= page.width) return line;
  if (hasOwnComment(node)) return moved(node, slot.margin);
  const inner = slot.margin + page.style.indent;
  const below = (child: ts.Node, prefix: string, after: number): string =>
    page.lineEnd +
    inner +
    prefix +
    print(
      child,
      { margin: inner + " ".repeat(prefix.length), before: columnsOf(inner + prefix, page.style), after },
      page,
    );

  if (isInvocation(node) && node.arguments?.length && !headOf(node).includes("\n"))
    return printCall(node, node.arguments, slot, page);
  if (ts.isObjectLiteralExpression(node) && line !== undefined && node.properties.length > 0) {
    const properties = node.properties.map((property) => page.lineEnd + inner + property.getText());
    return `{${properties.join(",")}${page.style.listComma ? "," : ""}${page.lineEnd}${slot.margin}}`;
  }
  if (ts.isConditionalExpression(node)) {
    return (
      print(node.condition, { ...slot, after: 0 }, page) +
      below(node.whenTrue, "? ", 0) +
      below(node.whenFalse, ": ", slot.after)
    );
  }
  return isBinary(node, ...chainOperators) && line !== undefined && !node.getText().includes("\n")
    ? printChain(node, slot, inner, page)
    : moved(node, slot.margin);
}

/** `a && b && c` with an operand on each line. */
export function printChain(node: ts.Expression, slot: Slot, margin: string, page: Page): string {
  if (!isBinary(node, ...chainOperators) || hasOwnComment(node)) return print(node, slot, page);
  const operator = ` ${node.operatorToken.getText()}`;
  const leftSlot = { ...slot, after: operator.length };
  const left = isBinary(node.left, node.operatorToken.kind)
    ? printChain(node.left, leftSlot, margin, page)
    : print(node.left, leftSlot, page);
  const right = print(node.right, { margin, before: columnsOf(margin, page.style), after: slot.after }, page);
  return left + operator + page.lineEnd + margin + right;
}

function printCall(
  node: ts.CallExpression | ts.NewExpression,
  args: readonly ts.Expression[],
  slot: Slot,
  page: Page,
): string {
  const head = headOf(node);
  const last = args.at(-1) as ts.Expression;
  const { style, lineEnd } = page;
  // A lone template that spans lines stays against its parentheses.
  if (
    args.length === 1 &&
    ts.isTemplateLiteral(last) &&
    flat(last) === undefined &&
    !node.getSourceFile().text.slice(last.pos, last.getStart()).includes("\n")
  )
    return node.getText();

  const others = args.slice(0, -1).map(flat);
  const opening = head + others.map((arg) => `${arg}, `).join("");
  const previous = args.at(-2);
  const hugs =
    ts.isObjectLiteralExpression(last) &&
    last.properties.length > 0 &&
    !(previous && ts.isObjectLiteralExpression(previous));
  if (hugs && !others.includes(undefined) && slot.before + opening.length + 1 <= page.width) {
    return `${opening}${print(last, { margin: slot.margin, before: page.width, after: 0 }, page)})`;
  }
  const margin = slot.margin + style.indent;
  const lines = args.map((arg) => {
    const after = arg !== last || style.callComma ? 1 : 0;
    return lineEnd + margin + print(arg, { margin, before: columnsOf(margin, style), after }, page);
  });
  return `${head}${lines.join(",")}${style.callComma ? "," : ""}${lineEnd}${slot.margin})`;
}

/** A node's text as it stands, with its later lines moved to go with a new margin. Strings are not touched. */
function moved(node: ts.Node, margin: string): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const old = indentAt(text, start);
  // Code inside `${}` moves too, unless the template's own lines fix where it stands.
  const isFixed = (each: ts.Node): each is ts.Node =>
    ts.isStringLiteralLike(each) ||
    ts.isJsxElement(each) ||
    (ts.isTemplateExpression(each) &&
      [each.head, ...each.templateSpans.map((span) => span.literal)].some((part) =>
        part.getText().includes("\n"),
      ));
  const literals = findAll(node, isFixed);
  return node.getText().replace(/\n[ \t]*(?=\S)/g, (blank: string, offset: number) => {
    const inLiteral = literals.some(
      (literal) => literal.getStart() < start + offset && start + offset < literal.end,
    );
    return inLiteral || !blank.startsWith(`\n${old}`) ? blank : `\n${margin}${blank.slice(old.length + 1)}`;
  });
}
