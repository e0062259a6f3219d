import { bareError, define, get, isError, messageOf, startStack, stringOf } from "./value.js";

// A registered symbol, so that every copy of this runtime knows a sentinel when it sees one.
export const FITS: symbol = Symbol.for("errmod.sentinel");

/** Says whether a node that is not the sentinel itself counts as it. The root has depth 0. */
export type Fits = (node: unknown, depth: number) => boolean;

/** What else a sentinel matches, besides itself. */
export interface SentinelOptions {
  /** Also match a node whose `message` contains the sentinel's (`true`), or fits this expression. */
  readonly text?: boolean | RegExp | undefined;
  /** Also match a node whose `code` is this. */
  readonly code?: string | number | undefined;
  /** Also match a node whose `name` is this. */
  readonly name?: string | undefined;
  /** Let `text` look at `String(node)` too, where a node is not an error, as a thrown string is not. */
  readonly strings?: boolean | undefined;
  /** `false` applies the other options to the outer error alone, and asks no error's `is` method. */
  readonly deep?: boolean | undefined;
}

/**
 * An error that names a condition, for `is` to look for.
 *
 * It is matched by identity, so two sentinels with one message are distinct. The options let it also match
 * errors that never linked it.
 */
export function sentinel(message: string, options?: SentinelOptions): Error {
  const { text, code, name, strings, deep } = options || {};
  const error = startStack(bareError(message), sentinel);
  // Unlike `test`, `search` keeps no state between calls.
  const says = (said: string): boolean =>
    (text === true ? said.indexOf(message) : said.search(text as RegExp)) >= 0;
  const fits: Fits = (node, depth) => {
    if (deep === false && depth > 0) return false;
    if (code !== undefined && get(node, "code") === code) return true;
    if (name !== undefined && get(node, "name") === name) return true;
    // The wording of a linked sentinel is a label, not something that an error said.
    if (!text || (depth > 0 && fitsOf(node))) return false;
    if (get(node, "message") != null && says(messageOf(node))) return true;
    return !!strings && !isError(node) && says(stringOf(node));
  };
  define(fits, "deep", deep);
  define(fits, "isLoose", !!text || code !== undefined || name !== undefined);
  return markSentinel(error, fits);
}

/** Makes `error` a sentinel that also matches what `fits` accepts. */
export function markSentinel(error: Error, fits: Fits): Error {
  define(error, FITS, fits);
  return error;
}

/** The test that a sentinel carries, or `undefined` if `value` is not a sentinel. */
export function fitsOf(value: unknown): Fits | undefined {
  const fits = get(value, FITS);
  return typeof fits === "function" ? (fits as Fits) : undefined;
}
