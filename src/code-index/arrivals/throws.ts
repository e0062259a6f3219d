// From code to the flow of the errors that leave it: thrown, rejected, caught, and thrown again.
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import {
  callOf,
  choicesOf,
  contains,
  decidedAt,
  elementMethods,
  enclosingFunction,
  globalName,
  heldBy,
  isBinary,
  isClass,
  isNullish,
  isObject,
  isUnary,
  keyOf,
  methodCallOf,
  ownTerms,
  passedTo,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Catch, FileFacts, Func, Term, Unary, Variable } from "../../facts/terms.js";
import { isInnerField, readsError, sameErrorAs, usesOfError, variableBehind } from "../checks/aliases.js";
import { sharedError } from "../checks/comparisons.js";
import { isSpecific, questionsIn, requires } from "../checks/condition.js";
import { printedErrorOf } from "../checks/error-text.js";
import { conditionAt } from "../checks/read-condition.js";
import { type Calls, givenFor, type Invocation } from "../constants.js";
import {
  type Construction,
  constructionOf,
  isAssignTarget,
  wrapperOf,
} from "../constructions/construction.js";
import { linksOf, standsFor } from "../constructions/links.js";
import { mentionsOf } from "../constructions/mentions.js";
import { formatOf, piecesOf } from "../constructions/message.js";
import { isHandedOn } from "../constructions/raising.js";
import { runtimeCallName, sentinelCall } from "../definitions.js";
import { innerOf, secrecyOf } from "../links/secrets.js";
import { handlerAround, rejectedPromise } from "../origins/handlers.js";
import { isError } from "../origins/origins.js";
import { mayBeError } from "../origins/verdict.js";
import { calleeOf } from "../types/inference.js";
import { type Flow, foreign, plainObject, unlikely, unread, type Wrap } from "./flow.js";
import { libraryErrorIn, libraryFlow } from "./libraries/flows.js";
import { interceptorsOf } from "./libraries/interceptors.js";
import { mayChange, type Raised, raisedBy } from "./raised.js";
import { holdsCode, isPlainData, soleArgumentFor, targetsOf, unreadCall } from "./targets.js";

const flowsIn = weakMemo<FileFacts, Map<string, Flow>>(() => new Map());

/** The one flow of its kind for a term within some calls. So each function is read once. */
function once(kind: string, term: Term, calls: Calls, from: () => Flow[]): Flow {
  const fn = kind === "throws" || kind === "rejects" ? (term as Func) : undefined;
  const key = kind + term.id + calls.map(({ call, fn }) => ` ${keyOf(call)} ${fn.id}`).join();
  return getOrCompute(flowsIn(term.file), key, () => ({ from, fn }));
}

/** An error or a callback is followed into this many calls at once. Beyond them it counts as unread. */
const callsKept = 2;

/** What some code throws, and the rejections that it awaits. */
export function thrownIn(code: Term, calls: Calls): Flow[] {
  return failingTermsIn(code).flatMap((term) => thrownAt(term, calls));
}

/** The terms whose failures leave some code. */
export function failingTermsIn(code: Term): Term[] {
  const failsElsewhere = (term: Term): boolean =>
    term.kind === "function" || isClass(term) || (term.kind === "block" && term.role === "try");
  return ownTerms(code, failsElsewhere).filter(
    (term) => term.kind === "call" || isUnary(term, "throw", "await", "await of"),
  );
}

export function thrownAt(term: Term, calls: Calls): Flow[] {
  if (term.kind === "call") return thrownBy(term, calls);
  const { operator, operand } = term as Unary;
  if (operator === "throw") return errorsIn(operand, calls);
  if (operator === "await") return rejectionsOf(operand, calls);
  return operand.kind === "call" ? unreadCall(operand, calls, "rejects") : [unread];
}

function thrownBy(call: Call, calls: Calls): Flow[] {
  const {
    callee,
    args: [first],
  } = call;
  if (call.isNew) return constructionOf(call) ? [] : unreadCall(call, calls, "throws");
  const known = libraryFlow(call, "throws");
  if (known) return [known];
  if (runtimeCallName(call) || libraryFlow(call, "rejects") || isPromiseMethod(call)) return [];
  const takesElements = first && callee.kind === "member" && elementMethods.has(callee.name);
  return (
    ofFunction("throws", callee, calls, { call }) ??
    (takesElements ? ofFunction("throws", first, calls) : undefined) ??
    unreadCall(call, calls, "throws")
  );
}

function isPromiseMethod(call: Call): boolean {
  return ["then", "catch", "finally"].includes(methodCallOf(call)?.name ?? "");
}

