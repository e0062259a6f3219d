// Which checks of the outer error are sites, and where a guard is changed: in its body, or at its calls.

import { isMatcher, isNodeOfTree, isSameError, readsError } from "../src/code-index/checks/aliases.js";
import { controlledBy, termsRunIn } from "../src/code-index/checks/branches.js";
import { comparisonAt, type OuterCheck } from "../src/code-index/checks/comparisons.js";
import {
  allOf,
  isSpecific,
  type Question,
  questionsIn,
  requires,
} from "../src/code-index/checks/condition.js";
import { guardAround, isOfOuter, isTypePredicate, outerCheckAt } from "../src/code-index/checks/guards.js";
import { isAnswerOfPredicate, isKeptWhole, usesAmong } from "../src/code-index/checks/needs.js";
import { conditionAt, conditionOf } from "../src/code-index/checks/read-condition.js";
import { constantText } from "../src/code-index/constants.js";
import { spellingsIn } from "../src/code-index/constructions/redaction.js";
import { verdictOf } from "../src/code-index/origins/verdict.js";
import { allUsesOf } from "../src/code-index/references.js";
import { calleeOf } from "../src/code-index/types/inference.js";
import { weakMemo } from "../src/collections/memo.js";
import type { Reach, TransformOptions } from "../src/edits/site.js";
import { callOf, conditionAround, decidedAt, isExport } from "../src/facts/reading.js";
import type { Func, Term } from "../src/facts/terms.js";
import { errorTypeName } from "../src/known/names.js";
import { dependenceOnOuter } from "./outer-branches.js";

/** A check of something that may be an error, unless it is a part of another check. */
export function standingCheckAt(test: Term): OuterCheck | undefined {
  const check = outerCheckAt(test);
  return check && isAboutError(check) && !isNested(check) && !hasTwinForCause(check) ? check : undefined;
}

/** Most things have a name, so of a value that only looks like an error, the name has to be an error's. */
function isAboutError({ kind, error, targets }: OuterCheck): boolean {
  const verdict = verdictOf(error);
  return (
    verdict === "error" ||
    (verdict === "likely" &&
      (kind !== "name" || targets.some((each) => errorTypeName.test(constantText(each) ?? ""))))
  );
}

/** After a test of its class, the code is about the error that was found. */
function isNested({ test: inner, error }: OuterCheck): boolean {
  return decidedAt(inner).some(({ test, holds }) => {
    const outer = holds && readsError(test, error) ? outerCheckAt(test) : undefined;
    return (outer?.kind === "class" || outer?.kind === "guard") && isSameError(outer.error, error);
  });
}

/** `e instanceof X || e.cause instanceof X` sees through a wrap as it is. */
function hasTwinForCause({ test, error, targets }: OuterCheck): boolean {
  const wanted = (some: readonly Term[]): string => some.flatMap(spellingsIn).join();
  return termsRunIn(conditionAround(test)).some((each) => {
    const twin = each === test ? undefined : outerCheckAt(each);
    return (
      twin?.error.kind === "member" &&
      twin.error.name === "cause" &&
      isSameError(twin.error.object, error) &&
      wanted(twin.targets) === wanted(targets)
    );
  });
}

/** The check at a term, if --widen converts or reports it there. */
export function outerSiteAt(test: Term, options: TransformOptions & Reach): OuterCheck | undefined {
  const check = options.widen ? standingCheckAt(test) : undefined;
  if (!check) return undefined;
  const around = guardAround(check);
  // A guard that stays is a matcher for `as`. One that nothing calls has no other place to be reported.
  if (around && !isChangedOnce(around, options) && [...allUsesOf(around)].some(isCalledOrMatcher))
    return undefined;
  const callee = check.kind === "guard" ? calleeOf(check.targets[0]!) : undefined;
  return callee?.hasBody && isChangedOnce(callee, options) ? undefined : check;
}

function isCalledOrMatcher(use: Term): boolean {
  return callOf(use) !== undefined || isMatcher(use);
}

/** Only what a handler or a function has been given can be followed back. */
export function mayBeBlind(test: Term): boolean {
  return (comparisonAt(test)?.error ?? (test.kind === "call" ? test.args[0] : undefined))?.kind === "name";
}

const changedOnceIn = weakMemo((reach: Reach) => weakMemo((guard: Func) => canChangeOnce(guard, reach)));

/** Whether a guard can search the tree itself, since no caller takes its yes to be about the outer error. */
function isChangedOnce(guard: Func, reach: Reach): boolean {
  return changedOnceIn(reach)(guard);
}

function canChangeOnce(guard: Func, reach: Reach): boolean {
  const [error] = guard.parameters;
  if (isTypePredicate(guard) || !reach.mayEdit(guard.file.path) || !error?.name) return false;
  const asked = guard.results.flatMap((result) =>
    questionsIn(allOf([conditionAt(result, error), conditionOf(result, error)])),
  );
  const isForSentinel = (each: Question): boolean =>
    each.kind === "has" ||
    (isSpecific(each) && (each.kind !== "field" || ["code", "name"].includes(each.field)));
  const isSimple = asked.some(({ kind }) => kind === "class") || asked.filter(isOfOuter).every(isForSentinel);
  const exitsEarly = guard.results.some((result) =>
    requires(conditionAt(result, error), (each) => each.kind === "has" && isOfOuter(each)),
  );
  const isIndifferent = (use: Term): boolean => {
    const call = callOf(use);
    const [given] = call?.args ?? [];
    if (!call || !given) return isExport(use);
    const control = controlledBy(call);
    const isUsed = usesAmong(control.passed, given).some((each) => !isKeptWhole(each));
    return (
      !isNodeOfTree(given) && !isUsed && !dependenceOnOuter(control, given) && !isAnswerOfPredicate(call)
    );
  };
  return isSimple && !exitsEarly && [...allUsesOf(guard)].every(isIndifferent);
}
