// Checks against each text of a constant list.

import { Kind, ts } from "../../src/syntax/compiler.js";
import { exits, listBehind } from "../../src/syntax/flow.js";
import {
  accessOn,
  bare,
  dressed,
  findOwn,
  type FunctionNode,
  hasComment,
  hasModifier,
  isInvocation,
  isNot,
  keyOf,
  nameOf,
  passedTo,
  siblingsOf,
  statementsIn,
} from "../../src/syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  globalName,
  identifiersNamed,
  isExported,
  referencesTo,
} from "../../src/syntax/scope.js";
import { definitionOf, importOf } from "../../src/types/definitions.js";
import type { Check } from "./checks.js";
import { subjectOf } from "./subject.js";

/** A check inside `list.some(...)`, `list.every(...)` or a loop over a list, as one check of all its elements. */
export function overList(check: Check): Check {
  const [needle, ...others] = check.needles;
  const element =
    needle &&
    others.length === 0 &&
    !check.usesMatch &&
    /message|msg|text|err|\be\b/i.test(check.text.getText())
      ? bindingOf(needle)
      : undefined;
  const source = element && referencesTo(element).length === 1 ? listBehind(element) : undefined;
  const list = source && subjectOf(check.text) ? constantList(source) : undefined;
  if (!element || !list) return check;
  const whole = { ...check, needles: list.elements, list };
  let test = dressed(check.node);
  let negated = check.negated ?? false;
  for (; isNot(test.parent); test = dressed(test.parent)) negated = !negated;

  if (ts.isParameter(element)) {
    const fn = element.parent as FunctionNode;
    const call = passedTo(fn as ts.Expression)?.call;
    const body = fn.body && ts.isBlock(fn.body) ? fn.body.statements : undefined;
    const isAll = body
      ? body.length === 1 && test.parent === body[0] && ts.isReturnStatement(body[0])
      : fn.body === test;
    const isPlain = ts.isArrowFunction(fn) && !fn.modifiers && fn.parameters.length === 1;
    const fits = call && isAll && isPlain && nameOf(call.expression) === (negated ? "every" : "some");
    return fits ? { ...whole, node: call, negated } : check;
  }
  const loop = element.parent.parent as ts.ForOfStatement;
  const [only, ...rest] = statementsIn(loop.statement);
  const isExit =
    only === test.parent &&
    ts.isIfStatement(only) &&
    !only.elseStatement &&
    exits(only.thenStatement) &&
    findOwn(only, ts.isBreakOrContinueStatement).length === 0;
  const isBare = siblingsOf(loop) !== undefined && !loop.awaitModifier && !hasComment(loop);
  return isExit && isBare && !negated && rest.length === 0 ? { ...whole, loop } : check;
}

const readingMember =
  /^(some|every|includes|indexOf|has|find|filter|map|forEach|join|length|size|concat|slice)$/;

/** The literal behind an array or a set that nothing changes. */
export function constantList(node: ts.Expression): ts.ArrayLiteralExpression | undefined {
  const value = definitionOf(node);
  if (!value || !ts.isExpression(value)) return undefined;
  const isWrapped = isInvocation(value) && /^(Set|Object\.freeze)$/.test(globalName(value.expression) ?? "");
  const literal = isWrapped && value.arguments?.[0] ? bare(value.arguments[0]) : value;
  if (!ts.isArrayLiteralExpression(literal) || literal.elements.length === 0) return undefined;
  const { parent } = dressed(value);
  const name =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent)
      ? keyOf(parent.name)
      : undefined;
  if (name === undefined) return value === bare(node) ? literal : undefined;

  const isRead = (use: ts.Identifier): boolean => {
    const holder = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use;
    const { parent: user } = dressed(holder);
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
  const isMarked = /^[A-Z]/.test(name) || isWrapped || value !== dressed(value);
  const isShared = ts.isVariableDeclaration(parent) ? isExported(parent as Binding) : true;
  const uses = [value, node].flatMap((each) => identifiersNamed(each.getSourceFile(), name));
  return (isMarked || !isShared || hasModifier(parent, Kind.ReadonlyKeyword)) && uses.every(isRead)
    ? literal
    : undefined;
}
