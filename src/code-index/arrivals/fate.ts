// What a handler makes of one error: what it throws, returns and answers, also in the functions that it hands the error.
import {
  choicesOf,
  heldBy,
  isCondition,
  isObject,
  isStatement,
  isUnary,
  nameOf,
  ownTerms,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Catch, Func, Term, Variable } from "../../facts/terms.js";
import { reportingCalls } from "../../known/methods.js";
import { statusFields, statusMethods } from "../../known/statuses.js";
import { printingCalls } from "../../known/texts.js";
import { variableBehind } from "../checks/aliases.js";
import { conditionAt } from "../checks/read-condition.js";
import type { Calls, Given } from "../constants.js";
import { constructionOf } from "../constructions/construction.js";
import {
  namedConstant,
  type Status,
  statusAmong,
  statusOfConstant,
  statusOfName,
} from "../constructions/status.js";
import { runtimeCallName } from "../definitions.js";
import { isLogger } from "../links/logging.js";
import { calleeOf } from "../types/inference.js";
import { type Arrival, meets } from "./flow.js";
import { raisedBy } from "./raised.js";

/** A value that is thrown or returned, or a statement that may answer a request. */
export interface End extends Given {
  kind: "throw" | "return" | "statement";
}

/** Whether an error gets past the tests in front of a term, as far as can be told. */
export function mayReach(term: Term, error: Term | undefined, arrival: Arrival, calls: Calls = []): boolean {
  return !error || meets(conditionAt(term, error, calls), arrival, () => true);
}

/** Helpers that lie deeper than this count as unread. */
const helpersFollowed = 3;

/** Undefined if the error may go on as it is, or to code that can't be read. */
export function fateOf(handler: Catch, arrival: Arrival): End[] | undefined {
  const ends: End[] = [];

  /** Each of these two gives false where the error gets away. */
  const addValue = (kind: End["kind"], value: Term, error: Variable | undefined, calls: Calls): boolean => {
    if (!mayReach(value, error, arrival, calls)) return true;
    if (error && variableBehind(value) === error) return false;
    const values = valuesIn(value);
    if (values.length > 0) return values.every((each) => addValue(kind, each, error, calls));
    if (variableOf(value)?.isReassigned) return false;
    const helper = value.kind === "call" ? helperAt(value, error, calls) : undefined;
    if (helper) return helper.fn.results.every((each) => addValue(kind, each, helper.error, helper.calls));
    ends.push({ kind, value, calls });
    return true;
  };

  const addCode = (code: Catch | Func, error: Variable | undefined, calls: Calls): boolean =>
    !error?.isReassigned &&
    ownTerms(code).every((term) => {
      if (isUnary(term, "throw")) return addValue("throw", term.operand, error, calls);
      if (isUnary(term, "return")) return code !== handler || addValue("return", term.operand, error, calls);
      if (!(term.kind === "call" || isStatement(term)) || !mayReach(term, error, arrival, calls)) return true;
      if (isStatement(term)) ends.push({ kind: "statement", value: term, calls });
      if (term.kind !== "call" || !error || !term.args.some((arg) => variableBehind(arg) === error))
        return true;
      if (term.isNew || isLogger(term.callee)) return true;
      const helper = helperAt(term, error, calls);
      return helper ? addCode(helper.fn, helper.error, helper.calls) : onlyReads(term);
    });

  return addCode(handler, handler.variable, []) ? ends : undefined;
}

/** The values that a term only passes on. */
function valuesIn(value: Term): readonly Term[] {
  if (isUnary(value, "await")) return [value.operand];
  if (value.kind === "call" && runtimeCallName(value) === "wrap") return value.args.slice(0, 1);
  const variable = variableOf(value);
  const isSet = variable?.role === "variable" && variable.id < value.id && !variable.isReassigned;
  return choicesOf(value) ?? (isSet ? valuesOf(variable) : []);
}

/** The function of the project's that a call hands an error. */
function helperAt(
  call: Call,
  error: Variable | undefined,
  calls: Calls,
): { fn: Func; error: Variable; calls: Calls } | undefined {
  const at = call.args.findIndex((arg) => error && variableBehind(arg) === error);
  if (at < 0 || call.isNew || runtimeCallName(call) || calls.length >= helpersFollowed) return undefined;
  const fn = calleeOf(call.callee);
  const parameter = fn?.hasBody ? fn.parameters[at] : undefined;
  return parameter && !parameter.isRest
    ? { fn: fn!, error: parameter, calls: [...calls, { fn: fn!, call }] }
    : undefined;
}

function onlyReads(call: Call): boolean {
  const name = nameOf(call.callee);
  return (
    isCondition(call) ||
    runtimeCallName(call) !== undefined ||
    printingCalls.has(name) ||
    reportingCalls.has(name) ||
    constructionOf(call) !== undefined
  );
}

/** The HTTP status that an error, a response or a statement has or gives. */
export function statusOf({ value, calls }: Given): Status | undefined {
  const of = (term: Term, within = calls): Status | undefined => statusOf({ value: term, calls: within });
  const given = (term: Term): Status => statusOfConstant(namedConstant(term, calls)) ?? "unread";
  if (isUnary(value, "await")) return of(value.operand);
  if (value.kind === "assignment")
    return statusFields.has(nameOf(value.target)) ? given(value.value) : undefined;
  if (value.kind !== "call") return isObject(value) ? statusAmong([value], calls) : undefined;
  const { callee, args } = value;
  if (isLogger(callee)) return undefined;
  const fn = value.isNew ? undefined : calleeOf(callee);
  if (fn?.hasBody) {
    if (calls.length > helpersFollowed) return "unread";
    const within = [...calls, { fn, call: value }];
    const parts = [...fn.results.map((each) => heldBy(each) ?? each), ...ownTerms(fn).filter(isStatement)];
    const [first, ...others] = new Set(parts.flatMap((each) => of(each, within) ?? []));
    return others.length > 0 ? "unread" : first;
  }
  const construction = constructionOf(value);
  if (construction) return raisedBy(construction, calls).status;
  const name = nameOf(callee);
  if (callee.kind === "member" && statusMethods.has(name) && args[0]) return given(args[0]);
  const earlier = callee.kind === "member" && callee.object.kind === "call" ? of(callee.object) : undefined;
  // A response's options come after its body, which may have a status of its own.
  return (
    earlier ??
    statusOfName(name) ??
    statusAmong(args.toReversed(), calls) ??
    args.filter(constructionOf).map((each) => of(each))[0]
  );
}
