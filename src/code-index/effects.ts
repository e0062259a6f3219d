import { Kind, ts } from "../syntax/compiler.js";
import { importedAs } from "../syntax/imports.js";
import { bare, fallbackOperators, isAssignment, isNot, methodCallOf } from "../syntax/nodes.js";
import { identifiersNamed } from "../syntax/scope.js";
import { isPrimitive } from "./types/inference.js";

/** Whether evaluating an expression runs none of the project's code and changes nothing. */
export function isInert(node: ts.Expression): boolean {
  const value = bare(node);
  if (ts.isIdentifier(value) || ts.isLiteralExpression(value) || ts.isToken(value)) return true;
  if (ts.isPropertyAccessExpression(value))
    return isInert(value.expression) && !hasGetter(value, value.name.text);
  if (ts.isElementAccessExpression(value))
    return isInert(value.expression) && isInert(value.argumentExpression);
  if (ts.isConditionalExpression(value))
    return [value.condition, value.whenTrue, value.whenFalse].every(isInert);
  if (ts.isTypeOfExpression(value)) return isInert(value.expression);
  if (isNot(value)) return isInert(value.operand);
  if (ts.isTemplateExpression(value))
    return value.templateSpans.every((span) => isInertPrimitive(span.expression));
  if (ts.isBinaryExpression(value)) {
    const converts = ![
      ...fallbackOperators,
      Kind.AmpersandAmpersandToken,
      Kind.EqualsEqualsEqualsToken,
      Kind.ExclamationEqualsEqualsToken,
      Kind.InstanceOfKeyword,
    ].includes(value.operatorToken.kind);
    return !isAssignment(value) && [value.left, value.right].every(converts ? isInertPrimitive : isInert);
  }
  if (!ts.isCallExpression(value)) return false;
  if (/^(node:)?path$/.test(importedAs(value.expression)?.specifier ?? ""))
    return value.arguments.every(isInert);
  const method = methodCallOf(value);
  return method !== undefined && [method.object, ...method.args].every(isInertPrimitive);
}

function isInertPrimitive(node: ts.Expression): boolean {
  return isInert(node) && isPrimitive(node);
}

function hasGetter(at: ts.Node, name: string): boolean {
  const tree = at.getSourceFile();
  return identifiersNamed(tree, name).some((node) => ts.isGetAccessor(node.parent));
}
