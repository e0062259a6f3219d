/**
 * An error and all that it wraps form a tree. Any value but `null` and `undefined` may be a node.
 * A node's children are, in order:
 *
 * - its `cause`, which is called if it is a function, as in verror;
 * - its `errors`, if it is an `AggregateError`;
 * - its `error` and `suppressed`, if it is a `SuppressedError`;
 * - what its `unwrap()` method returns, one error or an array of them;
 * - the links that `errorf` and `wrap` gave it.
 *
 * A stand-in from `seal` is no node: the error that it stands for takes its place.
 */
import { call, define, get, isObject } from "./value.js";
import type { Fields } from "./value.js";

// Registered symbols, so that every copy of this runtime finds the same links and the same errors.
export const LINKS: symbol = Symbol.for("errmod.links");
export const REAL: symbol = Symbol.for("errmod.real");

/** The error that a stand-in from `seal` stands for. Any other value is itself. */
export function realOf(value: unknown): unknown {
  try {
    return (isObject(value) && (value as Fields)[REAL]) || value;
  } catch {
    return value;
  }
}

/** The links of nodes that take no new property. All copies share the table, once one needs it. */
export type LinkTable = WeakMap<object, unknown[]> | undefined;

export function linkTable(): LinkTable {
  return (globalThis as Fields)[LINKS] as LinkTable;
}

/** The links that `setLinks` gave to `node`. */
export function linksOf(node: object): unknown[] {
  const table = linkTable();
  return listOf((!!table && table.get(node)) || get(node, LINKS)) || [];
}

/** Keeps `links` with `node`, out of sight. */
export function setLinks(node: object, links: unknown[]): void {
  if (define(node, LINKS, links)) return;
  const table = linkTable() || new WeakMap();
  define(globalThis, LINKS, table.set(node, links));
}

/** The items of an array, less `null` and `undefined`. Any other value gives `undefined`. */
export function listOf(value: unknown): unknown[] | undefined {
  if (!call(Array, Array.isArray, value)) return undefined;
  const isThere = (item: unknown): boolean => item != null;
  return call(value, get(value, "filter"), isThere) as unknown[] | undefined;
}

/** The errors in an argument list, where each argument is an error, an array of errors or nothing. */
export function flatten(args: readonly unknown[]): unknown[] {
  const errors: unknown[] = [];
  for (const arg of args) for (const err of listOf(arg) || [arg]) if (err != null) errors.push(err);
  return errors;
}

/** The `errors` of an `AggregateError` of any realm or subclass. */
export function partsOf(node: unknown): unknown[] | undefined {
  const parts = listOf(get(node, "errors"));
  for (let at = node; parts && at; at = call(Object, Object.getPrototypeOf, at))
    if (get(at, "name") === "AggregateError") return parts.map(realOf);
  return undefined;
}

/** The two errors of a `SuppressedError`, which `using` throws if a disposal fails after another error. */
export function suppressedOf(node: unknown): unknown[] | undefined {
  if (get(node, "name") !== "SuppressedError") return undefined;
  return [get(node, "error"), get(node, "suppressed")];
}

/** The nodes directly below `err`. */
export function children(err: unknown): unknown[] {
  const node = realOf(err);
  if (!isObject(node)) return [];
  const field = get(node, "cause");
  const cause = realOf(typeof field === "function" ? call(node, field) : field);
  const links = linksOf(node).map(realOf);
  const offered = call(node, get(node, "unwrap"));
  const own = flatten([partsOf(node), suppressedOf(node), offered]).map(realOf);
  const others = own.filter((err) => links.indexOf(err) < 0).concat(links);
  const isListed = cause == null || others.some((err) => Object.is(err, cause));
  return isListed ? others : [cause as unknown].concat(others);
}

/**
 * Most nodes have a `cause` at most, and plain reads find that out far faster than `children` does.
 * Returns that cause, or `LINKS` if there may be more to it.
 */
