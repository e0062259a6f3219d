// From code to the flow of the errors that leave it: thrown, rejected, caught, and thrown again.

import { type Call, type Calls, givenFor } from "../../code-index/calls.js";
import type { CodeIndex } from "../../code-index/code-index.js";
import { definitionOf, runtimeCallName, sentinelCall } from "../../code-index/definitions.js";
import { moduleOf, placeKey } from "../../code-index/module.js";
import { calleeOf, shapeOf } from "../../code-index/types/inference.js";
import { alternatives } from "../../code-index/types/shape.js";
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { elementMethod, factsAt } from "../../syntax/flow.js";
import { importOf, packageNameIn } from "../../syntax/imports.js";
import {
  bare,
  callOf,
  contains,
  enclosingFunction,
  fallbackOperators,
  hasModifier,
  type Invocation,
  isBinary,
  isFunction,
  isInvocation,
  isNullish,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  resultsOf,
  rootOf,
  walk,
} from "../../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  isCatchBinding,
  isReassigned,
  referencesTo,
  scopeOf,
  valuesOf,
} from "../../syntax/scope.js";
import { isInnerField, readsError, sameErrorAs, usesOfError, variableBehind } from "../checks/aliases.js";
import { sharedError } from "../checks/comparisons.js";
import { isSpecific, questionsIn, requires } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { entriesOf } from "../classes/slots.js";
import { type Construction, constructionOf, isAssignTarget, linksOf, mentionsOf } from "../construction.js";
import { handlerAround } from "../handler-around.js";
import { mentionsIn } from "../mentions.js";
import { errorName } from "../names.js";
import { rejectedPromise } from "../origins/handlers.js";
import { isHandedOn } from "../raising.js";
import { standsFor } from "../sameness.js";
import { type Flow, foreign, unread, type Wrap } from "./flow.js";
import { libraryErrorIn, libraryFlow } from "./libraries.js";
import { mayChange, raisedBy } from "./raised.js";

/** The flows of one workspace, and those that are still to be filled in. Each function is read once. */
const graphOf = weakMemo<CodeIndex, { flows: Map<string, Flow>; pending: (() => void)[] }>(() => ({
  flows: new Map(),
  pending: [],
}));

/** A flow that is filled in later, so that neither recursion nor a long chain of calls grows the stack. */
function later(kind: string, node: ts.Node, calls: Calls, sources: () => Flow[]): Flow {
  const { flows, pending } = graphOf(moduleOf(node).index);
  const key = [kind, placeKey(node), ...calls.map((call) => placeKey(call.node) + call.fn.pos)].join(" ");
  return getOrCompute(flows, key, () => {
    const flow: Flow = { from: [] };
    pending.push(() => (flow.from = [...new Set(sources())]));
    return flow;
  });
}

/** Makes some flows, and all that they rest on. */
export function completeFlow(near: ts.Node, sources: () => Flow[]): Flow {
  const { flows, pending } = graphOf(moduleOf(near).index);
  try {
    const from = sources();
    while (pending.length > 0) pending.pop()!();
    return { from };
  } catch (error) {
    flows.clear();
    pending.length = 0;
    throw error;
  }
}

/** An error or a callback is followed into this many calls at once. Beyond them it counts as unread. */
const callsKept = 2;

/** What some code throws, and the rejections that it awaits. */
function thrownIn(code: ts.Node, calls: Calls): Flow[] {
  const flows: Flow[] = [];
  const visit = (node: ts.Node): boolean => {
    if (ts.isTryStatement(node) && node.catchClause) {
      for (const part of [node.catchClause, node.finallyBlock]) if (part) walk(part, visit);
      return false;
    }
    if (ts.isThrowStatement(node)) flows.push(...errorsIn(node.expression, calls));
    else if (ts.isAwaitExpression(node)) flows.push(...rejectionsOf(node.expression, calls));
    else if (ts.isForOfStatement(node) && node.awaitModifier) flows.push(...iterated(node.expression, calls));
    else if (ts.isTaggedTemplateExpression(node)) flows.push(unread);
    else if (isInvocation(node)) flows.push(...thrownBy(node, calls));
    return !isFunction(node) && !ts.isClassLike(node);
  };
  walk(code, visit);
  return flows;
}

