/**
 * Say a function's context once, not in every `catch`. Each handler runs `fn`, returns its result, and acts
 * only if it throws or its promise rejects. Any other thenable comes back as a plain promise.
 */
import { detail } from "./detail.js";
import { render } from "./core/errorf.js";
import type { Operands } from "./core/errorf.js";
import { bareError, call, get, messageOf, startStack } from "./core/value.js";
import { newError } from "./core/wrap.js";

/** On failure, throws `errorf(format + ": %w", ...operands, err)`. */
export function wrap<T, F extends string>(fn: () => T, format: F, ...operands: Operands<F>): T;
export function wrap<T>(fn: () => T, format: string, ...operands: unknown[]): T {
  return run(fn, wrap, (err, callee) => {
    const { message, wrapped } = render(format, operands);
    return startStack(newError(`${message}: ${messageOf(err)}`, [...wrapped, err]), callee, run);
  });
}

/** On failure, throws an error with the text that `wrap` gives, from which `err` cannot be unwrapped. */
export function add<T, F extends string>(fn: () => T, format: F, ...operands: Operands<F>): T;
export function add<T>(fn: () => T, format: string, ...operands: unknown[]): T {
  return run(fn, add, (err, callee) => {
    const { message, wrapped } = render(format, operands);
    return startStack(newError(`${message}: ${messageOf(err)}`, wrapped), callee, run);
  });
}

/** On failure, throws `handler(err)`. */
export function apply<T>(fn: () => T, handler: (err: unknown) => unknown): T {
  return run(fn, apply, (err) => handler(err));
}

/**
 * On failure, gives `log` the error's `detail` and the current stack as one text, then rethrows the same
 * error, even if `log` throws. The default is `console.error`.
 */
export function trace<T>(fn: () => T, log?: (text: string) => void): T {
  return run(fn, trace, (err, callee) => {
    const stack = startStack(bareError(""), callee, run).stack || "";
    const output = get(globalThis, "console");
    call(
      output,
      log || get(output, "error"),
      `${detail(err)}\ntraced${stack.replace(/^(Error.*)?\n?/, "\n")}`,
    );
    return err;
  });
}

/** Runs `fn`, and throws what `replace` makes of its failure. A new stack should start above `callee`. */
function run<T>(fn: () => T, entry: unknown, replace: (err: unknown, callee: unknown) => unknown): T {
  let result: T;
  try {
    result = fn();
  } catch (err) {
    throw replace(err, entry);
  }
  if (typeof get(result, "then") !== "function") return result;

  const settled: unknown = Promise.resolve(result).then(undefined, function rejected(err: unknown) {
    throw replace(err, rejected);
  });
  return settled as T;
}
