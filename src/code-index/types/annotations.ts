import { Kind, ts } from "../../syntax/compiler.js";
import { globalName, lookup } from "../../syntax/scope.js";
import { typeDefinitionOf } from "../definitions.js";
import { elementOf, nullish, primitive, type Shape, shapeOnce, string, union, unknown } from "./shape.js";

export function shapeOfType(node: ts.TypeNode): Shape {
  return shapeOnce(node, () => {
    if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return shapeOfType(node.type);
    if (ts.isUnionTypeNode(node)) return union(node.types.map(shapeOfType));
    if (ts.isIntersectionTypeNode(node)) {
      const named = node.types.find(ts.isTypeReferenceNode);
      return named ? shapeOfType(named) : unknown;
    }
    if (ts.isArrayTypeNode(node)) return { kind: "array", element: shapeOfType(node.elementType) };
    if (ts.isTupleTypeNode(node)) return { kind: "array", element: oneOf(node.elements.map(shapeOfElement)) };
    if (ts.isTypeLiteralNode(node)) return { kind: "declared", by: node };
    if (ts.isLiteralTypeNode(node)) {
      if (node.literal.kind === Kind.NullKeyword) return nullish;
      return ts.isStringLiteralLike(node.literal) ? string : primitive;
    }
    if (ts.isTypeReferenceNode(node)) return shapeOfName(node.typeName, node.typeArguments);
    if (ts.isTypePredicateNode(node)) return primitive;
    switch (node.kind) {
      case Kind.StringKeyword:
      case Kind.TemplateLiteralType:
        return string;
      case Kind.NumberKeyword:
      case Kind.BooleanKeyword:
      case Kind.BigIntKeyword:
        return primitive;
      case Kind.UndefinedKeyword:
      case Kind.VoidKeyword:
        return nullish;
      case Kind.AnyKeyword:
      case Kind.UnknownKeyword:
        return { kind: "any" };
      default:
        return unknown;
    }
  });
}

function shapeOfElement(element: ts.TypeNode): Shape {
  if (ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken))
    return elementOf(shapeOfType(element.type));
  return shapeOfType(
    ts.isNamedTupleMember(element) || ts.isOptionalTypeNode(element) ? element.type : element,
  );
}

/** A tuple of errors is a list of errors. Of any other, an element's type depends on its place. */
function oneOf(elements: Shape[]): Shape {
  return new Set(
    elements.map((each) =>
      each.kind === "named" ? each.name : each.kind === "declared" ? each.by : each.kind,
    ),
  ).size === 1
    ? (elements[0] as Shape)
    : unknown;
}

/** The type that a name stands for, or the instances of the class that it names. */
export function shapeOfName(
  name: ts.EntityName | ts.Expression,
  typeArguments?: readonly ts.TypeNode[],
): Shape {
  // A type named `Error` does not change what `new Error` and `extends Error` mean.
  const isValue =
    ts.isIdentifier(name) &&
    !ts.isTypeReferenceNode(name.parent) &&
    !ts.isInterfaceDeclaration(name.parent.parent?.parent ?? name);
  if (isValue && name.text.endsWith("Error") && globalName(name))
    return { kind: "named", name: name.text, global: true, args: [] };
  const definition = typeDefinitionOf(name);
  if (definition) {
    if (ts.isClassLike(definition) || ts.isInterfaceDeclaration(definition))
      return { kind: "declared", by: definition };
    if (ts.isTypeAliasDeclaration(definition)) return shapeOfType(definition.type);
    if (ts.isEnumDeclaration(definition)) return primitive;
    if (ts.isTypeParameterDeclaration(definition)) {
      return definition.constraint ? shapeOfType(definition.constraint) : unknown;
    }
  }
  const path = name.getText().split(".");
  const global = !lookup(path[0] ?? "", name, "type");
  const last = path.at(-1) ?? "";
  const args = typeArguments?.map(shapeOfType) ?? [];
  if (global && /^(Partial|Readonly|Required|NonNullable)$/.test(last)) return args[0] ?? unknown;
  if (global && /^(Readonly)?Array$/.test(last)) return { kind: "array", element: args[0] ?? unknown };
  return { kind: "named", name: last, global, args };
}

/** The shape of `Error`, `?HttpError`, `Error[]`, `Array<Error>` and unions of them. */
export function shapeOfComment(type: string, at: ts.Node): Shape {
  const members = type
    .replace(/^\?(.*)|(.*)=$/, "$1$2|null")
    .split("|")
    .map((member) => member.trim().replace(/^!/, ""));
  return union(
    members.map((member): Shape => {
      const element = /^(?:(.+)\[\]|Array\.?<(.+)>)$/.exec(member);
      if (element) return { kind: "array", element: shapeOfComment(element[1] ?? element[2] ?? "", at) };
      if (/^(null|undefined)$/.test(member)) return nullish;
      const binding = lookup(member, at, "type");
      return binding
        ? shapeOfName(binding.name)
        : { kind: "named", name: member.replace(/^NodeJS\./, ""), global: true, args: [] };
    }),
  );
}
