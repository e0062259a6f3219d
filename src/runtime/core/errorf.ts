import { messageOf, startStack, stringOf } from "./value.js";
import { newError } from "./wrap.js";

/** One operand for each verb of a literal format. Any number, if it is not a literal or has indexes. */
// prettier-ignore
export type Operands<F extends string> = Record<never, never> extends Record<F, 0> ? unknown[] : Count<F, []>;

// prettier-ignore
type Count<F, Found extends unknown[]> = F extends `${string}%${infer Verb}${infer Rest}`
  ? Verb extends "["
    ? unknown[]
    : Verb extends "#"
      ? Count<`%${Rest}`, Found>
      : Count<Rest, Verb extends "%" ? Found : [...Found, unknown]>
  : Found;

/**
 * Returns a plain `Error` with a formatted message and a stack that starts at the caller. It never throws.
 *
 * - `%w` wraps its operand, and prints its `message` if that is a string, else the operand as a string.
 * - `%#w` wraps its operand, and prints it as `%s` does.
 * - `%v` prints as `%w` does, and does not wrap.
 * - `%s` prints as a template literal does.
 * - `%d` prints a number or a bigint, `%q` prints as `%v` does in double quotes, and `%%` prints `%`.
 * - An index, as in `%[2]w` or `%#[2]w`, picks an operand, counting from 1. Later verbs go on from there.
 *
 * Operands are never scanned for verbs, and `null` and `undefined` are printed but not wrapped. A mistake
 * in the format leaves Go's marker in the message, such as `%!w(MISSING)`.
 */
export function errorf<F extends string>(format: F, ...operands: Operands<F>): Error;
export function errorf(format: string, ...operands: unknown[]): Error {
  const { message, wrapped } = render(format, operands);
  return startStack(newError(message, wrapped), errorf);
}

/** The message that `errorf` gives, and the operands that it wraps, in their order. */
export function render(format: string, operands: unknown[]): { message: string; wrapped: unknown[] } {
  const picked: number[] = [];
  let next = 0;
  let indexed = false;
  const text = stringOf(format);
  let message = "";
  let from = 0;

  for (let at = text.indexOf("%"); at >= 0; at = text.indexOf("%", from)) {
    message += text.slice(from, at++);
    const sharp = text[at] === "#";
    while (text[at] === "#") at++;
    const close = text[at] === "[" ? text.indexOf("]", at) : -1;
    const index = close < 0 ? undefined : text.slice(at + 1, close);
    if (close >= 0) at = close + 1;
    from = at + ((text.codePointAt(at) || 0) > 0xffff ? 2 : 1);
    const verb = text.slice(at, from);

    const badIndex = index !== undefined && !(/^0*[1-9]\d*$/.test(index) && +index <= operands.length);
    if (index !== undefined) {
      indexed = true;
      if (!badIndex) next = +index - 1;
    }
    if (verb === "%") message += "%";
    else if (verb === "") message += "%!(NOVERB)";
    else if (badIndex) message += `%!${verb}(BADINDEX)`;
    else if (next >= operands.length) message += `%!${verb}(MISSING)`;
    else {
      if (verb === "w") picked.push(next);
      message += print(verb, sharp, operands[next++]);
    }
  }
  message += text.slice(from);
  if (!indexed && next < operands.length)
    message += `%!(EXTRA ${operands.slice(next).map(typed).join(", ")})`;
  if (indexed) picked.sort((a, b) => a - b);
  return { message, wrapped: picked.map((index) => operands[index]) };
}

function print(verb: string, sharp: boolean, operand: unknown): string {
  if (verb === "w" || verb === "v") return sharp ? stringOf(operand) : messageOf(operand);
  if (verb === "s") return stringOf(operand);
  if (verb === "q") return JSON.stringify(messageOf(operand));
  if (verb === "d" && (typeof operand === "number" || typeof operand === "bigint")) return String(operand);
  return `%!${verb}(${typed(operand)})`;
}

function typed(operand: unknown): string {
  return operand == null ? String(operand) : `${typeof operand}=${messageOf(operand)}`;
}
