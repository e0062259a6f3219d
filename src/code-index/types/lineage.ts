import { Kind, ts } from "../../syntax/compiler.js";
import { hasModifier, keyOf } from "../../syntax/nodes.js";
import { shapeOfName } from "./annotations.js";
import { type Shape, type Structure, alternatives, present, shapeOnce } from "./shape.js";

/** What a class or interface extends. */
export function basesOf(structure: Structure): Shape[] {
  if (!ts.isClassLike(structure) && !ts.isInterfaceDeclaration(structure)) return [];
  const clause = structure.heritageClauses?.find(({ token }) => token === Kind.ExtendsKeyword);
  return clause?.types.map((base) => shapeOnce(base, () => shapeOfName(base.expression))) ?? [];
}

/** A shape followed by everything that it extends, nearest first. */
export function lineageOf(shape: Shape): Shape[] {
  const lineage = new Set([present(shape)]);
  for (const each of lineage)
    if (each.kind === "declared") for (const base of basesOf(each.by)) lineage.add(base);
  return [...lineage];
}

export function memberDeclaration(owner: Shape, name: string): ts.NamedDeclaration | undefined {
  for (const shape of lineageOf(owner)) {
    if (shape.kind !== "declared") continue;
    const members: readonly ts.NamedDeclaration[] = ts.isObjectLiteralExpression(shape.by)
      ? shape.by.properties
      : shape.by.members;
    const fields = members
      .filter(ts.isConstructorDeclaration)
      .flatMap(({ parameters }) => parameters.filter((each) => each.modifiers));
    const found = [...fields, ...members].findLast(
      (member) =>
        keyOf(member.name) === name && !ts.isSetAccessor(member) && !hasModifier(member, Kind.StaticKeyword),
    );
    if (found) return found;
  }
  return undefined;
}

export const builtinError = /^(|Type|Range|Syntax|Reference|Eval|URI|Aggregate)Error$/;

export function isGlobalError(shape: Shape): boolean {
  return (
    shape.kind === "named" &&
    shape.global &&
    (builtinError.test(shape.name) || /^(Errno|DOM)Exception$/.test(shape.name))
  );
}

/** Whether a shape is `Error` or descends from it. */
export function isErrorShape(shape: Shape): boolean {
  const members = alternatives(shape);
  return members.length > 0 && members.every((member) => lineageOf(member).some(isGlobalError));
}

/** The name of a shape's class or type, or "". */
export function nameOfShape(shape: Shape): string {
  if (shape.kind === "named") return shape.name;
  return shape.kind === "declared" ? (keyOf((shape.by as ts.NamedDeclaration).name) ?? "") : "";
}
