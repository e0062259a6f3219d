import { ts } from "./compiler.js";
import { factsAt, listBehind } from "./flow.js";
import { argumentsFor } from "./handlers.js";
import { isErrorShape, lineageOf, nameOfShape } from "./members.js";
import { isError, once } from "./origins.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  identifiersNamed,
  referencesTo,
  sameValue,
  valuesOf,
} from "./scope.js";
import { type Shape, alternatives, elementOf, present, shapeOf } from "./shapes.js";
import {
  accessOn,
  bare,
  callOf,
  equalOperators,
  isBinary,
  isFunction,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  resultsOf,
  unequalOperators,
} from "./syntax.js";

const sublistMethod = /^(filter|slice|sort|reverse|toSorted|toReversed|flat)$/;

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
  return once(binding.name, () => valuesOf(binding).some(isSettledList));
}

const lists = new WeakMap<Binding, boolean>();

/** Whether a value is an array that errors are put in. */
export function isErrorList(node: ts.Expression): boolean {
  const value = bare(node);
  if (isErrorShape(elementOf(shapeOf(node)))) return true;
  if (ts.isArrayLiteralExpression(value)) return value.elements.some(addsError);
  const method = methodCallOf(value);
  if (method && /^(map|flatMap)$/.test(method.name)) {
    const mapper = method.args[0] && bare(method.args[0]);
    return (
      mapper !== undefined &&
      isFunction(mapper) &&
      resultsOf(mapper).some((result) => isError(result) || isErrorList(result))
    );
  }
  if (method) return sublistMethod.test(method.name) && isErrorList(method.object);
  const member = memberOf(value);
  if (member) {
    const isAggregate = (): boolean =>
      lineageOf(shapeOf(member.object)).some((shape) => nameOfShape(shape) === "AggregateError");
    return (member.name === "errors" && isAggregate()) || once(value, () => pushedTo(value).some(addsError));
  }
  const binding = bindingOf(value);
  if (!binding) return false;
  if (!lists.has(binding)) {
    lists.set(binding, false);
    const given = ts.isParameter(binding) ? argumentsFor(binding) : valuesOf(binding);
    lists.set(binding, given.some(isErrorList) || pushedTo(value).some(addsError));
  }
  return lists.get(binding) === true;
}

function addsError(element: ts.Expression): boolean {
  return ts.isSpreadElement(element) ? isErrorList(element.expression) : isError(element);
}

/** Everything that its file adds to the array in a variable or a field. */
export function pushedTo(list: ts.Expression): ts.Expression[] {
  const binding = bindingOf(list);
  const fields = (): ts.Expression[] =>
    identifiersNamed(list.getSourceFile(), nameOf(list))
      .map(({ parent }) => parent)
      .filter(ts.isPropertyAccessExpression)
      .filter((access) => sameValue(access, list));
  return (binding ? referencesTo(binding) : fields()).flatMap((reference) => {
    const access = accessOn(reference);
    return access && /^(push|unshift)$/.test(access.name) ? [...(callOf(access.node)?.arguments ?? [])] : [];
  });
}
