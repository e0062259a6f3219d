import { seal } from "./seal.js";
import { fitsOf } from "./sentinel.js";
import { children, flatten, linksOf, realOf, setLinks } from "./tree.js";
import { bareError, call, define, isObject, messageOf, startStack } from "./value.js";

/**
 * Links `inner` under `outer`, and returns `outer`.
 *
 * `inner` are errors, or arrays of them. `outer` keeps its class, message and enumerable fields. This never
 * throws, and works on a frozen error too.
 *
 * `null`, `undefined` and errors that `outer` already wraps are dropped. A sentinel is shared, so it
 * is never changed: as `outer` it gives a new error, with its message, that `is` it and all of `inner`.
 */
export function wrap<T>(outer: T, ...inner: unknown[]): T {
  const errors = flatten(inner);
  if (!isObject(outer)) return outer;
  if (!fitsOf(outer)) {
    link(realOf(outer) as object, errors);
    return outer;
  }
  errors.unshift(outer);
  const error: unknown = newError(messageOf(outer), errors);
  return startStack(error as T, wrap);
}

/** Returns a plain error that wraps `errors`, for `startStack` to finish. */
export function newError(message: string, errors: unknown[]): Error {
  // The usual case needs none of the care that `link` takes.
  const only = errors.length === 1 && errors[0];
  const isPlain = only && typeof only === "object" && !fitsOf(only);
  const error = bareError(message, isPlain ? { cause: seal(only) } : undefined);
  // An engine before ES2022 ignores that option.
  return isPlain && "cause" in error ? error : link(error, errors);
}

/**
 * Makes `errors` children of `outer`. Where the name is free, one error becomes its `cause` and several
 * its `errors`, so that consoles and error trackers show them. Sentinels go in neither. All are sealed.
 */
export function link<T extends object>(outer: T, errors: unknown[]): T {
  const known = new Set(children(outer)).add(outer).add(null).add(undefined);
  const added = errors.filter((err) => !known.has(realOf(err)) && known.add(realOf(err))).map(seal);
  const links = linksOf(outer).concat(added);
  const shown = added.filter((err) => !fitsOf(err));
  const show = (key: string, value: unknown): boolean =>
    call(Reflect, Reflect.has, outer, key) === false && define(outer, key, value);
  if (shown.length > 1) show("errors", shown);
  // A function in `cause` would be called, not visited.
  const isOne = shown.length === 1 && typeof shown[0] !== "function";
  const isWhole = isOne && show("cause", shown[0]) && links.length === 1;
  if (added.length > 0 && !isWhole) setLinks(outer, links);
  return outer;
}