function iterated(source: ts.Expression, calls: Calls): Flow[] {
  const value = bare(source);
  return isInvocation(value) ? unreadCall(value, calls) : [unread];
}

function thrownBy(call: Invocation, calls: Calls): Flow[] {
  if (!ts.isCallExpression(call)) return constructionOf(call) ? [] : unreadCall(call, calls);
  const {
    expression: callee,
    arguments: [first],
  } = call;
  const known = libraryFlow(call, "throws");
  if (known) return [known];
  if (runtimeCallName(call) || libraryFlow(call, "rejects") || isPromiseMethod(callee)) return [];
  const own = ofFunction("throws", callee, calls, { node: call });
  const takesElements = first && memberOf(callee) && elementMethod.test(nameOf(callee));
  return own ?? (takesElements ? ofFunction("throws", first, calls) : undefined) ?? unreadCall(call, calls);
}

function isPromiseMethod(callee: ts.Expression): boolean {
  return ["then", "catch", "finally"].includes(memberOf(callee)?.name ?? "");
}

/** They throw none of a program's errors, unless a callback does. */
const builtins = new Set([
  ...["Array", "Boolean", "Date", "Error", "JSON", "Map", "Math", "Number", "Object", "RegExp", "Set"],
  ...["String", "Symbol", "WeakMap", "WeakSet", "console", "isNaN", "parseFloat", "parseInt"],
]);
/** Nor do these, whose callbacks fail elsewhere. */
const schedulers = new Set(["Promise", "setTimeout", "clearTimeout", "setInterval", "clearInterval"]);

/** What a call may fail with, whose function can't be read. */
function unreadCall({ expression: callee, arguments: args }: Invocation, calls: Calls): Flow[] {
  const global = globalName(callee)?.split(".")[0];
  if (global && schedulers.has(global)) return [];
  if (args?.some((arg) => holdsCode(arg, calls))) return [unread];
  if (global) return builtins.has(global) ? [] : [foreign];
  const owner = memberOf(callee)?.object;
  if (owner && (isPlainData(owner) || mentionsIn(owner, false).length > 0)) return [];
  return [isOfDependency(callee, calls) ? foreign : unread];
}

/** Whether a value is a dependency's, or is made by one that was given none of the project's code. */
function isOfDependency(node: ts.Expression, calls: Calls): boolean {
  const value = bare(rootOf(node));
  if (ts.isAwaitExpression(value)) return isOfDependency(value.expression, calls);
  if (isInvocation(value))
    return !value.arguments?.some((arg) => holdsCode(arg, calls)) && isOfDependency(value.expression, calls);
  const variable = bindingOf(value);
  const global = globalName(value);
  if (!variable) return global !== undefined && !builtins.has(global) && !schedulers.has(global);
  const { specifier } = importOf(variable) ?? {};
  const { index, path } = moduleOf(value);
  if (specifier) return packageNameIn(specifier) !== undefined && !index.resolve(specifier, path);
  const held = constantValue(variable);
  return held !== undefined && held.end <= value.pos && isOfDependency(held, calls);
}

/** Whether an argument gives a function some of the project's code to run, or a class to make. */
function holdsCode(arg: ts.Expression, calls: Calls): boolean {
  const given = givenFor(arg, calls);
  if (given) return holdsCode(given.value, given.calls);
  const isCode = (node: ts.Node | undefined): boolean =>
    node !== undefined && (isFunction(node) || ts.isClassLike(node) || node.kind === Kind.ThisKeyword);
  const value = definitionOf(arg) ?? bare(arg);
  return (
    isCode(value) ||
    callbackName.test(nameOf(arg)) ||
    (ts.isObjectLiteralExpression(value) &&
      (value.properties.some(isCode) ||
        entriesOf(value).some(([, each]) => isCode(definitionOf(each) ?? each))))
  );
}

/** Whether a value is known to be a primitive or one of the language's collections. */
function isPlainData(value: ts.Expression): boolean {
  return alternatives(shapeOf(value)).every((shape) =>
    shape.kind === "named"
      ? shape.global && builtins.has(shape.name)
      : ["string", "primitive", "array"].includes(shape.kind),
  );
}

