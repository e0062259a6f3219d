import { cyclicMemo } from "../collections/memo.js";
import type { ts } from "../syntax/compiler.js";

export type Structure =
  ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode | ts.ObjectLiteralExpression;

/**
 * As much of a value's type as annotations and initialisers tell. It stands in for the type checker, which
 * would have to load the whole program.
 */
export type Shape =
  | { kind: "unknown" | "any" | "nullish" | "string" | "primitive" }
  | { kind: "array"; element: Shape }
  | { kind: "declared"; by: Structure }
  /** A global type, or one whose declaration can't be found. */
  | { kind: "named"; name: string; global: boolean; args: Shape[] }
  | { kind: "union"; members: Shape[] };

export const unknown: Shape = { kind: "unknown" };

export const string: Shape = { kind: "string" };

export const primitive: Shape = { kind: "primitive" };

export const nullish: Shape = { kind: "nullish" };

/** Remembers an answer, and ends the cycles that recursive types and functions make. */
export const shapeOnce = cyclicMemo<ts.Node, Shape>(unknown);

export function union(members: Shape[]): Shape {
  const flat = [...new Set(members.flatMap((member) => (member.kind === "union" ? member.members : member)))];
  return flat.length > 1 ? { kind: "union", members: flat } : (flat[0] ?? unknown);
}

/** What a value may be, `null` and `undefined` aside. */
export function alternatives(shape: Shape): Shape[] {
  return (shape.kind === "union" ? shape.members : [shape]).filter((member) => member.kind !== "nullish");
}

/** The one thing that a value is, `null` and `undefined` aside. */
export function present(shape: Shape): Shape {
  const [first = unknown, ...others] = alternatives(shape);
  return others.every((other) => other.kind === "array" && first.kind === "array") ? first : unknown;
}

export function elementOf(shape: Shape): Shape {
  const list = present(shape);
  if (list.kind === "named" && /^((Readonly)?Set|Iterable)$/.test(list.name)) return list.args[0] ?? unknown;
  return list.kind === "array" ? list.element : unknown;
}
