import { fitsOf } from "./sentinel.js";
import { children, flatten, linksOf, setLinks } from "./tree.js";
import { bareError, call, define, isObject, messageOf, startStack } from "./value.js";

/**
 * Links `inner` (errors, or arrays of them) under `outer` and returns `outer`, with its class, message
 * and enumerable fields as they were. It never throws, and works on a frozen error too.
 *
 * `null`, `undefined` and errors that `outer` already wraps are dropped. A sentinel is shared, so it
 * is never changed: as `outer` it gives a new error, with its message, that `is` it and all of `inner`.
 */
export function wrap<T>(outer: T, ...inner: unknown[]): T {
  if (fitsOf(outer)) {
    const error: unknown = startStack(
      newError(messageOf(outer), [outer as unknown].concat(flatten(inner))),
      wrap,
    );
    return error as T;
  }
  if (isObject(outer)) link(outer, flatten(inner));
  return outer;
}

/** Returns a plain error that wraps `errors`, for `startStack` to finish. */
export function newError(message: string, errors: unknown[]): Error {
  const error = bareError(message);
  const only = errors.length === 1 ? errors[0] : undefined;
  // The usual case needs none of the care that `link` takes.
  if (typeof only === "object" && only && !fitsOf(only)) define(error, "cause", only);
  else link(error, errors);
  return error;
}

/**
 * Makes `errors` children of `outer`. Where the name is free, one error becomes its `cause` and several
 * its `errors`, so that consoles and error trackers show them. Sentinels go in neither.
 */
export function link<T extends object>(outer: T, errors: unknown[]): T {
  const known = new Set(children(outer)).add(outer);
  const added = errors.filter((err) => err != null && !known.has(err) && known.add(err));
  if (added.length === 0) return outer;

  const earlier = linksOf(outer);
  const shown = added.filter((err) => !fitsOf(err));
  if (shown.length > 1) show(outer, "errors", shown);
  // A function in `cause` would be called, not visited.
  const isCause = shown.length === 1 && typeof shown[0] !== "function" && show(outer, "cause", shown[0]);
  if (!isCause || added.length + earlier.length > 1) setLinks(outer, earlier.concat(added));
  return outer;
}

function show(outer: object, key: string, value: unknown): boolean {
  return call(Reflect, Reflect.has, outer, key) === false && define(outer, key, value);
}
