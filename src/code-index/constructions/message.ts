// What a message is made of.
import { hasSpread, isBinary, literalText } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { isString } from "../types/inference.js";

/** A value that is printed into a message. */
export interface Operand {
  value: Term;
  verb: string;
  /** Joined with `+`, which asks an object for `valueOf` before `toString`. */
  added?: boolean;
}

export type Piece = string | Operand;

/** A message's pieces, in order. Neighbouring literals come as one. */
export function piecesOf(message: Term): Piece[] {
  const pieces: Piece[] = [];
  const add = (value: string | Term, added: boolean): void => {
    const text = typeof value === "string" ? value : value.cast ? undefined : literalText(value);
    if (text !== undefined || typeof value === "string") {
      if (typeof pieces.at(-1) === "string") pieces.push(`${pieces.pop() as string}${text}`);
      else if (text) pieces.push(text);
    } else if (value.kind === "template" && !value.cast) for (const part of value.parts) add(part, false);
    else if (isBinary(value, "+") && !value.cast && isString(value))
      for (const side of [value.left, value.right]) add(side, true);
    else pieces.push({ value, verb: "%s", added });
  };
  add(message, false);
  return pieces;
}

/** The pieces of an `errorf` call whose format is a literal without indexes. */
export function formatOf(call: Call): Piece[] | undefined {
  const [first, ...operands] = call.args;
  const format = literalText(first);
  if (format === undefined || hasSpread(call)) return undefined;
  const pieces: Piece[] = [];
  let text = "";
  for (const [token] of format.matchAll(/%#w|%.?|[^%]+/gs)) {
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
