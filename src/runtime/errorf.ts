import { messageOf, newError, stringOf } from "./value.js";
import { link } from "./wrap.js";

/** One operand for each verb of a literal format. Any number, if it is not a literal or has indexes. */
export type Operands<F extends string> = Record<never, never> extends Record<F, 0> ? unknown[] : Count<F, []>;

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
  const error = newError(errorf, () => new Error(message));
  return link(error, wrapped);
}

/** The message that `errorf` gives, and the operands that it wraps, each at its own index. */
export function render(format: string, operands: unknown[]): { message: string; wrapped: unknown[] } {
  const wrapped: unknown[] = [];
  let next = 0;
  let indexed = false;

  let message = stringOf(format).replace(
    /%(#*)(?:\[([^\]]*)\])?([\ud800-\udbff]?[^]?)/g,
    (_match: string, sharp: string, index: string | undefined, verb: string) => {
      if (verb === "%") return "%";
      if (verb === "") return "%!(NOVERB)";
      if (index !== undefined) {
        indexed = true;
        if (!/^0*[1-9]\d*$/.test(index) || Number(index) > operands.length) return `%!${verb}(BADINDEX)`;
        next = Number(index) - 1;
      }
      if (next >= operands.length) return `%!${verb}(MISSING)`;
      if (verb === "w") wrapped[next] = operands[next];
      return print(verb, sharp !== "", operands[next++]);
    },
  );
  if (!indexed && next < operands.length)
    message += `%!(EXTRA ${operands.slice(next).map(typed).join(", ")})`;
  return { message, wrapped };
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
