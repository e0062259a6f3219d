import { messageOf, stringOf } from "./value.js";
import type { Fields } from "./value.js";
import { newError } from "./wrap.js";

/**
 * One operand for each verb of a literal format.
 *
 * Any number, if it is not a literal or has indexes.
 */
export type Operands<F extends string> = Empty extends { [Key in F]: 0 } ? unknown[] : Count<F, []>;

// Versions of Prettier differ on a chain of conditional types, so each of these has one.
type Empty = Record<never, never>;
type Count<F, N extends unknown[]> = F extends `${string}%${infer V}${infer R}` ? AtVerb<V, R, N> : N;
type AtVerb<V, R extends string, N extends unknown[]> = V extends "["
  ? unknown[]
  : Count<V extends "#" ? `%${R}` : R, Add<V, N>>;
type Add<V, N extends unknown[]> = V extends "#" | "%" ? N : [...N, unknown];

/**
 * An `Error` with a formatted message. `%w` wraps its operand.
 *
 * It is a plain one, whose stack starts at the caller. This never throws.
 *
 * - `%w` wraps its operand, and prints its `message`, or the operand itself if it has none.
 * - `%#w` wraps its operand, and prints it as `%s` does.
 * - `%v` prints as `%w` does, and does not wrap.
 * - `%s` prints as a template literal does.
 * - `%d` prints a number or a bigint, `%q` prints as `%v` does in double quotes, and `%%` prints `%`.
 * - An index, as in `%[2]w` or `%#[2]w`, picks an operand, counting from 1. Later verbs go on from there.
 *
 * What is wrapped is sealed. Operands are never scanned for verbs, and `null` and `undefined` are
 * printed but not wrapped. A mistake in the format leaves Go's marker in the message, such as `%!w(MISSING)`.
 */
export function errorf<F extends string>(format: F, ...operands: Operands<F>): Error {
  const { message, wrapped } = render(format, operands as unknown[]);
  const error = newError(message, wrapped);
  // The frame of `startStack` would add a tenth to the cost.
  const capture = (Error as unknown as Fields)["captureStackTrace"];
  if (typeof capture === "function") capture(error, errorf);
  return error;
}

/** A `%`, its flag, its index and its verb, which is one character or the format's end. */
const VERB = /%(#*)(?:\[([^\]]*)\])?([\ud800-\udbff][\udc00-\udfff]|[\s\S]?)/g;

type Rendered = { message: string; wrapped: unknown[] };

/** The message that `errorf` gives, and the operands that it wraps, in their order. */
export function render(format: string, operands: unknown[]): Rendered {
  // Most formats end in their only verb, and need no parsing.
  const end = typeof format === "string" && operands.length === 1 ? format.indexOf("%") : -1;
  if (end >= 0 && end === format.length - 2 && format[end + 1] === "w")
    return { message: format.slice(0, end) + messageOf(operands[0]), wrapped: operands };

  const picked: number[] = [];
  let next = 0;
  let indexed = false;
  let message = stringOf(format).replace(VERB, (_, sharp, index, verb) => {
    const isInRange = +index <= operands.length && /^0*[1-9]\d*$/.test(index);
    if (index !== undefined) indexed = true;
    if (isInRange) next = +index - 1;
    if (verb === "%" || verb === "") return verb || "%!(NOVERB)";
    if (index !== undefined && !isInRange) return `%!${verb}(BADINDEX)`;
    if (next >= operands.length) return `%!${verb}(MISSING)`;
    if (verb === "w") picked.push(next);
    return print(verb, sharp !== "", operands[next++]);
  });
  const extra = indexed ? [] : operands.slice(next);
  if (extra.length > 0) message += `%!(EXTRA ${extra.map(typed).join(", ")})`;
  if (indexed) picked.sort((a, b) => a - b);
  return { message, wrapped: picked.map((index) => operands[index]) };
}

function print(verb: string, sharp: boolean, operand: unknown): string {
  const isText = verb === "w" || verb === "v";
  if (verb === "s" || (isText && sharp)) return stringOf(operand);
  if (isText) return messageOf(operand);
  if (verb === "q") return JSON.stringify(messageOf(operand));
  const isNumber = typeof operand === "number" || typeof operand === "bigint";
  if (verb === "d" && isNumber) return String(operand);
  return `%!${verb}(${typed(operand)})`;
}

function typed(value: unknown): string {
  return value == null ? `${value}` : `${typeof value}=${messageOf(value)}`;
}
