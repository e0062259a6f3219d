import { isBuiltin } from "node:module";
import { ts } from "./compiler.js";
import { errorTypeName, importedAs, runtimeCallName } from "./definitions.js";
import { elementMethod, factsAt, isCondition, listBehind } from "./flow.js";
import { moduleOf } from "./module.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  identifiersNamed,
  isCatchBinding,
  isExported,
  isReference,
  referencesTo,
  sameValue,
  valuesOf,
} from "./scope.js";
import {
  type Shape,
  alternatives,
  bindingOfFunction,
  calleeOf,
  elementOf,
  isErrorShape,
  isString,
  lineageOf,
  nameOfShape,
  present,
  shapeOf,
  shapeOfType,
} from "./shapes.js";
import {
  type FunctionNode,
  Kind,
  accessOn,
  bare,
  callOf,
  dressed,
  equalOperators,
  fallbackOperators,
  isBinary,
  isFunction,
  isInvocation,
  isNullish,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  pathOf,
  propertyValue,
  resultsOf,
  unequalOperators,
} from "./syntax.js";

/** A value is shown to be an error, or only looks like one, or is something else. */
export type Verdict = "error" | "likely" | "other";

/** The fields in which one error keeps another. */
export const causeField =
  /^(cause|(original|inner|underlying|wrapped|nested|previous|root|parent)(Err|Error|Exception|Cause)?|causedBy|err)$/;

const errorName = /^_?(e|ex|exc|er|err|error|exception|cause|reason)\d?$|[a-z](Err|Error|Exception)$/;
const errorWord = /^_?(e|ex|exc|er)\d?$|err|exception|cause|reason|original|inner|failure|thrown/i;
const errorTypeWord = /Err|Exception|Fault|Failure/;
const errorEvent = /^(error|uncaughtException|unhandledRejection|clientError)$/;
const listenerMethod = /^(on|once|addListener|prependListener|prependOnceListener)$/;
const sublistMethod = /^(filter|slice|sort|reverse|toSorted|toReversed|flat)$/;

const answers = new WeakMap<ts.Node, boolean>();

/** Remembers an answer. A question that leads back to itself gets no. */
function once(node: ts.Node, compute: () => boolean): boolean {
  let answer = answers.get(node);
  if (answer === undefined) {
    answers.set(node, false);
    answers.set(node, (answer = compute()));
  }
  return answer;
}

export function verdictOf(node: ts.Expression): Verdict {
  return isError(node) ? "error" : looksLikeError(node) ? "likely" : "other";
}

/**
 * A test, within the file, of whether `isError` is worth asking about a value that is used whole. Following
 * the type of every operand and every compared value would open most of the project.
 */
export function suggestsError(node: ts.Expression): boolean {
  if (errorWord.test(nameOf(node)) || (node !== bare(node) && errorTypeWord.test(node.getText())))
    return true;
  const value = bare(node);
  if (ts.isElementAccessExpression(value)) return suggestsError(value.expression);
  const binding = bindingOf(value);
  if (!binding || isCatchBinding(binding)) return binding !== undefined;
  if (!ts.isParameter(binding) && !ts.isVariableDeclaration(binding)) return false;
  const type = binding.type?.getText() ?? "any";
  if (type !== "any" && type !== "unknown") return errorTypeWord.test(type);
  if (ts.isParameter(binding)) return true;
  const sources = [listBehind(binding) ?? [], valuesOf(binding)].flat().map(bare);
  return sources.some((source) => {
    if (isInvocation(source)) return errorWord.test(nameOf(source.expression));
    return (
      errorWord.test(nameOf(source)) ||
      isCatchBinding(bindingOf(source)) ||
      (ts.isConditionalExpression(source) && source.condition.getText().includes("Error"))
    );
  });
}

/** Whether a value is an error by where it comes from. Its name alone never decides. */
export function isError(node: ts.Expression): boolean {
  const value = bare(node);
  const binding = bindingOf(value);
  if (isString(value)) return false;
  if (isCatchBinding(binding) || isErrorShape(shapeOf(node)) || isErrorShape(shapeOf(value))) return true;
  if (binding) return once(binding, () => holdsError(binding));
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

function isErrorField(owner: ts.Expression, name: string): boolean {
  if (name === "error" && returnsErrorField(owner)) return true;
  // An element of a list that records such as `{ file, error }` are put in.
  const element = errorWord.test(name) ? bindingOf(owner) : undefined;
  const list = element && listBehind(element);
  const records = list ? pushedTo(list).map(bare).filter(ts.isObjectLiteralExpression) : [];
  if (records.some((record) => isErrorAmong([propertyValue(record, name) ?? []].flat()))) return true;
  return name === "reason" ? isSettled(owner) : causeField.test(name) && isError(owner);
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
  if (fn.parameters[0] === parameter && usesOf(fn).some((use) => isErrorHandler(use, parameter))) return true;
  return (
    ts.isIdentifier(parameter.name) &&
    argumentsFor(parameter as ts.ParameterDeclaration & Binding).some(isError)
  );
}

/** The expressions in its own file that stand for a function. */
export function usesOf(fn: FunctionNode): ts.Expression[] {
  const binding = bindingOfFunction(fn);
  if (binding) return referencesTo(binding);
  const name = functionName(fn);
  if (name === undefined) return ts.isExpression(fn) ? [fn] : [];
  return mentionsIn(fn.getSourceFile(), name, fn).map((use) => {
    const bind = accessOn(use);
    return (bind?.name === "bind" && callOf(bind.node)) || use;
  });
}

function functionName(fn: FunctionNode): string | undefined {
  const { parent } = fn;
  if (isBinary(parent, Kind.EqualsToken)) return nameOf(parent.left);
  const stored =
    ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent);
  return stored ? keyOf(parent.name) : ts.isFunctionExpression(fn) ? undefined : keyOf(fn.name);
}