export function soleCause(node: unknown, table: LinkTable): unknown {
  try {
    const { cause, errors, error, suppressed, unwrap, as } = node as Fields;
    const links = (node as Fields)[LINKS] || (table && table.has(node as object));
    const hasMore = links || errors || error || suppressed || unwrap || as;
    return hasMore || typeof cause === "function" ? LINKS : cause;
  } catch {
    return LINKS;
  }
}

/** `step` moves to the next node, and reports whether there was one. The root has depth 0. */
export type Walk = { node: unknown; depth: number; step(): boolean };

/**
 * Starts the one traversal: depth first, pre-order, left to right. An object is entered once, however
 * often it is linked, so cycles end. With `repeats`, its later links are steps too, but lead no further.
 */
export function startWalk(root: unknown, repeats?: boolean): Walk {
  const walk: State = {
    node: root,
    depth: -1,
    step: advance,
    repeats,
    entered: false,
    seen: [],
    pending: undefined,
  };
  return walk;
}

type State = Walk & {
  repeats: boolean | undefined;
  entered: boolean;
  seen: unknown[] | Set<unknown>;
  /** Each waiting node follows its depth. The next one is last. */
  pending: unknown[] | undefined;
};

function advance(this: State): boolean {
  // A getter can invent a new cause at every step. Such a chain ends here.
  const opens = this.entered && this.depth < 1000000;
  let next = this.node;
  if (this.depth >= 0) next = opens ? soleCause(next, linkTable()) : undefined;
  this.depth++;
  if (next === LINKS) {
    this.pending = this.pending || [];
    for (const child of children(this.node).reverse()) this.pending.push(this.depth, child);
    next = undefined;
  }
  for (;;) {
    if (next != null) {
      const node = (this.node = realOf(next));
      this.entered = isObject(node) && isNew(this, node);
      if (this.entered || this.repeats || !isObject(node)) return true;
    }
    this.entered = false;
    if (!this.pending || this.pending.length === 0) return false;
    next = this.pending.pop();
    this.depth = this.pending.pop() as number;
  }
}

/** Trees are mostly tiny, and then an array beats a set. */
function isNew(walk: State, node: object): boolean {
  const { seen } = walk;
  if (!Array.isArray(seen)) return seen.size < seen.add(node).size;
  for (const each of seen) if (each === node) return false;
  if (seen.push(node) > 16) walk.seen = new Set(seen);
  return true;
}

type Picker<T> = (node: unknown) => T | undefined;

/** Iterates over what `pick` gives for each node of the tree, skipping `undefined`. */
export function select<T>(err: unknown, pick: Picker<T>): IterableIterator<T> {
  const walk = startWalk(err);
  const next = (): IteratorResult<T> => {
    let value: T | undefined;
    while (value === undefined && walk.step()) value = pick(walk.node);
    return value === undefined ? { done: true, value } : { done: false, value };
  };
  const self: IterableIterator<T> = { next, [Symbol.iterator]: () => self };
  return self;
}

/** Iterates over every node of `err`'s tree, itself first. */
export function all(err: unknown): IterableIterator<unknown> {
  return select(err, (node) => node);
}

/**
 * The one error that `err` wraps, or `undefined`.
 *
 * Like Go's `errors.Unwrap`, this does not open a list or a join, even a join of one. An `unwrap()` method
 * has the last word.
 */
export function unwrap(err: unknown): unknown {
  const node = realOf(err);
  const own = call(node, get(node, "unwrap"));
  if (own != null) return listOf(own) ? undefined : realOf(own);
  const below = partsOf(node) || suppressedOf(node) ? [] : children(node);
  return below.length === 1 ? below[0] : undefined;
}

/** The parts of an `AggregateError`, else `[err]`, or `[]` for none. */
export function split(err: unknown): unknown[] {
  const parts = partsOf(realOf(err));
  return parts && parts.length > 0 ? parts : err == null ? [] : [realOf(err)];
}
