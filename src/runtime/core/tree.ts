/**
 * An error and all that it wraps form a tree. Any value but `null` and `undefined` may be a node.
 * A node's children are, in order:
 *
 * - its `cause`, which is called if it is a function, as in verror;
 * - its `errors`, if it is an `AggregateError`;
 * - its `error` and `suppressed`, if it is a `SuppressedError`;
 * - what its `unwrap()` method returns, one error or an array of them;
 * - the links that `errorf` and `wrap` gave it.
 */
import { call, define, get, isObject } from "./value.js";
import type { Fields } from "./value.js";

// A registered symbol, so that every copy of this runtime finds the same links.
const LINKS = Symbol.for("errmod.links");

// A getter can invent a new cause at every step. Such a chain ends here.
const MAX_DEPTH = 1000000;

type LinkTable = WeakMap<object, unknown[]>;

/** The links of nodes that take no new property. All copies share the table, once one needs it. */
function frozenLinks(): LinkTable | undefined {
  const table = (globalThis as Fields)[LINKS];
  return table as LinkTable | undefined;
}

/** The links that `setLinks` gave to `node`. */
export function linksOf(node: object): unknown[] {
  const table = frozenLinks();
  return listOf((table && table.get(node)) || get(node, LINKS)) || [];
}

/** Keeps `links` with `node`, out of sight. */
export function setLinks(node: object, links: unknown[]): void {
  if (define(node, LINKS, links)) return;
  const table = frozenLinks() || new WeakMap<object, unknown[]>();
  define(globalThis, LINKS, table.set(node, links));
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
export function partsOf(node: unknown): unknown[] | undefined {
  const parts = listOf(get(node, "errors"));
  for (let owner = node; parts && owner; owner = call(Object, Object.getPrototypeOf, owner)) {
    if (get(owner, "name") === "AggregateError") return parts;
  }
  return undefined;
}

/** The two errors of a `SuppressedError`, which `using` throws if a disposal fails after another error. */
export function suppressedOf(node: unknown): unknown[] | undefined {
  return get(node, "name") === "SuppressedError" ? [get(node, "error"), get(node, "suppressed")] : undefined;
}

/** The nodes directly below `node`. */
export function children(node: unknown): unknown[] {
  if (!isObject(node)) return [];
  const field = get(node, "cause");
  const cause = typeof field === "function" ? call(node, field) : field;
  const links = linksOf(node);
  const own = flatten([partsOf(node), suppressedOf(node), call(node, get(node, "unwrap"))]);
  const others = own.filter((err) => links.indexOf(err) < 0).concat(links);
  if (cause != null && !others.some((other) => Object.is(other, cause))) others.unshift(cause);
  return others;
}

/**
 * Most nodes have a `cause` at most, and plain reads find that out far faster than `children` does.
 * Returns that cause, `null` for a leaf, and `undefined` if there may be more to it.
 */
function soleCause(node: unknown): unknown {
  try {
    const { cause, errors, error, suppressed, unwrap } = node as Fields;
    if (errors || error || suppressed || unwrap) return undefined;
    if ((node as Fields)[LINKS] || typeof cause === "function") return undefined;
    const table = frozenLinks();
    if (table && table.has(node as object)) return undefined;
    return cause === undefined ? null : cause;
  } catch {
    return undefined;
  }
}

export interface Walk {
  /** Where the last step arrived. The root has depth 0. */
  node: unknown;
  depth: number;
  /** Whether that node's children come next. */
  entered: boolean;
  readonly repeats: boolean;
  /** Each waiting node, followed by its depth. The next one is last. */
  readonly pending: unknown[];
  seen: unknown[] | Set<unknown>;
}

/**
 * Starts the one traversal: depth first, pre-order, left to right. An object is entered once, however
 * often it is linked, so cycles end. With `repeats`, its later links are steps too, but lead no further.
 */
export function startWalk(root: unknown, repeats: boolean = false): Walk {
  return {
    node: undefined,
    depth: 0,
    entered: false,
    repeats,
    pending: root == null ? [] : [root, 0],
    seen: [],
  };
}

/** Moves to the next node, and reports whether there was one. */
export function step(walk: Walk): boolean {
  const { node, depth, pending } = walk;
  if (walk.entered && depth < MAX_DEPTH) {
    const cause = soleCause(node);
    if (cause === undefined) for (const child of children(node).reverse()) pending.push(child, depth + 1);
    else if (cause !== null && arrive(walk, cause, depth + 1)) return true;
  }
  while (pending.length > 0) {
    const nextDepth = pending.pop() as number;
    if (arrive(walk, pending.pop(), nextDepth)) return true;
  }
  walk.entered = false;
  return false;
}

function arrive(walk: Walk, node: unknown, depth: number): boolean {
  walk.node = node;
  walk.depth = depth;
  walk.entered = !isObject(node) || remember(walk, node);
  return walk.entered || walk.repeats;
}

/** Reports whether `node` is new. Trees are mostly tiny, and then an array beats a set. */
function remember(walk: Walk, node: object): boolean {
  const { seen } = walk;
  if (!Array.isArray(seen)) return seen.size < seen.add(node).size;
  for (let i = 0; i < seen.length; i++) if (seen[i] === node) return false;
  if (seen.push(node) > 16) walk.seen = new Set(seen);
  return true;
}

/** Iterates over what `pick` gives for each node of the tree, skipping `undefined`. */
export function select<T>(err: unknown, pick: (node: unknown) => T | undefined): IterableIterator<T> {
  const walk = startWalk(err);
  const iterator: IterableIterator<T> = {
    [Symbol.iterator]: () => iterator,
    next() {
      while (step(walk)) {
        const value = pick(walk.node);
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
 * Returns the one error that `err` wraps, or `undefined` if it wraps none or a list: like Go's
 * `errors.Unwrap`, this does not open a join, even a join of one. An `unwrap()` method has the last word.
 */
export function unwrap(err: unknown): unknown {
  const own = call(err, get(err, "unwrap"));
  if (own != null) return listOf(own) ? undefined : own;
  const below = children(err);
  return below.length === 1 && !partsOf(err) && !suppressedOf(err) ? below[0] : undefined;
}

/** Returns the parts of a join or other `AggregateError`, `[err]` for any other error, and `[]` for none. */
export function split(err: unknown): unknown[] {
  const parts = partsOf(err);
  if (parts && parts.length > 0) return parts;
  return err == null ? [] : [err];
}
