/**
 * An error and all that it wraps form a tree. Any value but `null` and `undefined` may be a node.
 * A node's children are, in order:
 *
 * - its `cause`, which is called if it is a function, as in verror;
 * - its `errors`, if it is an `AggregateError`;
 * - what its `unwrap()` method returns, one error or an array of them;
 * - the links that `errorf` and `wrap` gave it.
 */
import { call, define, get, isObject } from "./value.js";

// A registered symbol, so that every copy of this runtime finds the same links.
const LINKS = Symbol.for("errmod.links");

// A getter can invent a new cause at every step. Such a chain ends here.
const MAX_DEPTH = 1000000;

type LinkTable = WeakMap<object, unknown[]>;

/** The links that `setLinks` gave to `node`. */
export function linksOf(node: object): unknown[] {
  const table = get(globalThis, LINKS) as LinkTable | undefined;
  return listOf((table && table.get(node)) || get(node, LINKS)) || [];
}

/** Keeps links out of sight on `node`, or in a table that all copies share if `node` is frozen. */
export function setLinks(node: object, links: unknown[]): void {
  if (define(node, LINKS, links)) return;
  const table = (get(globalThis, LINKS) as LinkTable | undefined) || new WeakMap<object, unknown[]>();
  define(globalThis, LINKS, table);
  table.set(node, links);
}

/** The items of an array, less `null` and `undefined`. Any other value gives `undefined`. */
export function listOf(value: unknown): unknown[] | undefined {
  try {
    return Array.isArray(value) ? value.filter((item) => item != null) : undefined;
  } catch {
    return undefined;
  }
}

/** The errors in an argument list, where each argument is an error, an array of errors or nothing. */
export function flatten(args: readonly unknown[]): unknown[] {
  const errors: unknown[] = [];
  for (const arg of args) {
    for (const err of listOf(arg) || (arg == null ? [] : [arg])) errors.push(err);
  }
  return errors;
}

/** The `errors` of an `AggregateError` of any realm or subclass. */
function partsOf(node: unknown): unknown[] | undefined {
  const parts = listOf(get(node, "errors"));
  for (let owner = node; parts && owner; owner = call(Object, Object.getPrototypeOf, owner)) {
    if (get(owner, "name") === "AggregateError") return parts;
  }
  return undefined;
}

/** The nodes directly below `node`. */
export function children(node: unknown): unknown[] {
  if (!isObject(node)) return [];
  const field = get(node, "cause");
  const cause = typeof field === "function" ? call(node, field) : field;
  const others = flatten([partsOf(node), call(node, get(node, "unwrap")), linksOf(node)]);
  if (cause != null && !others.some((other) => Object.is(other, cause))) others.unshift(cause);
  return others;
}

export interface Visit {
  node: unknown;
  depth: number;
}

/**
 * The one traversal: depth first, pre-order, left to right. Each call of the result takes one step.
 * An object is visited once, however often it is linked, so cycles end.
 */
export function walk(root: unknown): () => Visit | undefined {
  const pending: Visit[] = root == null ? [] : [{ node: root, depth: 0 }];
  const seen = new Set<unknown>();
  let last: Visit | undefined;
  return () => {
    if (last && last.depth < MAX_DEPTH) {
      const below = children(last.node);
      for (let i = below.length - 1; i >= 0; i--) pending.push({ node: below[i], depth: last.depth + 1 });
    }
    do last = pending.pop();
    while (last && seen.has(last.node));
    if (last && isObject(last.node)) seen.add(last.node);
    return last;
  };
}

/** Iterates over what `pick` gives for each node of the tree, skipping `undefined`. */
export function select<T>(err: unknown, pick: (node: unknown) => T | undefined): IterableIterator<T> {
  const step = walk(err);
  const iterator: IterableIterator<T> = {
    [Symbol.iterator]: () => iterator,
    next() {
      for (let visit = step(); visit; visit = step()) {
        const value = pick(visit.node);
        if (value !== undefined) return { done: false, value };
      }
      return { done: true, value: undefined };
    },
  };
  return iterator;
}

/** Iterates over every node of the tree, starting with `err` itself. */
export function all(err: unknown): IterableIterator<unknown> {
  return select(err, (node) => node);
}

/**
 * Returns the one error that `err` wraps. The result is `undefined` if it wraps none, or a list:
 * like Go's `errors.Unwrap`, this does not open a join, even a join of one.
 */
export function unwrap(err: unknown): unknown {
  const below = children(err);
  return below.length !== 1 || partsOf(err) || listOf(call(err, get(err, "unwrap"))) ? undefined : below[0];
}

/** Returns the parts of a join or other `AggregateError`, `[err]` for any other error, and `[]` for none. */
export function split(err: unknown): unknown[] {
  const parts = partsOf(err);
  if (parts && parts.length > 0) return parts;
  return err == null ? [] : [err];
}
