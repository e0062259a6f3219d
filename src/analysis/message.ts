import { ts } from "./compiler.js";
import type { Construction } from "./construction.js";
import { importedAs } from "./definitions.js";
import { moduleOf } from "./module.js";
import { identifiersNamed } from "./scope.js";
import { isPrimitive, isString } from "./shapes.js";
import { styleOf } from "./style.js";
import {
  Kind,
  bare,
  fallbackOperators,
  hasComment,
  isAssignment,
  isBinary,
  isNot,
  memberOf,
  methodCallOf,
  unparenthesized,
} from "./syntax.js";

/** A value that is printed into a message. */
export interface Operand {
  value: ts.Expression;
  verb: string;
  /** Joined with `+`, which asks an object for `valueOf` before `toString`. */
  added?: boolean;
}

export type Piece = string | Operand;

/** What a message is made of, in order. Neighbouring literals come as one. */
export function piecesOf(message: ts.Expression): Piece[] {
  const pieces: Piece[] = [];
  const addText = (text: string): void => {
    if (typeof pieces.at(-1) === "string") pieces.push(`${pieces.pop() as string}${text}`);
    else if (text !== "") pieces.push(text);
  };
  const add = (node: ts.Expression, added: boolean): void => {
    const value = unparenthesized(node);
    if (ts.isStringLiteralLike(value)) addText(value.text);
    else if (ts.isTemplateExpression(value)) {
      addText(value.head.text);
      for (const span of value.templateSpans) {
        add(span.expression, false);
        addText(span.literal.text);
      }
    } else if (isBinary(value, Kind.PlusToken) && isString(value)) {
      add(value.left, true);
      add(value.right, true);
    } else pieces.push({ value, verb: "%s", added });
  };
  add(message, false);
  return pieces;
}

/** The pieces of an `errorf` call whose format is a literal without indexes. */
export function formatOf({ args }: Construction): Piece[] | undefined {
  const [format, ...operands] = args;
  if (!format || !ts.isStringLiteralLike(format) || operands.some(ts.isSpreadElement)) return undefined;
  const pieces: Piece[] = [];
  let text = "";
  for (const [token] of format.text.matchAll(/%#w|%.?|[^%]+/gs)) {
    if (token === "%%" || !token.startsWith("%")) {
      text += token === "%%" ? "%" : token;
      continue;
    }
    const value = operands.shift();
    if (!value || !/^%(#w|[wsvdq])$/.test(token)) return undefined;
    pieces.push(text, { value, verb: token });
    text = "";
  }
  return operands.length > 0 ? undefined : [...pieces, text].filter((piece) => piece !== "");
}

/**
 * The pieces of a message, if `errorf` would print the same bytes from them. `errorf` evaluates every operand
 * before it prints any, so nothing that may act can follow an operand whose printing it could affect.
 */
export function formattable(
  pieces: Piece[] | undefined,
  source: ts.Node,
  wrapped: readonly Operand[] = [],
): Piece[] | undefined {
  if (!pieces || hasComment(source)) return undefined;
  const operands = pieces.filter((piece) => typeof piece !== "string");
  if (operands.some(({ value }) => ts.isSpreadElement(value) || isBinary(value, Kind.CommaToken)))
    return undefined;
  const lastActive = operands.findLastIndex(
    (operand) => !wrapped.includes(operand) && !isInert(operand.value),
  );
  if (
    operands
      .slice(0, Math.max(lastActive, 0))
      .some((operand) => wrapped.includes(operand) || !isPrimitive(operand.value))
  ) {
    return undefined;
  }
  const addsObject = operands.some(
    ({ added, value }) => added && !isPrimitive(value) && memberOf(value)?.name !== "message",
  );
  if (addsObject && moduleOf(source).package.usesValueOf()) return undefined;
  return readsWorse(pieces, source) ? undefined : pieces;
}

/** Text that its author spread over several lines would become one long string. */
function readsWorse(pieces: Piece[], source: ts.Node): boolean {
  const literalLength = pieces.reduce(
    (sum, piece) => sum + (typeof piece === "string" ? piece.length : 2),
    0,
  );
  const lines = source.getText().split("\n");
  const longest = Math.max(...lines.map((line) => line.trim().length));
  return lines.length > 1 && literalLength > longest && literalLength > styleOf(source).width - 16;
}

/** Whether evaluating an expression runs none of the project's code and changes nothing. */
export function isInert(node: ts.Expression): boolean {
  const value = bare(node);
  if (ts.isIdentifier(value) || ts.isLiteralExpression(value) || ts.isToken(value)) return true;
  if (ts.isPropertyAccessExpression(value))
    return isInert(value.expression) && !hasGetter(value, value.name.text);
  if (ts.isElementAccessExpression(value))
    return isInert(value.expression) && isInert(value.argumentExpression);
  if (ts.isConditionalExpression(value))
    return [value.condition, value.whenTrue, value.whenFalse].every(isInert);
  if (ts.isTypeOfExpression(value)) return isInert(value.expression);
  if (isNot(value)) return isInert(value.operand);
  if (ts.isTemplateExpression(value))
    return value.templateSpans.every((span) => isInertPrimitive(span.expression));
  if (ts.isBinaryExpression(value)) {
    const converts = ![
      ...fallbackOperators,
      Kind.AmpersandAmpersandToken,
      Kind.EqualsEqualsEqualsToken,
      Kind.ExclamationEqualsEqualsToken,
      Kind.InstanceOfKeyword,
    ].includes(value.operatorToken.kind);
    return !isAssignment(value) && [value.left, value.right].every(converts ? isInertPrimitive : isInert);
  }
  if (!ts.isCallExpression(value)) return false;
  if (/^(node:)?path$/.test(importedAs(value.expression)?.specifier ?? ""))
    return value.arguments.every(isInert);
  const method = methodCallOf(value);
  return method !== undefined && [method.object, ...method.args].every(isInertPrimitive);
}

function isInertPrimitive(node: ts.Expression): boolean {
  return isInert(node) && isPrimitive(node);
}

function hasGetter(at: ts.Node, name: string): boolean {
  const tree = at.getSourceFile();
  return identifiersNamed(tree, name).some((node) => ts.isGetAccessor(node.parent));
}
