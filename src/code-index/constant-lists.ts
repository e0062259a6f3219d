import { Kind, ts } from "../syntax/compiler.js";
import { importOf } from "../syntax/imports.js";
import { accessOn, bare, hasModifier, isInvocation, keyOf, withCasts } from "../syntax/nodes.js";
import { type Binding, globalName, identifiersNamed, isExported } from "../syntax/scope.js";
import { definitionOf } from "./definitions.js";

const readingMember =
  /^(some|every|includes|indexOf|has|find|filter|map|forEach|join|length|size|concat|slice)$/;

/** The literal behind an array or a set that nothing changes. */
export function constantList(node: ts.Expression): ts.ArrayLiteralExpression | undefined {
  const value = definitionOf(node);
  if (!value || !ts.isExpression(value)) return undefined;
  const isWrapped = isInvocation(value) && /^(Set|Object\.freeze)$/.test(globalName(value.expression) ?? "");
  const literal = isWrapped && value.arguments?.[0] ? bare(value.arguments[0]) : value;
  if (!ts.isArrayLiteralExpression(literal) || literal.elements.length === 0) return undefined;
  const { parent } = withCasts(value);
  const name =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent)
      ? keyOf(parent.name)
      : undefined;
  if (name === undefined) return value === bare(node) ? literal : undefined;

  const isRead = (use: ts.Identifier): boolean => {
    const holder = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use;
    const { parent: user } = withCasts(holder);
    return (
      user === parent ||
      ts.isForOfStatement(user) ||
      ts.isSpreadElement(user) ||
      ts.isTypeQueryNode(user) ||
      importOf(user) !== undefined ||
      readingMember.test(accessOn(holder)?.name ?? "") ||
      // Other files may have it, and its name or its type says that they leave it alone.
      ((ts.isExportSpecifier(user) || ts.isShorthandPropertyAssignment(user)) && isMarked)
    );
  };
  const isMarked = /^[A-Z]/.test(name) || isWrapped || value !== withCasts(value);
  const isShared = ts.isVariableDeclaration(parent) ? isExported(parent as Binding) : true;
  const uses = [value, node].flatMap((each) => identifiersNamed(each.getSourceFile(), name));
  return (isMarked || !isShared || hasModifier(parent, Kind.ReadonlyKeyword)) && uses.every(isRead)
    ? literal
    : undefined;
}
