import { seal } from "./seal.js";
import { flatten } from "./tree.js";
import { bareError, define, get, messageOf, startStack } from "./value.js";

/** An `AggregateError`, which a `lib` before ES2021 lacks. */
export interface JoinError extends Error {
  errors: unknown[];
}

type Some = [Error | ErrorFirst, ...unknown[]] | [...unknown[], Error];
type ErrorFirst = readonly [Error, ...unknown[]];
type Joined = JoinError | undefined;

/**
 * Joins errors, or arrays of them, in one `AggregateError`.
 *
 * Its message has theirs, one to a line. `null` and `undefined` are dropped, and if nothing remains the
 * result is `undefined`. A join among the arguments stays one part.
 */
export function join(...errs: Some): JoinError;
export function join(...errs: unknown[]): Joined;
export function join(...errs: unknown[]): Joined {
  return joinParts(flatten(errs), "\n", join);
}

/** Like `join`, with `separator` between the messages. */
export function joinWith(separator: string, ...errs: Some): JoinError;
export function joinWith(separator: string, ...errs: unknown[]): Joined;
export function joinWith(separator: string, ...errs: unknown[]): Joined {
  return joinParts(flatten(errs), separator, joinWith);
}

/** Joins `parts` as they are, in an error whose stack starts where `callee` was called. */
export function joinParts(parts: unknown[], between: string, callee: unknown): Joined {
  const text = parts.map(messageOf).join(between);
  return parts.length ? startStack(aggregate(parts.map(seal), text), callee) : undefined;
}

/** Returns an `AggregateError`, or a likeness of one on an engine that has none. */
export function aggregate(parts: unknown[], message: string): JoinError {
  const Native = get(globalThis, "AggregateError") as ObjectConstructor;
  if (Native) return Reflect.construct(Native, [parts, message]) as JoinError;
  const error = bareError(message);
  define(error, "name", "AggregateError");
  define(error, "errors", parts);
  return error as JoinError;
}