function mentionsIn(tree: ts.SourceFile, name: string, fn: FunctionNode): ts.Expression[] {
  const isSame = (other: ts.Node | undefined): boolean =>
    other?.pos === fn.pos && other.getSourceFile().fileName === fn.getSourceFile().fileName;
  return identifiersNamed(tree, name)
    .flatMap((node) =>
      isReference(node) ? node : ts.isPropertyAccessExpression(node.parent) ? node.parent : [],
    )
    .filter((use) => isSame(calleeOf(use)));
}

/** What the package's calls pass for a parameter that may hold an object. */
function argumentsFor(parameter: ts.ParameterDeclaration & Binding): ts.Expression[] {
  const fn = parameter.parent;
  const declared = present(shapeOf(parameter.name)).kind;
  if (!isFunction(fn) || declared === "string" || declared === "primitive") return [];
  const index = fn.parameters.indexOf(parameter);
  const passed = (uses: ts.Expression[]): ts.Expression[] =>
    uses.flatMap((use) => callOf(use)?.arguments[index] ?? []);
  const uses = usesOf(fn);
  const local = passed(uses);

  // Looking through the package is slow, so it is done only for a parameter that claims to be an error.
  const name = functionName(fn);
  const binding = bindingOfFunction(fn);
  const shared = !binding || isExported(binding) || uses.some((use) => !callOf(use));
  if (name === undefined || !shared || !errorName.test(parameter.name.text) || local.some(isError))
    return local;
  for (const caller of moduleOf(fn).package.errorCallers(name)) {
    const found = passed(mentionsIn(caller.tree, name, fn));
    if (found.some(isError)) return found;
  }
  return local;
}

/** The promise whose rejection is handled by the function that `use` stands for. */
export function rejectedPromise(use: ts.Expression): ts.Expression | undefined {
  const passed = passedTo(use);
  const method = passed && methodCallOf(passed.call);
  return method && method.name === ["catch", "then"][passed.index] ? method.object : undefined;
}

function isErrorHandler(use: ts.Expression, parameter: ts.ParameterDeclaration): boolean {
  if (rejectedPromise(use)) return true;
  const passed = passedTo(use);
  const args = passed?.call.arguments;
  if (!passed || !args) return false;
  const callee = passed.call.expression;
  if (listenerMethod.test(nameOf(callee))) return passed.index === 1 && errorEvent.test(keyOf(args[0]) ?? "");

  const expected = calleeOf(callee)?.parameters[passed.index]?.type;
  const announced = expected && ts.isFunctionTypeNode(expected) ? expected.parameters[0]?.type : undefined;
  if (announced && isErrorShape(shapeOfType(announced))) return true;

  // An error-first callback comes last, and asks whether its first parameter is there at all.
  if (
    passed.index !== args.length - 1 ||
    /^(then|each|reduce)$/.test(nameOf(callee)) ||
    elementMethod.test(nameOf(callee))
  )
    return false;
  if (!ts.isIdentifier(parameter.name)) return false;
  const named = errorName.test(parameter.name.text);
  if (named && nameOf(callee) === "use" && parameter.parent.parameters.length === 4) return true;
  const fromNode = isBuiltin(importedAs(callee)?.specifier ?? "");
  const declared = parameter.type ? present(shapeOf(parameter.name)).kind : "any";
  return (
    (named || fromNode) &&
    (declared === "any" || declared === "named" || declared === "unknown") &&
    referencesTo(parameter as Binding).some(isPresenceTest)
  );
}

function isPresenceTest(reference: ts.Identifier): boolean {
  const { parent } = dressed(reference);
  if (isBinary(parent, ...equalOperators, ...unequalOperators)) return isNullish(parent.right);
  return (
    isCondition(reference) ||
    (isBinary(parent, Kind.AmpersandAmpersandToken) && parent.left === dressed(reference))
  );
}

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

/** Whether a value is named or typed like an error, and not known to be plain data. */
function looksLikeError(node: ts.Expression): boolean {
  const members = alternatives(shapeOf(node));
  if (
    members.some(
      (shape) =>
        isErrorShape(shape) ||
        lineageOf(shape).some((each) => each.kind === "named" && errorTypeName.test(each.name)),
    )
  )
    return true;
  const open = members.some(({ kind }) => kind === "unknown" || kind === "any");
  return open && errorName.test(nameOf(node)) && !isPayload(node);
}

/** Whether a value is read out of parsed JSON or a response's body, where `error` is data. */
function isPayload(node: ts.Expression): boolean {
  const member = memberOf(node);
  if (member)
    return /^(body|data|json|payload)$|(Body|Json)$/.test(nameOf(member.object)) || isPayload(member.object);
  const value = bare(node);
  if (ts.isAwaitExpression(value)) return isPayload(value.expression);
  if (ts.isCallExpression(value))
    return pathOf(value.expression) === "JSON.parse" || nameOf(value.expression) === "json";
  const binding = bindingOf(value);
  const source = binding && (constantValue(binding) ?? listBehind(binding));
  return source !== undefined && source.end <= value.pos && isPayload(source);
}
