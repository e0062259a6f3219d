import { flatten } from "./tree.js";
import { define, get, messageOf, newError } from "./value.js";

/** An `AggregateError`, declared here because a `lib` older than ES2021 has none. */
export interface JoinError extends Error {
  errors: unknown[];
}

type Some = [Error | readonly [Error, ...unknown[]], ...unknown[]] | [...unknown[], Error];

/**
 * Returns an `AggregateError` of the given errors, or arrays of errors, with their messages one to a line.
 * `null` and `undefined` are dropped, and if nothing remains the result is `undefined`.
 * A join among the arguments stays one part.
 */
export function join(...errs: Some): JoinError;
export function join(...errs: unknown[]): JoinError | undefined;
export function join(...errs: unknown[]): JoinError | undefined {
  return aggregate(join, "\n", flatten(errs));
}

/** Like `join`, with `separator` between the messages. */
export function joinWith(separator: string, ...errs: Some): JoinError;
export function joinWith(separator: string, ...errs: unknown[]): JoinError | undefined;
export function joinWith(separator: string, ...errs: unknown[]): JoinError | undefined {
  return aggregate(joinWith, separator, flatten(errs));
}

/** Joins `parts` as they are, in an error whose stack starts where `callee` was called. */
export function aggregate(callee: unknown, separator: string, parts: unknown[]): JoinError | undefined {
  if (parts.length === 0) return undefined;
  const message = parts.map(messageOf).join(separator);
  const Native = get(globalThis, "AggregateError") as new (errors: unknown[], message: string) => JoinError;
  return newError(callee, () => {
    if (Native) return new Native(parts, message);
    const error = new Error(message);
    define(error, "name", "AggregateError");
    define(error, "errors", parts);
    return error as JoinError;
  });
}
