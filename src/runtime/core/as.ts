import { select, startWalk } from "./tree.js";
import { call, get, stringOf } from "./value.js";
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
 * A class is never called. An arrow function is a guard. So is a `function` with an untouched prototype,
 * if it is named like `isFoo`, or has no capital first, has a `return` and does not use `this`.
 * Anything that `instanceof` would refuse is a `TypeError`, as Go's `errors.As` panics on a bad target.
 */
export function as<M extends Matcher>(err: unknown, matcher: M): Found<M> {
  const guard = isGuard(matcher);
  const walk = startWalk(err);
  while (walk.step()) {
    const found = match(walk.node, matcher, guard);
    if (found !== undefined) return found as Match<M>;
  }
  return undefined;
}

/** Iterates over every node that `as` would accept. */
export function allAs<M extends Matcher>(err: unknown, matcher: M): Each<M> {
  const guard = isGuard(matcher);
  return select(err, (node) => match(node, matcher, guard) as Found<M>);
}

/** The node, or what it offers in its place, or `undefined` if neither is accepted. */
function match(node: unknown, matcher: Matcher, guard: boolean): unknown {
  if (accepts(node, matcher, guard)) return node;
  try {
    const { as: hook } = node as Fields;
    const offer = hook ? call(node, hook, matcher) : undefined;
    return offer != null && accepts(offer, matcher, guard) ? offer : undefined;
  } catch {
    return undefined;
  }
}

function accepts(value: unknown, matcher: unknown, guard: boolean): boolean {
  try {
    if (guard) return !!(matcher as Guard<unknown>)(value);
    return value instanceof (matcher as new () => unknown);
  } catch {
    return false;
  }
}

/** Only habit tells an ES5 constructor from a guard. In doubt a function is a class, and is not called. */
function isGuard(matcher: unknown): boolean {
  if (typeof matcher !== "function") {
    if (typeof get(matcher, Symbol.hasInstance) === "function") return false;
    const demand = "a matcher must be a class or a type guard";
    throw new TypeError(`${demand}, not ${stringOf(matcher)}`);
  }
  const { prototype } = matcher;
  if (prototype instanceof Error) return false;
  if (Reflect.ownKeys(matcher).indexOf(Symbol.hasInstance) >= 0) return false;
  const name = stringOf(get(matcher, "name"));
  if (!prototype) return !/^(bound )+(?!Is[A-Z])[A-Z]/.test(name);

  const parent = Object.getPrototypeOf(prototype);
  if (!parent || Object.getPrototypeOf(parent)) return false;
  const keys = Reflect.ownKeys(Object(prototype)).map(String).join();
  const source = Function.prototype.toString.call(matcher);
  if (keys !== "constructor" || /^class\b/.test(source)) return false;
  const answers = /\breturn\b/.test(source) && !/\bthis\b/.test(source);
  return /^[iI]s[A-Z]/.test(name) || (answers && !/^[A-Z]/.test(name));
}
