import { LINKS, linkTable, realOf, select, soleCause, startWalk } from "./tree.js";
import { call, get, isError, isObject, stringOf } from "./value.js";
import type { Fields } from "./value.js";

/** What `as` looks for: a class or a type guard. */
export type Matcher = Guard<unknown> | { prototype: unknown } | Hook<Test>;

/** The type that a guard, or `instanceof`, narrows to. */
export type Match<M> = M extends Guard<infer T> ? T : ByHook<M>;

// Declared as a method, so that a guard whose parameter is narrower than `unknown` fits too.
type Guard<T> = { test(value: unknown): value is T }["test"];
type Test = (value: never) => boolean;
type Hook<F> = { [Symbol.hasInstance]: F };
// Versions of Prettier differ on a chain of conditional types, so each of these has one.
type ByHook<M> = M extends Hook<Guard<infer T>> ? T : ByClass<M>;
type ByClass<M> = M extends { prototype: infer P } ? Instance<M, P> : Other<M>;
type Instance<M, Prototype> = unknown extends Prototype ? Made<M> : Prototype;
type Made<M> = M extends abstract new (...args: never) => infer T ? T : unknown;
type Other<M> = M extends Matcher ? unknown : M;
type Found<M> = Match<M> | undefined;
type Each<M> = IterableIterator<Match<M>>;

/**
 * The first node of `err`'s tree that a class or a guard accepts.
 *
 * It is `undefined` if there is none. A node with an `as(matcher)` method may offer another value in its
 * place, which must pass the same test.
 *
 * A class is never called, and neither is a `function` whose prototype was changed. Any other function may be
 * a guard, so it is called for a node that is not its instance. Names and source text count for nothing.
 * Anything that `instanceof` would refuse is a `TypeError`, as Go's `errors.As` panics on a bad target.
 */
export function as<M extends Matcher>(err: unknown, matcher: M): Found<M> {
  const isType = isClass(matcher);
  // The usual case needs no walk: a class, and a short chain of plain causes.
  const table = linkTable();
  for (let next = err, depth = 0; isType && next !== LINKS && depth < 16; depth++) {
    if (next == null) return undefined;
    const node = realOf(next);
    if (isInstance(node, matcher)) return node as Match<M>;
    next = soleCause(node, table);
  }
  const walk = startWalk(err);
  while (walk.step()) {
    const found = match(walk.node, matcher, isType);
    if (found !== undefined) return found as Match<M>;
  }
  return undefined;
}

/** Iterates over every node that `as` would accept. */
export function allAs<M extends Matcher>(err: unknown, matcher: M): Each<M> {
  const isType = isClass(matcher);
  return select(err, (node) => match(node, matcher, isType) as Found<M>);
}

/** The node, or what it offers in its place, or `undefined` if neither is accepted. */
function match(node: unknown, matcher: Matcher, isType: boolean): unknown {
  const accepts = isType ? isInstance : passes;
  if (accepts(node, matcher)) return node;
  try {
    const { as: hook } = node as Fields;
    const offer = hook ? realOf(call(node, hook, matcher)) : undefined;
    return offer != null && accepts(offer, matcher) ? offer : undefined;
  } catch {
    return undefined;
  }
}

function isInstance(value: unknown, matcher: unknown): boolean {
  try {
    return value instanceof (matcher as new () => unknown);
  } catch {
    return false;
  }
}

/** Asks a function that is a guard, or else a bare ES5 constructor or a bound class. */
function passes(value: unknown, matcher: unknown): boolean {
  const prototype = get(matcher, "prototype");
  if (prototype && isInstance(value, matcher)) return true;
  // A constructor gets a `this` to fill, and gives back nothing, its instance or a new error.
  const answer = call(isObject(prototype) ? Object.create(prototype) : undefined, matcher, value);
  if (typeof answer === "boolean") return answer;
  const isMade = answer !== value && isObject(answer) && (isError(answer) || isInstance(answer, matcher));
  return (!!answer && !isMade) || isInstance(value, matcher);
}

/** Whether `matcher` can only be meant for `instanceof`. */
function isClass(matcher: unknown): boolean {
  if (typeof matcher !== "function") {
    if (typeof get(matcher, Symbol.hasInstance) === "function") return true;
    const demand = "a matcher must be a class or a type guard";
    throw new TypeError(`${demand}, not ${stringOf(matcher)}`);
  }
  const { prototype } = matcher;
  if (prototype instanceof Error) return true;
  if (Object.prototype.hasOwnProperty.call(matcher, Symbol.hasInstance)) return true;
  if (!prototype) return false;

  // Only a plain function's prototype can be replaced. It starts with nothing but its constructor.
  if (
    get(Object.getOwnPropertyDescriptor(matcher, "prototype"), "writable") !== true &&
    !Object.isFrozen(matcher)
  )
    return true;
  const parent = Object.getPrototypeOf(prototype);
  if (!parent || Object.getPrototypeOf(parent)) return true;
  return Reflect.ownKeys(Object(prototype)).map(String).join() !== "constructor";
}