/** What a function throws at once, or what its promise rejects with. Undefined if it can't be read. */
function ofFunction(
  how: "throws" | "rejects",
  callee: ts.Expression,
  calls: Calls,
  by?: Omit<Call, "fn">,
): Flow[] | undefined {
  const given = givenFor(callee, calls);
  if (given) return ofFunction(how, given.value, given.calls);
  const fn = calleeOf(callee);
  if (!fn || !isFunction(fn) || fn.asteriskToken || moduleOf(fn).path.includes("node_modules"))
    return undefined;
  const isAsync = hasModifier(fn, Kind.AsyncKeyword);
  if (isAsync && how === "throws") return [];
  const within =
    by && (by.promise ?? by.node.arguments?.some(isFollowed))
      ? [...calls, { ...by, fn }].slice(-callsKept)
      : enclosingFunction(fn)
        ? calls
        : [];
  return [
    later(how, fn, within, () => [
      ...(isAsync || how === "throws" ? thrownIn(fn.body!, within) : []),
      ...(how === "rejects" ? resultsOf(fn).flatMap((result) => rejectionsOf(result, within)) : []),
    ]),
  ];
}

const callbackName = /^(fn|cb|callback|operation)$/;

/** A callback, or what may be an error or be handed on as either. */
function isFollowed(arg: ts.Expression): boolean {
  return (
    isFunction(bare(arg)) ||
    isCatchBinding(variableBehind(arg)) ||
    callbackName.test(nameOf(arg)) ||
    errorName.test(nameOf(arg))
  );
}

/** What a promise rejects with. */
export function rejectionsOf(node: ts.Expression, calls: Calls): Flow[] {
  const promise = bare(node);
  const choices = choicesOf(promise);
  if (choices) return choices.flatMap((each) => rejectionsOf(each, calls));
  const variable = bindingOf(promise);
  if (variable) {
    const given = givenFor(promise, calls);
    if (given) return rejectionsOf(given.value, given.calls);
    if (valuesOf(variable).length === 0) return isSettled(variable) || isPlainData(promise) ? [] : [unread];
    return [
      later("promise", variable, calls, () =>
        valuesOf(variable).flatMap((each) => rejectionsOf(each, calls)),
      ),
    ];
  }
  if (!isInvocation(promise))
    return (memberOf(promise) || ts.isElementAccessExpression(promise)) && !isPlainData(promise)
      ? [unread]
      : [];
  const [first, second] = promise.arguments ?? [];
  const global = globalName(promise.expression);
  if (first && global === "Promise.reject") return errorsIn(first, calls);
  if (first && global === "Promise") return rejectedBy(bare(first), calls);
  if (first && /^Promise\.(all|race|resolve)$/.test(global ?? ""))
    return global === "Promise.resolve" ? rejectionsOf(first, calls) : rejectionsInList(first, calls);
  if (!ts.isCallExpression(promise)) return [];
  const failuresOf = (fn: ts.Expression | undefined, by?: Omit<Call, "fn">): Flow[] =>
    fn && !isNullish(fn)
      ? (["throws", "rejects"] as const).flatMap((how) => ofFunction(how, fn, calls, by) ?? [unread])
      : [];
  const { name, object } = memberOf(promise.expression) ?? {};
  if (object && name === "finally") return rejectionsOf(object, calls);
  if (object && (name === "then" || name === "catch")) {
    const handler = name === "then" ? second : first;
    // A handler that is written in place finds its promise by itself.
    const by = handler && !isFunction(bare(handler)) ? { node: promise, promise: object } : undefined;
    return [
      ...(name === "then" ? failuresOf(first) : []),
      ...(handler ? failuresOf(handler, by) : rejectionsOf(object, calls)),
    ];
  }
  const known = libraryFlow(promise, "rejects");
  if (known) return [known];
  return (
    ofFunction("rejects", promise.expression, calls, { node: promise }) ??
    (/^\$?transaction$/.test(name ?? "") && first ? failuresOf(first) : unreadCall(promise, calls))
  );
}

/** Whether a variable is what `then` hands its callback, which is never a promise. */
function isSettled(variable: Binding): boolean {
  const { parent: fn } = variable;
  const call = ts.isParameter(variable) && ts.isExpression(fn) ? passedTo(fn)?.call : undefined;
  return call !== undefined && isPromiseMethod(call.expression);
}

