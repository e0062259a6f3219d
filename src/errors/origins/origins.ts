import { callsAndCallbacks, usesElsewhere, usesOf } from "../../code-index/callers.js";
import { runtimeCallName } from "../../code-index/definitions.js";
import { shapeOfType } from "../../code-index/types/annotations.js";
import { calleeOf, isPrimitive, isString, shapeOf } from "../../code-index/types/inference.js";
import { isErrorShape, lineageOf, nameOfShape } from "../../code-index/types/lineage.js";
import { alternatives, elementOf, present } from "../../code-index/types/shape.js";
import { recursiveMemo } from "../../collections/fixpoint.js";
import { some } from "../../collections/grouping.js";
import { ts } from "../../syntax/compiler.js";
import { factsAt, listBehind } from "../../syntax/flow.js";
import { importedAs } from "../../syntax/imports.js";
import {
  accessOn,
  bare,
  callOf,
  contains,
  fallbackOperators,
  findAll,
  type FunctionNode,
  isBinary,
  isFunction,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  propertyValue,
  resultsOf,
  rootOf,
  withCasts,
} from "../../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  destructuredFrom,
  identifiersNamed,
  isCatchBinding,
  referencesTo,
  sameValue,
  valuesOf,
} from "../../syntax/scope.js";
import { causeField, errorName, errorWord } from "../names.js";
import { handlesEveryFailure, isExpressHandler, isGivenError } from "./frameworks.js";
import { isErrorHandler } from "./handlers.js";
import { isSettled, isSettledList, sublistMethod } from "./settled.js";

const errorOnce = recursiveMemo<Binding, boolean>({ least: false });

/** Whether a value is an error by where it comes from. Its name alone never decides. */
export function isError(node: ts.Expression): boolean {
  const value = bare(node);
  const binding = bindingOf(value);
  if (isString(value)) return false;
  if (isCatchBinding(binding) || isErrorShape(shapeOf(node)) || isErrorShape(shapeOf(value))) return true;
  if (binding) return errorOnce(binding, () => holdsError(binding));
  if (ts.isConditionalExpression(value)) return isErrorAmong([value.whenTrue, value.whenFalse]);
  if (isBinary(value, ...fallbackOperators)) return isErrorAmong([value.left, value.right]);
  if (ts.isElementAccessExpression(value) && isErrorList(value.expression)) return true;
  if (/^(errorf|wrap|join|joinWith|as)$/.test(runtimeCallName(value) ?? "")) return true;
  const member = memberOf(value);
  if (member) return isErrorField(member.object, member.name);
  const method = methodCallOf(value);
  if (method && /^(find|findLast|at|pop|shift)$/.test(method.name)) return isErrorList(method.object);
  return ts.isCallExpression(value) && normalisesError(value);
}

/** `e.message || e` is text, though one of its values is an error. */
function isErrorAmong(values: ts.Expression[]): boolean {
  const isText = (node: ts.Expression): boolean => {
    const value = bare(node);
    if (isBinary(value, ...fallbackOperators)) return isText(value.left) || isText(value.right);
    return isString(value) || /^(message|stack)$/.test(memberOf(value)?.name ?? "");
  };
  return values.some(isError) && !values.some(isText);
}

/** Calls that return their failure in an `error` field: Node's `spawnSync`, and schema validators. */
function returnsErrorField(node: ts.Expression): boolean {
  const value = bare(constantValue(bindingOf(node)) ?? node);
  const call = ts.isAwaitExpression(value) ? bare(value.expression) : value;
  if (!ts.isCallExpression(call)) return false;
  const { specifier = "", name = "" } = importedAs(call.expression) ?? {};
  const spawns = /^((node:)?child_process|cross-spawn)$/.test(specifier) && /^(spawnSync|sync)$/.test(name);
  return spawns || /^safeParse(Async)?$/.test(memberOf(call.expression)?.name ?? "");
}

/** A result of neverthrow's, or of its like, that has been tested. */
function isFailedResult(node: ts.Expression): boolean {
  return factsAt(node).some(({ condition, holds }) => {
    const test = methodCallOf(condition);
    return test?.name === (holds ? "isErr" : "isOk") && sameValue(test.object, node);
  });
}

function isErrorField(owner: ts.Expression, name: string): boolean {
  if (name === "error" && (returnsErrorField(owner) || isFailedResult(owner))) return true;
  // An element of a list that records such as `{ file, error }` are put in.
  const element = errorWord.test(name) ? bindingOf(owner) : undefined;
  const list = element && listBehind(element);
  const records = list ? pushedTo(list).map(bare).filter(ts.isObjectLiteralExpression) : [];
  if (records.some((record) => isErrorAmong([propertyValue(record, name) ?? []].flat()))) return true;
  return name === "reason"
    ? isSettled(owner) || /signal$/i.test(nameOf(owner))
    : causeField.test(name) && isError(owner);
}

/** A call such as `toError(e)`, which may hand back the error that it is given. */
function normalisesError(call: ts.CallExpression): boolean {
  const [first] = call.arguments;
  const callee = first && isError(first) ? calleeOf(call.expression) : undefined;
  if (!callee || !isFunction(callee)) return false;
  return resultsOf(callee).some(
    (result) => isErrorShape(shapeOf(result)) || alternatives(shapeOf(result)).some(isErrorShape),
  );
}

