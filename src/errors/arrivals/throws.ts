// From code to the flow of the errors that leave it: thrown, rejected, caught, and thrown again.

import { type Call, type Calls, givenFor } from "../../code-index/calls.js";
import type { CodeIndex } from "../../code-index/code-index.js";
import { runtimeCallName, sentinelCall } from "../../code-index/definitions.js";
import { moduleOf, placeKey } from "../../code-index/module.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { elementMethod, factsAt } from "../../syntax/flow.js";
import {
  bare,
  callOf,
  contains,
  enclosingFunction,
  fallbackOperators,
  hasModifier,
  isBinary,
  isFunction,
  isInvocation,
  isNullish,
  memberOf,
  methodCallOf,
  nameOf,
  resultsOf,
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
import { type Construction, constructionOf, isAssignTarget, linksOf, mentionsOf } from "../construction.js";
import { handlerAround } from "../handler-around.js";
import { errorName } from "../names.js";
import { rejectedPromise } from "../origins/handlers.js";
import { isHandedOn } from "../raising.js";
import { standsFor } from "../sameness.js";
import { type Flow, unread, type Wrap } from "./flow.js";
import { libraryErrorIn, libraryFlow } from "./libraries.js";
import { raisedBy } from "./raised.js";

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
    else if (ts.isCallExpression(node)) flows.push(...thrownBy(node, calls));
    return !isFunction(node) && !ts.isClassLike(node);
  };
  walk(code, visit);
  return flows;
}

function thrownBy(call: ts.CallExpression, calls: Calls): Flow[] {
  const {
    expression: callee,
    arguments: [first],
  } = call;
  const known = libraryFlow(call, "throws");
  if (known) return [known];
  if (first && memberOf(callee) && elementMethod.test(nameOf(callee)))
    return ofFunction("throws", first, calls) ?? [];
  const isOwn = ts.isIdentifier(callee) && !globalName(callee);
  return ofFunction("throws", callee, calls, { node: call }) ?? (isOwn ? [unread] : []);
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

/** A callback, or what may be an error or be handed on as either. */
function isFollowed(arg: ts.Expression): boolean {
  return (
    isFunction(bare(arg)) ||
    isCatchBinding(variableBehind(arg)) ||
    /^(fn|cb|callback|operation)$/.test(nameOf(arg)) ||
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
    return [
      later("promise", variable, calls, () =>
        valuesOf(variable).flatMap((each) => rejectionsOf(each, calls)),
      ),
    ];
  }
  if (!isInvocation(promise)) return [];
  const [first, second] = promise.arguments ?? [];
  const global = globalName(promise.expression);
  if (first && global === "Promise.reject") return errorsIn(first, calls);
  if (first && global === "Promise") return rejectedBy(bare(first), calls);
  if (first && /^Promise\.(all|race)$/.test(global ?? "")) return rejectionsInList(first, calls);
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
    (/^\$?transaction$/.test(name ?? "") && first
      ? failuresOf(first)
      : global && !/^(fetch|import)/.test(global)
        ? []
        : [unread])
  );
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
  return (reject ? referencesTo(reject) : []).flatMap((use) => {
    const value = callOf(use)?.arguments[0];
    const promise = rejectedPromise(use);
    return value ? errorsIn(value, calls) : promise ? rejectionsOf(promise, calls) : [unread];
  });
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
  if (variable) return [filtered([heldBy(variable, calls)], value, value, calls)];
  if (!isInvocation(value)) return [libraryErrorIn(value) ?? unread];
  const [first] = value.arguments ?? [];
  if (first && (isAssignTarget(first) || runtimeCallName(value) === "wrap")) return errorsIn(first, calls);
  const fn = ts.isCallExpression(value) && !runtimeCallName(value) ? calleeOf(value.expression) : undefined;
  if (fn && isFunction(fn) && !moduleOf(fn).path.includes("node_modules")) {
    const within = [...calls, { fn, node: value }].slice(-callsKept);
    return [later("returns", fn, within, () => resultsOf(fn).flatMap((result) => errorsIn(result, within)))];
  }
  const construction = constructionOf(value);
  return construction ? builtBy(construction, calls) : [unread];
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
    raised.fields.size <= 3 &&
    raised.fields.get("name") === "Error";
  const pasted = mentionsOf(construction).flatMap(({ error, redacted }) => (error && !redacted ? error : []));
  const links = linksOf(construction).filter((link) => !isNullish(link) && !sentinelCall(link));
  const wrapping = (errors: Flow[], plainKind: Wrap["kind"], unlinkedAt?: number): Flow => {
    // Code that asks for one kind of error and throws another means the change.
    const isChosen = errors.some(({ passes }) => passes && requires(passes, isSpecific));
    return {
      from: errors,
      wrap: { raised, kind: isPlain && !isChosen ? plainKind : "translation", unlinkedAt },
    };
  };
  const inner = (error: ts.Expression): Flow[] =>
    mayLeaveBare(error, node) ? [unread] : [filtered(errorsIn(error, calls), node, error, calls)];

  const flows: Flow[] = [{ from: [], raised }];
  for (const link of links) {
    const hasText = kind === "errorf" || pasted.some((error) => standsFor(link, error));
    flows.push(wrapping(inner(link), hasText ? "context" : "plain"));
  }
  if (links.length > 0) return flows;
  if (pasted.length > 0) return [...flows, wrapping(pasted.flatMap(inner), "context", node.getStart())];
  const handler = handlerAround(node);
  if (!handler) return flows;
  const caught = [caughtBy(handler.node, calls)];
  const name = handler.name && ts.isIdentifier(handler.name) ? handler.name : undefined;
  return [
    ...flows,
    wrapping(
      !name ? caught : mayLeaveBare(name, node) ? [unread] : [filtered(caught, node, name, calls)],
      "dropped",
      node.getStart(),
    ),
  ];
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
