import { select, startWalk, step } from "./tree.js";
import { get, stringOf } from "./value.js";

// Declared as a method, so that a guard whose parameter is narrower than `unknown` fits too.
type Guard<T> = { test(value: unknown): value is T }["test"];

/** What `as` looks for: a type guard, or anything that may follow `instanceof`. */
// prettier-ignore
export type Matcher =
  Guard<unknown> | { prototype: unknown } | { [Symbol.hasInstance](value: never): boolean };

/** The type that a guard, or `instanceof`, narrows to. */
// prettier-ignore
export type Match<M> =
  M extends Guard<infer T>
    ? T
    : M extends { [Symbol.hasInstance]: Guard<infer T> }
      ? T
      : M extends { prototype: infer P }
        ? unknown extends P
          ? M extends abstract new (...args: never) => infer T
            ? T
            : unknown
          : P
        : M extends Matcher
          ? unknown
          : M;

/**
 * Returns the first node of `err`'s tree that is an instance of the class, or that the type guard
 * accepts, or `undefined` if there is none. A node with an `as(matcher)` method may offer another
 * value in its place, which must pass the same test.
 *
 * A class is never called. An arrow function is a guard. So is a `function` with an untouched prototype,
 * if it is named like `isFoo`, or has no capital first, has a `return` and does not use `this`.
 * Anything that `instanceof` would refuse is a `TypeError`, as Go's `errors.As` panics on a bad target.
 */
export function as<M extends Matcher>(err: unknown, matcher: M): Match<M> | undefined {
  const guard = isGuard(matcher);
  const walk = startWalk(err);
  while (step(walk)) {
    const found = match(walk.node, matcher, guard);
    if (found !== undefined) return found as Match<M>;
  }
  return undefined;
}

/** Iterates over every node of the tree that `as` would accept. */
export function allAs<M extends Matcher>(err: unknown, matcher: M): IterableIterator<Match<M>> {
  const guard = isGuard(matcher);
  return select(err, (node) => match(node, matcher, guard) as Match<M> | undefined);
}

/** The node, or what it offers in its place, or `undefined` if neither is accepted. */
function match(node: unknown, matcher: Matcher, guard: boolean): unknown {
  if (accepts(node, matcher, guard)) return node;
  try {
    const hooked = node as { as?: (matcher: Matcher) => unknown };
    const offer = typeof hooked.as === "function" ? hooked.as(matcher) : undefined;
    return offer != null && accepts(offer, matcher, guard) ? offer : undefined;
  } catch {
    return undefined;
  }
}

function accepts(value: unknown, matcher: Matcher, guard: boolean): boolean {
  try {
    return guard ? !!(matcher as Guard<unknown>)(value) : value instanceof (matcher as new () => unknown);
  } catch {
    return false;
  }
}

/** Only habit tells an ES5 constructor from a guard. In doubt a function is a class, and is not called. */
function isGuard(matcher: unknown): boolean {
  if (typeof matcher !== "function" && typeof get(matcher, Symbol.hasInstance) !== "function")
    throw new TypeError(`a matcher must be a class or a type guard, not ${stringOf(matcher)}`);
  if (typeof matcher !== "function" || matcher.prototype instanceof Error) return false;
  if (Object.getOwnPropertyDescriptor(matcher, Symbol.hasInstance)) return false;
  const { prototype } = matcher;
  const name = stringOf(get(matcher, "name"));
  if (!prototype) return !/^(bound )+(?!Is[A-Z])[A-Z]/.test(name);

  const parent = Object.getPrototypeOf(prototype);
  if (!parent || Object.getPrototypeOf(parent)) return false;
  if (Reflect.ownKeys(Object(prototype)).map(String).join() !== "constructor") return false;
  const source = Function.prototype.toString.call(matcher);
  if (/^class\b/.test(source)) return false;
  if (/^[iI]s[A-Z]/.test(name)) return true;
  return !/^[A-Z]/.test(name) && /\breturn\b/.test(source) && !/\bthis\b/.test(source);
}
