import { bareError, define, get, messageOf, startStack } from "./value.js";

// A registered symbol, so that every copy of this runtime knows a sentinel when it sees one.
const FITS = Symbol.for("errmod.sentinel");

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
  /** Let `text` look at `String(node)` where a node has no string `message`, as a thrown string has not. */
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
  const fits: Fits = (node, depth) => {
    if (deep === false && depth > 0) return false;
    if (code !== undefined && get(node, "code") === code) return true;
    if (name !== undefined && get(node, "name") === name) return true;
    // The wording of a linked sentinel is a label, not something that an error said.
    if (!text || (depth > 0 && fitsOf(node))) return false;
    if (!strings && typeof get(node, "message") !== "string") return false;
    const said = messageOf(node);
    // Unlike `test`, `search` keeps no state between calls.
    return (text === true ? said.indexOf(message) : said.search(text)) >= 0;
  };
  define(fits, "deep", deep);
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
