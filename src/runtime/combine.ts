/** Ways to gather several errors into one. */
import { render } from "./core/errorf.js";
import type { Operands } from "./core/errorf.js";
import { joinParts } from "./core/join.js";
import { seal } from "./core/seal.js";
import { children, flatten, partsOf, setLinks } from "./core/tree.js";
import { define, messageOf, startStack } from "./core/value.js";
import { newError } from "./core/wrap.js";

type MaybeError = Error | null | undefined;
type Errors = (MaybeError | readonly MaybeError[])[];

/**
 * Like `join`, but flat: a join among the arguments gives its parts, unless it also wraps something else.
 * One error comes back as it is, and none as `undefined`. No argument is changed.
 */
export function combine(...errs: Errors): Error | undefined;
export function combine(...errs: unknown[]): unknown;
export function combine(...errs: unknown[]): unknown {
  return merge(flatten(errs), combine);
}

/** `combine` of two. Each call copies the parts, so collect many errors with an `ErrorList`. */
export function append(left: MaybeError, right: MaybeError): Error | undefined;
export function append(left: unknown, right: unknown): unknown;
export function append(left: unknown, right: unknown): unknown {
  return merge(flatten([left, right]), append);
}

function merge(errors: unknown[], callee: unknown): unknown {
  if (errors.length < 2) return errors[0];
  const flat: unknown[] = [];
  const opened = new Set<unknown>();
  const pending = errors.slice().reverse();
  while (pending.length > 0) {
    const err = pending.pop();
    if (opened.has(err)) continue;
    const parts = partsOf(err);
    if (parts && parts.length > 0 && parts.length === children(err).length) {
      opened.add(err);
      for (const part of parts.reverse()) pending.push(part);
    } else flat.push(err);
  }
  // Joins that hold only each other have no parts, and are still a failure.
  return flat.length === 1 ? flat[0] : joinParts(flat.length > 0 ? flat : errors, "\n", callee);
}

/** Wraps `err` as `"context: message"`. No error gives `undefined`, and an empty format gives `err` itself. */
export function wrapf<E, F extends string>(err: E, format: F, ...operands: Operands<F>): Wrapped<E, F>;
export function wrapf(err: unknown, format: string, ...operands: unknown[]): unknown {
  if (err == null) return undefined;
  if (format === "") return err;
  const { message, wrapped } = render(format, operands);
  return startStack(newError(`${message}: ${messageOf(err)}`, [...wrapped, err]), wrapf);
}

// prettier-ignore
type Wrapped<E, F> = E extends null | undefined
  ? undefined
  : ("" extends F ? E : never) | (F extends "" ? never : Error) | (unknown extends E ? undefined : never);

/**
 * Returns several errors as one, their messages joined by `": "`. `is` and `as` find each of them.
 * `unwrap` gives the chain without its first error, and in the end the last error itself.
 * One error comes back as it is, and none as `undefined`.
 */
export function chain(...errs: Errors): Error | undefined;
export function chain(...errs: unknown[]): unknown;
export function chain(...errs: unknown[]): unknown {
  const errors = flatten(errs);
  let result = errors.pop();
  for (const first of errors.reverse()) {
    const rest = result;
    const error = startStack(newError(`${messageOf(first)}: ${messageOf(rest)}`, [first, rest]), chain);
    setLinks(error, [first, rest].map(seal));
    define(error, "unwrap", () => rest);
    result = error;
  }
  return result;
}

/** Collects errors, in time linear in their count. */
export class ErrorList {
  private readonly errors: unknown[] = [];

  /** How many errors were added. */
  get length(): number {
    return this.errors.length;
  }

  /** Adds an error, or an array of them. `null` and `undefined` are dropped. */
  add(err: unknown): void {
    for (const one of flatten([err])) this.errors.push(one);
  }

  /** `combine` of the errors so far. */
  error(): unknown {
    return merge(this.errors, ErrorList.prototype.error);
  }
}

type Results<T> = { -readonly [K in keyof T]: Result<T[K]> };
type Result<Task> = Awaited<Task extends () => infer R ? R : Task>;

/**
 * Starts every task that is a function, and awaits them all, even after one has failed. Resolves to their
 * results in order, or rejects with the join of all failures in order.
 */
export async function group<T extends readonly unknown[] | []>(tasks: T): Promise<Results<T>> {
  const failures: unknown[] = [];
  const results: unknown = await Promise.all(
    Array.from(tasks as readonly unknown[], async (task, index) => {
      try {
        return await (typeof task === "function" ? task() : task);
      } catch (err) {
        // A join drops `undefined`, and a failure must not be lost.
        failures[index] = err ?? new Error(`task ${index} failed with ${err}`);
        return undefined;
      }
    }),
  );
  const failure = joinParts(flatten([failures]), "\n", group);
  if (failure) throw failure;
  return results as Results<T>;
}
