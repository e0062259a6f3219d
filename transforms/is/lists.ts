// Checks against each text of a constant list.

import { constantList } from "../../src/code-index/constants.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { exits, listBehind } from "../../src/syntax/flow.js";
import {
  findOwn,
  type FunctionNode,
  hasComment,
  isNot,
  nameOf,
  passedTo,
  siblingsOf,
  statementsIn,
  withCasts,
} from "../../src/syntax/nodes.js";
import { bindingOf, referencesTo } from "../../src/syntax/scope.js";
import type { Check } from "./checks.js";
import { subjectOf } from "./subject.js";

/** A check inside `list.some(...)`, `list.every(...)` or a loop over a list, as one check of all its elements. */
export function overList(check: Check): Check {
  const [needle, ...others] = check.needles;
  const element = needle && others.length === 0 && !check.usesMatch ? bindingOf(needle) : undefined;
  const source = element && referencesTo(element).length === 1 ? listBehind(element) : undefined;
  const list = source && subjectOf(check.text) ? constantList(termOf(source)) : undefined;
  if (!element || !list) return check;
  const whole = { ...check, needles: list.elements.map(nodeOf), list };
  let test = withCasts(check.node);
  let negated = check.negated ?? false;
  for (; isNot(test.parent); test = withCasts(test.parent)) negated = !negated;

  if (ts.isParameter(element)) {
    const fn = element.parent as FunctionNode;
    const call = passedTo(fn as ts.Expression)?.call;
    const body = fn.body && ts.isBlock(fn.body) ? fn.body.statements : undefined;
    const isAll = body
      ? body.length === 1 && test.parent === body[0] && ts.isReturnStatement(body[0])
      : fn.body === test;
    const isPlain =
      !fn.modifiers &&
      !fn.asteriskToken &&
      (ts.isArrowFunction(fn) || !/\b(this|arguments)\b/.test(fn.getText())) &&
      fn.parameters.length === 1;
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