/** What a function throws at once, or what its promise rejects with. Undefined if it can't be read. */
function ofFunction(
  how: "throws" | "rejects",
  callee: Term,
  calls: Calls,
  by?: Omit<Invocation, "fn">,
): Flow[] | undefined {
  const given = givenFor(callee, calls);
  if (given) return ofFunction(how, given.value, given.calls);
  const { functions, others } = targetsOf(callee);
  if (functions.length === 0) {
    const sole = callee.kind === "name" ? soleArgumentFor(callee) : undefined;
    const flows = sole && calleeOf(sole) && ofFunction(how, sole, []);
    return flows ? [...flows, unlikely] : undefined;
  }
  const isFollowed = by && (by.promise ?? by.call.args.some((arg) => holdsCode(arg, calls) || isCaught(arg)));
  const flows = functions
    .filter(({ isAsync }) => !isAsync || how === "rejects")
    .map((fn) => {
      const within = isFollowed
        ? [...calls, { ...by, fn }].slice(-callsKept)
        : enclosingFunction(fn)
          ? calls
          : [];
      return once(how, fn, within, () => [
        ...(fn.isAsync || how === "throws" ? thrownIn(fn, within) : []),
        ...(how === "rejects" ? fn.results.flatMap((result) => rejectionsOf(result, within)) : []),
      ]);
    });
  return [...flows, ...others];
}

/** Whether an argument is an error that a handler was given, or one that its own function was. */
function isCaught(arg: Term): boolean {
  const variable = variableBehind(arg);
  return (
    variable !== undefined &&
    (variable.role === "caught" || (variable.role === "parameter" && mayBeError(arg) && isError(arg)))
  );
}

/** What a promise rejects with. */
export function rejectionsOf(promise: Term, calls: Calls): Flow[] {
  const choices = isBinary(promise, ",", "&&") ? [promise.right] : choicesOf(promise);
  if (choices) return choices.flatMap((each) => rejectionsOf(each, calls));
  const variable = variableOf(promise);
  if (variable) {
    const given = givenFor(promise, calls);
    if (given) return rejectionsOf(given.value, given.calls);
    const values = valuesOf(variable);
    // What `then` hands its callback is never a promise.
    const call = variable.role === "parameter" ? passedTo(variable.parent!)?.call : undefined;
    if (values.length === 0) return (call && isPromiseMethod(call)) || isPlainData(promise) ? [] : [unread];
    return [once("promise", variable, calls, () => values.flatMap((each) => rejectionsOf(each, calls)))];
  }
  if (promise.kind !== "call")
    return (promise.kind === "member" || promise.kind === "element") && !isPlainData(promise) ? [unread] : [];
  const [first, second] = promise.args;
  const global = first && globalName(promise.callee);
  if (global === "Promise.reject") return errorsIn(first!, calls);
  if (global === "Promise.resolve") return rejectionsOf(first!, calls);
  if (global === "Promise") return rejectedBy(first!, calls);
  if (global === "Promise.all" || global === "Promise.race") return rejectionsInList(first!, calls);
  if (promise.isNew) return [];
  const failuresOf = (fn: Term | undefined, by?: Omit<Invocation, "fn">): Flow[] =>
    fn && !isNullish(fn)
      ? (["throws", "rejects"] as const).flatMap((how) => ofFunction(how, fn, calls, by) ?? [unread])
      : [];
  const { name, object } = methodCallOf(promise) ?? {};
  if (object && name === "finally") return rejectionsOf(object, calls);
  if (object && (name === "then" || name === "catch")) {
    const handler = name === "then" ? second : first;
    // A handler that is written in place finds its promise by itself.
    const by = handler && handler.kind !== "function" ? { call: promise, promise: object } : undefined;
    return [
      ...(name === "then" ? failuresOf(first) : []),
      ...(handler ? failuresOf(handler, by) : rejectionsOf(object, calls)),
    ];
  }
  const known = libraryFlow(promise, "rejects");
  if (known) {
    const { steps = [], handler } = interceptorsOf(promise) ?? {};
    const failures = handler ? failuresOf(handler, { call: promise, promise }) : [known];
    return [...failures, ...steps.flatMap((step) => ofFunction("throws", step, []) ?? [unread])];
  }
  const isTransaction = first && (name === "transaction" || name === "$transaction");
  return (
    ofFunction("rejects", promise.callee, calls, { call: promise }) ??
    (isTransaction ? failuresOf(first) : unreadCall(promise, calls, "rejects"))
  );
}