function holdsError(binding: Binding): boolean {
  if (ts.isParameter(binding)) return receivesError(binding) || isErrorAmong(valuesOf(binding));
  if (ts.isBindingElement(binding)) {
    const key = keyOf(binding.propertyName ?? binding.name) ?? "";
    const owner = binding.parent.parent;
    if (ts.isCatchClause(owner.parent)) return causeField.test(key);
    const list = listBehind(owner);
    if (list) return key === "reason" && isSettledList(list);
    if (!ts.isVariableDeclaration(owner) || !owner.initializer) return false;
    return ts.isArrayBindingPattern(binding.parent)
      ? isErrorList(owner.initializer)
      : isErrorField(owner.initializer, key);
  }
  if (!ts.isVariableDeclaration(binding)) return false;
  const list = listBehind(binding);
  return list ? isErrorList(list) : isErrorAmong(valuesOf(binding));
}

/** Whether a parameter, which may be a pattern, is given an error. */
export function receivesError(parameter: ts.ParameterDeclaration): boolean {
  if (parameter.type && isErrorShape(shapeOfType(parameter.type))) return true;
  const fn = parameter.parent;
  if (!isFunction(fn) || parameter.dotDotDotToken) return false;
  const list = listBehind(parameter);
  if (list) return isErrorList(list);
  const index = fn.parameters.indexOf(parameter);
  const isHandled = (use: ts.Expression): boolean =>
    (index === 0 ? isErrorHandler(use, parameter) : isGivenError(use, parameter)) ||
    isCalledWithError(use, index);
  // What a parameter's own type says outweighs a library's habit.
  const declared = parameter.type && present(shapeOfType(parameter.type));
  const isOpen =
    !declared || declared.kind === "any" || (declared.kind === "named" && !/Event$/.test(declared.name));
  if (
    isOpen &&
    (isGivenError(fn, parameter) || isCalledWithError(fn, index) || (index === 0 && isExpressHandler(fn)))
  )
    return true;
  if (
    usesOf(fn).some(
      (use) => (isOpen || handlesEveryFailure(use) || !isGivenError(use, parameter)) && isHandled(use),
    )
  )
    return true;
  if (!ts.isIdentifier(parameter.name)) return false;
  const passesError = (use: ts.Expression): boolean =>
    [callOf(use)?.arguments[index] ?? []].flat().some(isError);
  if (argumentsFor(parameter as ts.ParameterDeclaration & Binding).some(isError)) return true;
  // Other files are looked at only for a parameter that claims to be an error.
  if (!errorName.test(parameter.name.text) || isPrimitive(parameter.name)) return false;
  return some(usesElsewhere(fn, callsAndCallbacks), (use) => (isOpen && isHandled(use)) || passesError(use));
}

/** Whether a function of the project is handed this callback, and calls it with an error. */
function isCalledWithError(use: ts.Expression | FunctionNode, index: number): boolean {
  const parent = ts.isExpression(use) ? withCasts(use).parent : use;
  const key = ts.isObjectLiteralElement(parent) ? keyOf(parent.name) : undefined;
  const given = key === undefined ? use : parent.parent;
  const passed = ts.isExpression(given) ? passedTo(given) : undefined;
  const callee = passed && calleeOf(passed.call.expression);
  const parameter = callee && isFunction(callee) ? callee.parameters[passed.index] : undefined;
  if (!callee || !parameter || !/\bcatch\b/.test(callee.getText())) return false;
  const isIt = (node: ts.Expression): boolean => {
    const binding = bindingOf(rootOf(node));
    const source = binding && key !== undefined ? destructuredFrom(binding, key) : undefined;
    if (source) return bindingOf(source) === parameter;
    return (
      binding !== undefined && contains(parameter, binding) && nameOf(node) === (key ?? binding.name.text)
    );
  };
  return findAll(callee, ts.isCallExpression).some(
    ({ expression, arguments: args }) =>
      isIt(expression) && args[index] !== undefined && isError(args[index]),
  );
}

/** What its own file's calls pass for a parameter that may hold an object. */
function argumentsFor(parameter: ts.ParameterDeclaration & Binding): ts.Expression[] {
  const fn = parameter.parent;
  if (!isFunction(fn) || isPrimitive(parameter.name)) return [];
  const index = fn.parameters.indexOf(parameter);
  return usesOf(fn).flatMap((use) => callOf(use)?.arguments[index] ?? []);
}

const listOnce = recursiveMemo<ts.Node, boolean>({ least: false });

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
    return (
      (member.name === "errors" && isAggregate()) || listOnce(value, () => pushedTo(value).some(addsError))
    );
  }
  const binding = bindingOf(value);
  if (!binding) return false;
  return listOnce(binding, () => {
    const given = ts.isParameter(binding) ? argumentsFor(binding) : valuesOf(binding);
    return given.some(isErrorList) || pushedTo(value).some(addsError);
  });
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