function choicesOf(value: ts.Expression): ts.Expression[] | undefined {
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  return isBinary(value, ...fallbackOperators) ? [value.left, value.right] : undefined;
}

function rejectionsInList(node: ts.Expression, calls: Calls): Flow[] {
  const list = bare(constantValue(bindingOf(node)) ?? node);
  if (ts.isArrayLiteralExpression(list) && list.elements.length > 0)
    return list.elements.flatMap((each) => rejectionsOf(each, calls));
  const { name, args: [mapper] = [] } = methodCallOf(list) ?? {};
  return (name === "map" && mapper && ofFunction("rejects", mapper, calls)) || [unread];
}

/** What a promise's executor rejects it with. */
function rejectedBy(executor: ts.Expression, calls: Calls): Flow[] {
  const name = isFunction(executor) ? executor.parameters[1]?.name : undefined;
  const reject = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
  if (!isFunction(executor)) return [unread];
  const rejections = (reject ? referencesTo(reject) : []).flatMap((use) => {
    const value = callOf(use)?.arguments[0];
    const promise = rejectedPromise(use);
    return value ? errorsIn(value, calls) : promise ? rejectionsOf(promise, calls) : [unread];
  });
  return [...rejections, ...thrownIn(executor.body!, calls)];
}

/** What a handler is given. */
function caughtBy(handler: ts.Node, calls: Calls): Flow {
  return later("caught", handler, calls, () => {
    if (ts.isCatchClause(handler)) return thrownIn(handler.parent.tryBlock, calls);
    const at = calls.findLastIndex(({ fn, promise }) => promise && fn === handler);
    if (at >= 0) return rejectionsOf(calls[at]!.promise!, calls.slice(0, at));
    const promise = ts.isExpression(handler) ? rejectedPromise(handler) : undefined;
    return promise ? rejectionsOf(promise, calls) : [unread];
  });
}

/** The errors that an expression may be, where it stands. */
export function errorsIn(node: ts.Expression, calls: Calls): Flow[] {
  const value = bare(node);
  const same = ts.isIdentifier(value) ? undefined : sameErrorAs(value);
  const choices = same ? [same] : ts.isAwaitExpression(value) ? [value.expression] : choicesOf(value);
  // `e.cause ?? e` has looked below the error.
  if (choices?.some((each) => isInnerField(memberOf(each)?.name))) return [unread];
  if (choices) return choices.flatMap((each) => errorsIn(each, calls));
  if (isNullish(value)) return [];
  const made = sharedError(value);
  if (made) return errorsIn(made, []);
  const variable = bindingOf(value);
  if (variable) return [filtered([changedBefore(value, heldBy(variable, calls))], value, value, calls)];
  if (!isInvocation(value)) return [libraryErrorIn(value) ?? unread];
  const [first] = value.arguments ?? [];
  if (first && isAssignTarget(first) && !constructionOf(bare(first)))
    return [changed(errorsIn(first, calls))];
  if (first && (isAssignTarget(first) || runtimeCallName(value) === "wrap")) return errorsIn(first, calls);
  const fn = ts.isCallExpression(value) && !runtimeCallName(value) ? calleeOf(value.expression) : undefined;
  if (fn && isFunction(fn) && !moduleOf(fn).path.includes("node_modules")) {
    const within = [...calls, { fn, node: value }].slice(-callsKept);
    return [later("returns", fn, within, () => resultsOf(fn).flatMap((result) => errorsIn(result, within)))];
  }
  const construction = constructionOf(value);
  return construction ? builtBy(construction, calls) : [unread];
}

/** The errors of a variable, as the code before one of its uses leaves them. */
export function changedBefore(use: ts.Expression, flow: Flow): Flow {
  const variable = variableBehind(use);
  const isEarlier = (other: ts.Expression): boolean => other.end <= use.pos && mayChange(other);
  return variable && usesOfError(variable).some(isEarlier) ? changed([flow]) : flow;
}

/** To a check of its fields, an error that was changed is as one from a dependency. */
function changed(from: Flow[]): Flow {
  return { from: [...from, foreign], isChanged: true };
}

