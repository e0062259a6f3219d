import { recursiveMemo } from "../../collections/fixpoint.js";
import type { Structure, Term } from "../../facts/terms.js";

/**
 * As much of a value's type as annotations and initialisers tell. It stands in for the type checker, which
 * would have to load the whole program.
 */
export type Shape =
  | { kind: "unknown" | "any" | "nullish" | "string" | "primitive" }
  /** No value at all. A recursive definition is that until more is known. */
  | { kind: "never" }
  | { kind: "array"; element: Shape }
  | { kind: "declared"; by: Structure }
  /** A global type, or one whose declaration can't be found. */
  | { kind: "named"; name: string; global: boolean; args: Shape[] }
  | { kind: "union"; members: Shape[] };

export const unknown: Shape = { kind: "unknown" };

export const string: Shape = { kind: "string" };

export const primitive: Shape = { kind: "primitive" };

export const nullish: Shape = { kind: "nullish" };

export const never: Shape = { kind: "never" };

export const shapeOnce = recursiveMemo<Term, Shape>({
  least: never,
  isSame: isSameShape,
  unbounded: unknown,
});

/** A type may hold lists of itself. No question looks further into one than `depth`. */
function isSameShape(a: Shape, b: Shape, depth = 3): boolean {
  if (a === b || depth === 0) return true;
  if (a.kind === "union" || b.kind === "union") {
    const covers = (x: Shape, y: Shape): boolean =>
      membersOf(x).every((each) => membersOf(y).some((other) => isSameShape(each, other, depth)));
    return covers(a, b) && covers(b, a);
  }
  if (a.kind === "array" && b.kind === "array") return isSameShape(a.element, b.element, depth - 1);
  if (a.kind === "declared" && b.kind === "declared") return a.by === b.by;
  if (a.kind !== "named" || b.kind !== "named") return a.kind === b.kind;
  return a.name === b.name && a.args.every((arg, at) => isSameShape(arg, b.args[at] ?? unknown, depth - 1));
}

function membersOf(shape: Shape): Shape[] {
  return shape.kind === "union" ? shape.members : [shape];
}

export function union(members: Shape[]): Shape {
  if (members.length === 1) return members[0]!;
  const flat = [...new Set(members.flatMap(membersOf))].filter((member) => member !== never);
  return flat.length > 1 ? { kind: "union", members: flat } : (flat[0] ?? members[0] ?? unknown);
}

/** What a value may be, `null` and `undefined` aside. */
export function alternatives(shape: Shape): Shape[] {
  return membersOf(shape).filter((member) => member.kind !== "nullish");
}

/** The one thing that a value is, `null` and `undefined` aside. */
export function present(shape: Shape): Shape {
  const [first = unknown, ...others] = alternatives(shape);
  return others.every((other) => other.kind === "array" && first.kind === "array") ? first : unknown;
}

export function elementOf(shape: Shape): Shape {
  const list = present(shape);
  if (list.kind === "named" && /^((Readonly)?Set|Iterable)$/.test(list.name)) return list.args[0] ?? unknown;
  return list.kind === "array" ? list.element : list === never ? never : unknown;
}
