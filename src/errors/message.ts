import { Kind, ts } from "../syntax/compiler.js";
import { isBinary, unparenthesized } from "../syntax/nodes.js";
import { isString } from "../code-index/types/inference.js";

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
export function formatOf({ args }: { args: readonly ts.Expression[] }): Piece[] | undefined {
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
