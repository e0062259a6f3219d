// The shapes that types and classes declare, and what they extend.
import { isClass, nameOf, rootOf, variableOf } from "../../facts/reading.js";
import type { Entry, Structure, Term } from "../../facts/terms.js";
import { builtinErrors, names } from "../../known/names.js";
import { typeDefinitionOf } from "../definitions.js";
import {
  alternatives,
  elementOf,
  nullish,
  present,
  primitive,
  type Shape,
  shapeOnce,
  string,
  union,
  unknown,
} from "./shape.js";

export function shapeOfType(type: Term): Shape {
  if (type.kind === "structure") return { kind: "declared", by: type };
  if (type.kind !== "type") return unknown;
  const { form, parts, name } = type;
  switch (form) {
    case "string":
      return string;
    case "boolean":
    case "primitive":
    case "predicate":
      return primitive;
    case "nullish":
      return nullish;
    case "any":
    case "anything":
      return { kind: "any" };
    case "union":
      return union(parts.map(shapeOfType));
    case "intersection": {
      const named = parts.find((part) => part.kind === "type" && part.form === "reference");
      return named ? shapeOfType(named) : unknown;
    }
    case "array":
      return { kind: "array", element: shapeOfType(parts[0]!) };
    case "rest":
      return elementOf(shapeOfType(parts[0]!));
    case "tuple":
      return { kind: "array", element: oneOf(parts.map(shapeOfType)) };
    case "reference":
      return shapeOnce(type, () => shapeOfName(name!, parts));
    default:
      return unknown;
  }
}

/** A tuple of errors is a list of errors. Of any other, an element's type depends on its place. */
function oneOf(elements: Shape[]): Shape {
  const kinds = elements.map((each) =>
    each.kind === "named" ? each.name : each.kind === "declared" ? each.by : each.kind,
  );
  return new Set(kinds).size === 1 ? elements[0]! : unknown;
}

const sameShapeTypes = names("Partial Readonly Required NonNullable");

/** The type that a name stands for, or the instances of the class that it names. */
export function shapeOfName(name: Term, typeArgs: readonly Term[] = []): Shape {
  const definition = typeDefinitionOf(name);
  if (definition?.kind === "variable" && definition.role === "type")
    return definition.type ? shapeOfType(definition.type) : unknown;
  if (isClass(definition)) return { kind: "declared", by: definition };
  if (definition?.kind === "structure" && definition.form === "enum") return primitive;
  const root = rootOf(name);
  const global = root.kind === "name" && !variableOf(root);
  const last = nameOf(name);
  const args = typeArgs.map(shapeOfType);
  if (global && sameShapeTypes.has(last)) return args[0] ?? unknown;
  if (global && (last === "Array" || last === "ReadonlyArray"))
    return { kind: "array", element: args[0] ?? unknown };
  return { kind: "named", name: last, global, args };
}

/** What a class or interface extends. */
export function basesOf({ bases, form }: Structure): Shape[] {
  return bases.map((base) => (form === "class" ? shapeOfName(base) : shapeOfType(base)));
}

/** A shape followed by everything that it extends, nearest first. */
export function lineageOf(shape: Shape): Shape[] {
  const lineage = [present(shape)];
  const seen = new Set<Structure>();
  for (const each of lineage)
    if (each.kind === "declared" && seen.size < seen.add(each.by).size) lineage.push(...basesOf(each.by));
  return lineage;
}

export function memberDeclaration(owner: Shape, name: string): Entry | undefined {
  const isIt = (entry: Entry): boolean =>
    entry.name === name && entry.role !== "set" && !entry.modifiers.includes("static");
  for (const shape of lineageOf(owner)) {
    const found = shape.kind === "declared" ? shape.by.entries.findLast(isIt) : undefined;
    if (found) return found;
  }
  return undefined;
}

export function isGlobalError(shape: Shape): boolean {
  return (
    shape.kind === "named" &&
    shape.global &&
    (builtinErrors.has(shape.name) || shape.name === "ErrnoException" || shape.name === "DOMException")
  );
}

/** Whether a shape is `Error` or descends from it. */
export function isErrorShape(shape: Shape): boolean {
  const members = alternatives(shape);
  return members.length > 0 && members.every((member) => lineageOf(member).some(isGlobalError));
}

/** The name of a shape's class or type, or "". */
export function nameOfShape(shape: Shape): string {
  return shape.kind === "named" ? shape.name : shape.kind === "declared" ? (shape.by.name ?? "") : "";
}