function rejectionsInList(term: Term, calls: Calls): Flow[] {
  const list = heldBy(term) ?? term;
  if (list.kind === "list" && list.elements.length > 0)
    return list.elements.flatMap((each) =>
      isUnary(each, "...") ? rejectionsInList(each.operand, calls) : rejectionsOf(each, calls),
    );
  const { name, args: [mapper] = [] } = methodCallOf(list) ?? {};
  return (name === "map" && mapper && ofFunction("rejects", mapper, calls)) || [unread];
}

/** What a promise's executor rejects it with. */
function rejectedBy(executor: Term, calls: Calls): Flow[] {
  if (executor.kind !== "function") return [unread];
  const rejections = (executor.parameters[1]?.uses ?? []).flatMap((use) => {
    const [value, promise] = [callOf(use)?.args[0], rejectedPromise(use)];
    return value ? errorsIn(value, calls) : promise ? rejectionsOf(promise, calls) : [unread];
  });
  return [...rejections, ...thrownIn(executor, calls)];
}

/** What a handler is given. */
export function caughtBy(handler: Catch | Func, calls: Calls): Flow {
  return once("caught", handler, calls, () => {
    if (handler.kind === "catch") return thrownIn(handler.tried, calls);
    const at = calls.findLastIndex(({ fn, promise }) => promise && fn === handler);
    const { call, promise: handled } = calls[at] ?? {};
    // An interceptor handles the request itself.
    if (handled)
      return handled === call ? [libraryFlow(call, "rejects")!] : rejectionsOf(handled, calls.slice(0, at));
    const promise = rejectedPromise(handler);
    return promise ? rejectionsOf(promise, calls) : [unread];
  });
}

/** The errors that a term may be, where it stands. */
export function errorsIn(value: Term, calls: Calls): Flow[] {
  const same = value.kind === "name" ? undefined : sameErrorAs(value);
  const choices = same ? [same] : isUnary(value, "await") ? [value.operand] : choicesOf(value);
  // `e.cause ?? e` has looked below the error.
  if (choices?.some((each) => each.kind === "member" && isInnerField(each.name))) return [unread];
  if (choices) return choices.flatMap((each) => errorsIn(each, calls));
  if (isNullish(value)) return [];
  const made = sharedError(value);
  if (made) return errorsIn(made, []);
  const variable = variableOf(value);
  if (variable) return [filtered([changedBefore(value, givenTo(variable, calls))], value, value, calls)];
  if (value.kind !== "call") return [isObject(value) ? plainObject : unread];
  const [first] = value.args;
  if (first && isAssignTarget(first) && !constructionOf(first)) return [changed(errorsIn(first, calls))];
  if (first && (isAssignTarget(first) || wrapperOf(first))) return errorsIn(first, calls);
  const { functions, others } =
    value.isNew || runtimeCallName(value) ? { functions: [], others: [unread] } : targetsOf(value.callee);
  const returned = functions.map((fn) => {
    const within = [...calls, { fn, call: value }].slice(-callsKept);
    return once("returns", fn, within, () => fn.results.flatMap((result) => errorsIn(result, within)));
  });
  const construction = functions.length === 0 ? constructionOf(value) : undefined;
  return construction
    ? [once("built", value, calls, () => builtBy(construction, calls))]
    : [...returned, ...others];
}

/** All that a variable is ever given. */
export function givenTo(variable: Variable, calls: Calls): Flow {
  return once("variable", variable, calls, () => {
    const { role, parent } = variable;
    if (variable.isReassigned && role !== "variable") return [unread];
    if (role === "caught") return [caughtBy(parent as Catch, calls)];
    const given = givenFor(variable, calls);
    if (given) return errorsIn(given.value, given.calls);
    const listed = libraryErrorIn(variable);
    if (listed) return [listed];
    if (role === "parameter")
      return [(parent as Func).parameters[0] === variable ? caughtBy(parent as Func, calls) : unread];
    const values = valuesOf(variable);
    return values.length > 0 ? values.flatMap((each) => errorsIn(each, calls)) : [unread];
  });
}

/** The errors of a variable, as the code before one of its uses leaves them. */
export function changedBefore(use: Term, flow: Flow): Flow {
  const variable = variableBehind(use);
  return variable && usesOfError(variable).some((other) => other.id < use.id && mayChange(other))
    ? changed([flow])
    : flow;
}

/** To a check of its fields, an error that was changed is as one from a dependency. */
function changed(from: Flow[]): Flow {
  return { from: [...from, foreign], isChanged: true };
}

/** The errors of some flows that get past the tests in front of a term. */
function filtered(from: Flow[], at: Term, error: Term, calls: Calls): Flow {
  const passes = conditionAt(at, error, calls);
  return { from, passes: questionsIn(passes).length > 0 ? passes : undefined };
}

