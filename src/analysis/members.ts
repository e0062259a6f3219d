import { shapeOfName, shapeOfType } from "./annotations.js";
import { ts } from "./compiler.js";
import { definitionOf } from "./definitions.js";
import { moduleOf } from "./module.js";
import { identifiersWithin } from "./scope.js";
import {
  type Shape,
  type Structure,
  alternatives,
  elementOf,
  nullish,
  once,
  present,
  shapeOf,
  string,
  union,
  unknown,
} from "./shapes.js";
import { Kind, hasModifier, isBinary, isNullish, keyOf, memberOf, pathOf } from "./syntax.js";

/** The function or method that an expression names. */
export function calleeOf(node: ts.Expression): ts.SignatureDeclaration | undefined {
  let definition = definitionOf(node);
  const member = memberOf(node);
  if (!definition && member) definition = memberDeclaration(shapeOf(member.object), member.name);
  if (definition && ts.isPropertyDeclaration(definition)) definition = definition.initializer;
  return definition && ts.isFunctionLike(definition) && !ts.isAccessor(definition) ? definition : undefined;
}

/** What a class or interface extends. */
export function basesOf(structure: Structure): Shape[] {
  if (!ts.isClassLike(structure) && !ts.isInterfaceDeclaration(structure)) return [];
  const clause = structure.heritageClauses?.find(({ token }) => token === Kind.ExtendsKeyword);
  return clause?.types.map((base) => once(base, () => shapeOfName(base.expression))) ?? [];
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

type Field = ts.NamedDeclaration & {
  type?: ts.TypeNode;
  questionToken?: ts.Node;
  initializer?: ts.Expression;
};

export function memberShape(owner: Shape, name: string): Shape {
  if (owner.kind === "any") return owner;
  if (/^\d+$/.test(name)) return elementOf(owner);
  return union(
    alternatives(owner).map((shape): Shape => {
      const member = memberDeclaration(shape, name) as Field | undefined;
      if (!member)
        return lineageOf(shape).some(isGlobalError) ? errorMemberShape(name) : assignedShape(shape, name);
      if (member.kind === Kind.MethodDeclaration || member.kind === Kind.MethodSignature) return unknown;
      if (member.type) return union([shapeOfType(member.type), ...(member.questionToken ? [nullish] : [])]);
      const { initializer } = member;
      const isFixed =
        initializer &&
        (moduleOf(member).typescript || (ts.isPropertyDeclaration(member) && !isNullish(initializer)));
      return isFixed ? shapeOf(initializer) : assignedShape(shape, name);
    }),
  );
}

/** A field of a JavaScript class holds what the class assigns to it. */
function assignedShape(owner: Shape, name: string): Shape {
  if (owner.kind !== "declared" || !ts.isClassLike(owner.by)) return unknown;
  const values = identifiersWithin(owner.by, name).flatMap(({ parent: access }) => {
    const assignment = access.parent;
    const assigns =
      isBinary(assignment, Kind.EqualsToken) &&
      assignment.left === access &&
      pathOf(assignment.left) === `this.${name}`;
    return assigns ? assignment.right : [];
  });
  return union(values.map(shapeOf));
}

function errorMemberShape(name: string): Shape {
  return name === "message" || name === "name" ? string : name === "cause" ? { kind: "any" } : unknown;
}

export const builtinError = /^(|Type|Range|Syntax|Reference|Eval|URI|Aggregate)Error$/;

function isGlobalError(shape: Shape): boolean {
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
