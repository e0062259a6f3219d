import { flatten } from "./tree.js";
import { bareError, define, get, messageOf, startStack } from "./value.js";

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
  return joinParts(flatten(errs), "\n", join);
}

/** Like `join`, with `separator` between the messages. */
export function joinWith(separator: string, ...errs: Some): JoinError;
export function joinWith(separator: string, ...errs: unknown[]): JoinError | undefined;
export function joinWith(separator: string, ...errs: unknown[]): JoinError | undefined {
  return joinParts(flatten(errs), separator, joinWith);
}

/** Joins `parts` as they are, in an error whose stack starts where `callee` was called. */
export function joinParts(parts: unknown[], separator: string, callee: unknown): JoinError | undefined {
  if (parts.length === 0) return undefined;
  return startStack(aggregate(parts, parts.map(messageOf).join(separator)), callee);
}

/** Returns an `AggregateError`, or a likeness of one on an engine that has none. */
export function aggregate(parts: unknown[], message: string): JoinError {
  const Native = get(globalThis, "AggregateError") as new (errors: unknown[], message: string) => JoinError;
  if (Native) return new Native(parts, message);
  const error = bareError(message);
  define(error, "name", "AggregateError");
  define(error, "errors", parts);
  return error as JoinError;
}
