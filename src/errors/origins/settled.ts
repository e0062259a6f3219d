import { shapeOf } from "../../code-index/types/inference.js";
import { nameOfShape } from "../../code-index/types/lineage.js";
import { alternatives, elementOf, present, type Shape } from "../../code-index/types/shape.js";
import { recursiveMemo } from "../../collections/fixpoint.js";
import { ts } from "../../syntax/compiler.js";
import { factsAt, listBehind } from "../../syntax/flow.js";
import {
  bare,
  equalOperators,
  isBinary,
  isFunction,
  keyOf,
  memberOf,
  methodCallOf,
  passedTo,
  resultsOf,
  unequalOperators,
} from "../../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  sameValue,
  valuesOf,
} from "../../syntax/scope.js";

export const sublistMethod = /^(filter|slice|sort|reverse|toSorted|toReversed|flat)$/;

/** Whether a value is one of the results of `Promise.allSettled`. */
export function isSettled(node: ts.Expression): boolean {
  const value = bare(node);
  if ([node, value].some((each) => isSettledShape(present(shapeOf(each))))) return true;
  const tested = factsAt(node).flatMap(({ condition, holds }) => testedForRejection(condition, holds) ?? []);
  if (tested.some((each) => sameValue(each, node)) && isUntyped(node)) return true;
  if (ts.isElementAccessExpression(value)) return isSettledList(value.expression);
  const method = methodCallOf(value);
  if (method) return method.name === "find" && isSettledList(method.object);
  const binding = bindingOf(value);
  if (!binding) return false;
  const pattern = ts.isArrayBindingPattern(binding.parent) ? binding.parent.parent.initializer : undefined;
  const list = listBehind(binding) ?? pattern;
  if (list) return isSettledList(list);
  const held = constantValue(binding);
  return held !== undefined && held.end <= value.pos && isSettled(held);
}

/** The `r` of `r.status === "rejected"`, where the test had the given outcome. */
function testedForRejection(test: ts.Expression, holds: boolean): ts.Expression | undefined {
  if (!isBinary(test, ...equalOperators, ...unequalOperators)) return undefined;
  const status = memberOf(test.left);
  const isEqual = equalOperators.includes(test.operatorToken.kind) === holds;
  return status?.name === "status" && keyOf(test.right) === (isEqual ? "rejected" : "fulfilled")
    ? status.object
    : undefined;
}

/** A declared type with a "rejected" status is the project's own: an order, say. */
function isUntyped(node: ts.Expression): boolean {
  return alternatives(shapeOf(node)).every(({ kind }) => kind !== "declared");
}

function isSettledShape(shape: Shape): boolean {
  return /^Promise(Settled|Rejected)Result$/.test(nameOfShape(shape));
}

const listOnce = recursiveMemo<Binding, boolean>({ least: false });

export function isSettledList(node: ts.Expression): boolean {
  const value = bare(node);
  if (ts.isAwaitExpression(value)) return isSettledList(value.expression);
  if (isSettledShape(elementOf(shapeOf(node)))) return true;
  if (ts.isCallExpression(value) && globalName(value.expression) === "Promise.allSettled") return true;
  const method = methodCallOf(value);
  const test = method?.name === "filter" && method.args[0] ? bare(method.args[0]) : undefined;
  const rejected =
    test && isFunction(test)
      ? resultsOf(test).flatMap((result) => testedForRejection(bare(result), true) ?? [])
      : [];
  if (rejected.some(isUntyped)) return true;
  if (method) return sublistMethod.test(method.name) && isSettledList(method.object);
  const binding = bindingOf(value);
  if (!binding) return false;
  if (ts.isParameter(binding)) {
    const call = ts.isExpression(binding.parent) ? passedTo(binding.parent)?.call : undefined;
    const then = call && methodCallOf(call);
    return then?.name === "then" && isSettledList(then.object);
  }
  return listOnce(binding, () => valuesOf(binding).some(isSettledList));
}