/** A new error, and the errors that go on inside it or that it takes the place of. */
function builtBy(construction: Construction, calls: Calls): Flow[] {
  const { call, kind } = construction;
  const raised = raisedBy(construction, calls);
  const isPlain =
    (kind === "Error" || kind === "errorf") &&
    !raised.isOpen &&
    raised.fields.size <= 3 &&
    raised.fields.get("name") === "Error";
  const pasted = mentionsOf(construction).flatMap(({ error }) =>
    error && secrecyOf(call, innerOf(error, call))?.reason !== "redacted" ? error : [],
  );
  const links = linksOf(construction).filter((link) => !isNullish(link) && !sentinelCall(link));
  const isOfSeveral = [links, pasted].some((some) =>
    some.slice(1).some((each) => !standsFor(each, some[0]!)),
  );
  const shows = shownBy(construction, raised);
  const wrapping = (errors: Flow[], plainKind: Wrap["kind"], isUnlinked?: boolean): Flow => {
    // Code that asks for one kind of error and throws another means the change.
    const isChosen = errors.some(({ passes }) => passes && requires(passes, isSpecific));
    const kind = isPlain && !isChosen && !isOfSeveral ? plainKind : "translation";
    return { from: errors, wrap: { raised, kind, hasText: plainKind === "context", shows, isUnlinked } };
  };
  const reaching = (errors: Flow[], error: Term, at = call): Flow[] => {
    const flow = filtered(errors, at, error, calls);
    return [mayLeaveBare(error, at) ? { from: [flow], passes: { kind: "unknown" } } : flow];
  };
  // An `Object.assign` whose source may hold a cause stands for that link.
  const inner = (error: Term): Flow[] =>
    contains(error, call) ? [unread] : reaching(errorsIn(error, calls), error);
  const start: Flow = { from: [], raised };
  const hasText = (link: Term): boolean =>
    kind === "errorf" || pasted.some((error) => standsFor(link, error));
  if (links.length > 0)
    return [start, ...links.map((link) => wrapping(inner(link), hasText(link) ? "context" : "plain"))];
  if (pasted.length > 0) return [start, wrapping(pasted.flatMap(inner), "context", true)];
  // A function may make the error for a handler, which may have handed it the caught one.
  const last = calls.at(-1);
  const isOfCall = last && !handlerAround(call) && enclosingFunction(call) === last.fn;
  const handed =
    isOfCall && last.fn.parameters.find((_, at) => last.call.args[at] && isCaught(last.call.args[at]));
  if (handed) return [start, wrapping(inner(handed), "dropped", true)];
  const [site, outer] = isOfCall ? [last.call, calls.slice(0, -1)] : [call, calls];
  const { code, variable } = handlerAround(site) ?? {};
  if (!code) return [start];
  const caught = [caughtBy(code, outer)];
  return [start, wrapping(variable ? reaching(caught, variable, site) : caught, "dropped", true)];
}

/** What a new error's message is known to have of the errors that are at hand. */
function shownBy({ call, kind, args }: Construction, { fields }: Raised): Wrap["shows"] {
  if (typeof fields.get("message") === "string") return "nothing";
  const isPlain = kind === "Error" || kind === "builtin";
  const pieces = kind === "errorf" ? formatOf(call) : isPlain && args[0] ? piecesOf(args[0]) : undefined;
  const values = pieces?.flatMap((each) => (typeof each === "string" ? [] : each.value)) ?? args;
  // In a function that makes the error for a handler, any value may come from the caught one.
  const handler = handlerAround(call);
  const shown = values.filter(
    (value) => !handler || (handler.variable && readsError(value, handler.variable)),
  );
  if (shown.length === 0) return "nothing";
  const isMessage = (value: Term): boolean =>
    variableOf(printedErrorOf(value)?.error) !== undefined && isError(printedErrorOf(value)!.error);
  return pieces && shown.every(isMessage) ? "message" : undefined;
}

/** Whether a handler first rethrows its error on other grounds, as in `if (signal.aborted) throw e`. Those may fit one kind. */
function mayLeaveBare(error: Term, wrap: Term): boolean {
  const variable = variableBehind(error);
  const isOnOtherGrounds = (use: Term): boolean =>
    decidedAt(use).some(({ test }) => test.id > variable!.id && !readsError(test, error));
  return (
    variable !== undefined &&
    usesOfError(variable).some((use) => use.id < wrap.first && isHandedOn(use) && isOnOtherGrounds(use))
  );
}
