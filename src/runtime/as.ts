import { select } from "./tree.js";
import { call, get } from "./value.js";

// Declared as a method, so that a guard whose parameter is narrower than `unknown` fits too.
type Guard<T> = { test(value: unknown): value is T }["test"];

/** What `as` looks for: a type guard, or anything that may follow `instanceof`. */
export type Matcher =
  Guard<unknown> | { prototype: unknown } | { [Symbol.hasInstance](value: never): boolean };

/** The type that a guard, or `instanceof`, narrows to. */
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
 * A class is never called. A plain `function` counts as a class if its prototype was touched, its name
 * has a capital first, or its body uses `this` or has no `return`. An arrow function is always a guard.
 */
export function as<M extends Matcher>(err: unknown, matcher: M): Match<M> | undefined {
  return allAs(err, matcher).next().value;
}

/** Iterates over every node of the tree that `as` would accept. */
export function allAs<M extends Matcher>(err: unknown, matcher: M): IterableIterator<Match<M>> {
  const guard = isGuard(matcher);
  const accepts = (value: unknown): boolean =>
    isInstance(value, matcher) || (guard && !!call(undefined, matcher, value));

  return select(err, (node) => {
    if (accepts(node)) return node;
    const offer = call(node, get(node, "as"), matcher);
    return offer != null && accepts(offer) ? offer : undefined;
  }) as IterableIterator<Match<M>>;
}

function isInstance(value: unknown, matcher: Matcher): boolean {
  try {
    return value instanceof (matcher as new () => unknown);
  } catch {
    return false;
  }
}

function isGuard(matcher: unknown): boolean {
  if (typeof matcher !== "function") return false;
  const { prototype, name } = matcher;
  if (prototype instanceof Error) return false;
  if (Object.getOwnPropertyDescriptor(matcher, Symbol.hasInstance)) return false;
  if (/^(bound )*(?!Is[A-Z])[A-Z]/.test(name) && (prototype || /^bound /.test(name))) return false;
  if (!prototype) return true;

  // Only habit tells an ES5 constructor from a guard. In doubt, do not call it.
  const parent = Object.getPrototypeOf(prototype);
  if (!parent || Object.getPrototypeOf(parent) || Reflect.ownKeys(prototype).length !== 1) return false;
  const source = Function.prototype.toString.call(matcher);
  if (/^class\b/.test(source)) return false;
  return /^[iI]s[A-Z]/.test(name) || (/\breturn\b/.test(source) && !/\bthis\b/.test(source));
}