/** All that a variable is ever given. */
export function heldBy(variable: Binding, calls: Calls): Flow {
  return later("variable", variable, calls, () => {
    if (isReassigned(variable) && (isCatchBinding(variable) || ts.isParameter(variable))) return [unread];
    if (isCatchBinding(variable)) return [caughtBy(variable.parent, calls)];
    const given = givenFor(variable.name, calls);
    if (given) return errorsIn(given.value, given.calls);
    const listed = libraryErrorIn(variable.name);
    if (listed) return [listed];
    if (ts.isParameter(variable))
      return [variable.parent.parameters[0] === variable ? caughtBy(variable.parent, calls) : unread];
    const values = valuesOf(variable);
    return values.length > 0 ? values.flatMap((each) => errorsIn(each, calls)) : [unread];
  });
}

/** The errors of some flows that get past the tests in front of a node. */
function filtered(from: Flow[], at: ts.Node, error: ts.Expression, calls: Calls): Flow {
  const passes = conditionAt(at, error, calls);
  return { from, passes: questionsIn(passes).length > 0 ? passes : undefined };
}

/** A new error, and the errors that go on inside it or that it takes the place of. */
function builtBy(construction: Construction, calls: Calls): Flow[] {
  const { node, kind } = construction;
  const raised = raisedBy(construction, calls);
  const isPlain =
    (kind === "Error" || kind === "errorf") &&
    !raised.isOpen &&
    raised.fields.size <= 3 &&
    raised.fields.get("name") === "Error";
  const pasted = mentionsOf(construction).flatMap(({ error, redacted }) => (error && !redacted ? error : []));
  const links = linksOf(construction).filter((link) => !isNullish(link) && !sentinelCall(link));
  const isOfSeveral = [links, pasted].some((some) =>
    some.slice(1).some((each) => !standsFor(each, some[0]!)),
  );
  const wrapping = (errors: Flow[], plainKind: Wrap["kind"], isUnlinked?: boolean): Flow => {
    // Code that asks for one kind of error and throws another means the change.
    const isChosen = errors.some(({ passes }) => passes && requires(passes, isSpecific));
    return {
      from: errors,
      wrap: {
        raised,
        kind: isPlain && !isChosen && !isOfSeveral ? plainKind : "translation",
        hasText: plainKind === "context",
        isUnlinked,
      },
    };
  };
  const reaching = (errors: Flow[], error: ts.Expression): Flow[] => {
    const flow = filtered(errors, node, error, calls);
    return [mayLeaveBare(error, node) ? { from: [flow], passes: { kind: "unknown" } } : flow];
  };
  // An `Object.assign` whose source may hold a cause stands for that link.
  const inner = (error: ts.Expression): Flow[] =>
    contains(error, node) ? [unread] : reaching(errorsIn(error, calls), error);

  const flows: Flow[] = [{ from: [], raised }];
  for (const link of links) {
    const hasText = kind === "errorf" || pasted.some((error) => standsFor(link, error));
    flows.push(wrapping(inner(link), hasText ? "context" : "plain"));
  }
  if (links.length > 0) return flows;
  if (pasted.length > 0) return [...flows, wrapping(pasted.flatMap(inner), "context", true)];
  const handler = handlerAround(node);
  if (!handler) return flows;
  const caught = [caughtBy(handler.node, calls)];
  const name = handler.name && ts.isIdentifier(handler.name) ? handler.name : undefined;
  return [...flows, wrapping(name ? reaching(caught, name) : caught, "dropped", true)];
}

/** Whether a handler first rethrows its error on other grounds, as in `if (signal.aborted) throw e`. Those may fit one kind. */
function mayLeaveBare(error: ts.Expression, wrap: ts.Node): boolean {
  const variable = variableBehind(error);
  const isOnOtherGrounds = (use: ts.Expression): boolean =>
    factsAt(use).some(
      ({ condition }) => contains(scopeOf(variable!), condition) && !readsError(condition, error),
    );
  return (
    variable !== undefined &&
    usesOfError(variable).some((use) => use.end <= wrap.pos && isHandedOn(use) && isOnOtherGrounds(use))
  );
}
