import { Kind, ts } from "../../syntax/compiler.js";
import type { Term, Type } from "../terms.js";
import { add, type Builder, mark, none, variableNamed } from "./builder.js";
import { each, expression, identifier } from "./expressions.js";

const typeForms = new Map<ts.SyntaxKind, Type["form"]>([
  [Kind.StringKeyword, "string"],
  [Kind.TemplateLiteralType, "string"],
  [Kind.NumberKeyword, "primitive"],
  [Kind.BooleanKeyword, "boolean"],
  [Kind.BigIntKeyword, "primitive"],
  [Kind.UndefinedKeyword, "nullish"],
  [Kind.VoidKeyword, "nullish"],
  [Kind.AnyKeyword, "any"],
  [Kind.UnknownKeyword, "anything"],
  [Kind.UnionType, "union"],
  [Kind.IntersectionType, "intersection"],
  [Kind.ArrayType, "array"],
  [Kind.TupleType, "tuple"],
  [Kind.RestType, "rest"],
  [Kind.TypePredicate, "predicate"],
]);

export function type(b: Builder, node: ts.TypeNode): Term {
  const first = mark(b);
  const made = (form: Type["form"], parts: Term[], name?: Term): Term =>
    add(b, node, { kind: "type", form, name, parts }, first);
  if (ts.isConstTypeReference(node)) return made("const", none);
  if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) {
    const name = entityName(b, ts.isTypeReferenceNode(node) ? node.typeName : node.expression, "type");
    return made("reference", each(b, node.typeArguments), name);
  }
  if (ts.isTypeQueryNode(node)) return made("typeof", none, entityName(b, node.exprName));
  if (ts.isLiteralTypeNode(node))
    return made(
      node.literal.kind === Kind.NullKeyword
        ? "nullish"
        : ts.isStringLiteralLike(node.literal)
          ? "string"
          : "primitive",
      none,
    );
  if (ts.isTypeOperatorNode(node) && node.operator === Kind.KeyOfKeyword)
    return made("keyof", [expression(b, node.type)]);
  if (ts.isNamedTupleMember(node) && node.dotDotDotToken) return made("rest", [expression(b, node.type)]);
  if (
    ts.isParenthesizedTypeNode(node) ||
    ts.isTypeOperatorNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node)
  )
    return expression(b, node.type);
  const parts: Term[] = [];
  ts.forEachChild(node, (child) => void (ts.isTypeNode(child) && parts.push(expression(b, child))));
  return made(typeForms.get(node.kind) ?? "unread", parts);
}

/** `A` or `a.B` in a type. Only after `typeof` is that a use of a variable. */
function entityName(b: Builder, node: ts.Node, meaning?: "type"): Term {
  const first = mark(b);
  if (ts.isIdentifier(node))
    return meaning
      ? add(b, node, { kind: "name", name: node.text, variable: variableNamed(b, node.text, node, meaning) })
      : identifier(b, node);
  if (!ts.isQualifiedName(node) && !ts.isPropertyAccessExpression(node))
    return add(b, node, { kind: "block", role: "other" });
  const [left, right] = ts.isQualifiedName(node) ? [node.left, node.right] : [node.expression, node.name];
  return add(
    b,
    node,
    { kind: "member", object: entityName(b, left, meaning), name: right.text, isOptional: false },
    first,
  );
}
