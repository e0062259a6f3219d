// What the code behind a check needs of the error that was tested, which a deeper match would no longer be about.
import {
  accessOn,
  decidedAt,
  enclosingFunction,
  globalName,
  isBinary,
  isCondition,
  isUnary,
  isWritten,
  nameOf,
  passedTo,
  rootOf,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Code, Term, Variable } from "../../facts/terms.js";
import { builtinErrors } from "../../known/names.js";
import { textMembers } from "../../known/texts.js";
import { isAssignTarget } from "../constructions/construction.js";
import { stringified } from "../constructions/mentions.js";
import { isHandedOn } from "../constructions/raising.js";
import { runtimeCallName } from "../definitions.js";
import { isLogger } from "../links/logging.js";
import { calleeOf } from "../types/inference.js";
import { isInnerField, usesOfError, variableAround, variableBehind } from "./aliases.js";
import { branchesOf, controlledBy, isAmong, usesIn } from "./branches.js";
import { negation, requires } from "./condition.js";
import { isOfOuter, isTypePredicate } from "./guards.js";
import { testsIn } from "./ladders.js";
import { conditionOf } from "./read-condition.js";

/** The uses of an error, under any of its names, in some code. */
export function usesAmong(code: readonly Code[], error: Term): Term[] {
  const variable = variableBehind(error);
  if (!variable) return usesIn(code, error);
  // A name that the code itself gives the error follows the use that it is made from.
  return usesOfError(variable).filter((use) => isAmong(code, use) && !isAmong(code, variableOf(use)!));
}

/** The call that is handed a value, by itself or as a field. */
export function takerOf(value: Term): Call | undefined {
  return passedTo(value.parent?.kind === "entry" ? value.parent.parent! : value)?.call;
}

/** A rethrow, a log or a cause, which any value will do for and the outer error tells most. */
export function isKeptWhole(use: Term): boolean {
  const { parent } = use;
  const callee = takerOf(use)?.callee;
  if (!callee) return isUnary(parent, "throw");
  const global = globalName(callee) ?? "";
  const isKept =
    parent?.kind === "entry"
      ? parent.name === "cause" && builtinErrors.has(global)
      : global === "Promise.reject";
  return isKept || isLogger(callee);
}

/** Whether a log call may compile only for the type that a test has given the error. */
export function isTypedLog(use: Term): boolean {
  const { call, index = 0 } = passedTo(use) ?? {};
  const callee = (call ?? takerOf(use))?.callee;
  if (!callee || !isLogger(callee) || use.cast || globalName(rootOf(callee)) === "console") return false;
  const parameters = calleeOf(callee)?.parameters;
  const type = call && (parameters?.[index] ?? parameters?.find(({ isRest }) => isRest))?.type;
  const isOpen = (term: Term | undefined): boolean =>
    term?.kind === "type" &&
    (term.form === "array" ? isOpen(term.parts[0]) : ["any", "anything"].includes(term.form));
  return !isOpen(type);
}

/** Whether a use could go wrong with an error that only holds the one that matched. Its text and a log can't. */
export function needsItself(use: Term): boolean {
  const { parent } = use;
  const call = passedTo(use)?.call;
  if (isKeptWhole(use) || (call && (runtimeCallName(call) || stringified(call)))) return false;
  if (isCondition(use) || parent?.kind === "template" || isBinary(parent, "instanceof")) return false;
  return !accessOn(use) || readsField(use);
}

/** Whether a use reads an error's cause, or hands the error to code that may. */
export function readsCause(use: Term): boolean {
  const access = accessOn(use);
  return access ? isInnerField(access.name) && !isKeptWhole(access) : needsItself(use);
}

/** Whether a use reads a field in which errors differ, and which a wrapper lacks. */
export function readsField(use: Term): boolean {
  const { parent } = use;
  if (parent?.kind === "variable") return parent.uses.some((each) => each.id > parent.id && readsField(each));
  if (parent?.kind === "member") return !textMembers.has(parent.name);
  const isSpread = isUnary(parent, "...") || (parent?.kind === "entry" && parent.role === "spread");
  return isSpread || parent?.kind === "element" || isBinary(parent, "in");
}

export function isPassedOn(use: Term): boolean {
  const { parent } = use;
  return isHandedOn(use) || isUnary(parent, "return") || (parent?.kind === "choice" && parent.test !== use);
}

export function isChanged(use: Term): boolean {
  const access = accessOn(use);
  return isWritten(use) || isAssignTarget(use) || (access !== undefined && isChanged(access));
}

/** Whether code after a test's branch may rely on the result, and come by the tested error without it. */
export function isKeptForLater(test: Term, error: Term, negated = false, relies = needsItself): boolean {
  const variable = variableBehind(error);
  const { passed } = controlledBy(test, negated);
  const isStored = (use: Term): boolean =>
    use.parent?.kind === "assignment"
      ? use.parent.value === use
      : nameOf(passedTo(use)?.call.callee ?? use) === "push";
  const shared = branchesOf(test, negated).filter(({ isShared }) => isShared);
  const excused = [...passed, ...testsIn(shared, error)];
  return (
    (variable ? usesOfError(variable) : []).some((use) => !isAmong(passed, use) && isStored(use)) ||
    usesAmong(shared, error).some((use) => !isAmong(excused, use) && relies(use))
  );
}

/** Where some code uses the variables that were made before it, each from one of the uses in `sources`. */
export function savedUsesIn(code: readonly Code[], sources: readonly Term[]): Term[] {
  const usesOfParts = (variable: Variable | undefined): Term[] =>
    variable?.name === ""
      ? variable.uses.flatMap((use) => usesOfParts(variableAround(use)))
      : (variable?.uses ?? []);
  return sources
    .filter((use) => !isAmong(code, use))
    .flatMap((use) => usesOfParts(variableAround(use)))
    .filter((use) => isAmong(code, use));
}

/** Whether a test's result tells the compiler, or a caller, what the tested value itself is. */
export function isAnswerOfPredicate(test: Term): boolean {
  const fn = enclosingFunction(test);
  const call = fn && passedTo(fn)?.call;
  const picks = call !== undefined && ["filter", "find", "findLast", "every"].includes(nameOf(call.callee));
  return isTypePredicate(fn) || (picks && isAmong(fn!.results, test));
}

/** Whether a wrapper would be stopped before a check, by tests other than those that are `dropped`. */
export function isBehindOuterTest(at: Term, error: Term, dropped: readonly Term[] = []): boolean {
  return decidedAt(at).some(({ test, holds }) => {
    const asked = conditionOf(test, error);
    return !dropped.flatMap(termsIn).includes(test) && requires(holds ? asked : negation(asked), isOfOuter);
  });
}
