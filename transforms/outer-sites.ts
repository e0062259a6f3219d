// Which checks of the outer error are sites, and where a guard is changed: in its body, or at its calls.

import { allUsesOf, functionName } from "../src/code-index/callers.js";
import { isExport } from "../src/code-index/constant-uses.js";
import { constantText, errorTypeName } from "../src/code-index/definitions.js";
import { moduleOf, placeMemo } from "../src/code-index/module.js";
import { calleeOf } from "../src/code-index/types/inference.js";
import { weakMemo } from "../src/collections/memo.js";
import type { Reach, TransformOptions } from "../src/edits/site.js";
import {
  isMatcher,
  isNodeOfTree,
  isSameError,
  readsError,
  variableBehind,
} from "../src/errors/checks/aliases.js";
import { comparisonAt, type OuterCheck } from "../src/errors/checks/comparisons.js";
import { allOf, isSpecific, type Question, questionsIn, requires } from "../src/errors/checks/condition.js";
import { guardAround, isOfOuter, isTypePredicate, outerCheckAt } from "../src/errors/checks/guards.js";
import { conditionAt, conditionOf } from "../src/errors/checks/read-condition.js";
import { errorWord } from "../src/errors/names.js";
import { verdictOf } from "../src/errors/origins/verdict.js";
import { branchesOf, controlledBy } from "../src/syntax/branches.js";
import { ts } from "../src/syntax/compiler.js";
import { factsAt } from "../src/syntax/flow.js";
import {
  bare,
  callOf,
  findOwn,
  type FunctionNode,
  isFunction,
  memberOf,
  resultsOf,
} from "../src/syntax/nodes.js";
import { isCatchBinding } from "../src/syntax/scope.js";
import { dependenceOnOuter, isAnswerOfPredicate, isKeptWhole, usesAmong } from "./outer-branches.js";

/** A check of something that may be an error, unless it is a part of another check. */
export function standingCheckAt(node: ts.Node): OuterCheck | undefined {
  const check = outerCheckAt(node);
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
function isNested({ node, error }: OuterCheck): boolean {
  return factsAt(node).some(({ condition, holds }) => {
    const outer = holds && readsError(condition, error) ? outerCheckAt(condition) : undefined;
    return (
      outer !== undefined &&
      (outer.kind === "class" || outer.kind === "guard") &&
      isSameError(outer.error, error)
    );
  });
}

/** `e instanceof X || e.cause instanceof X` sees through a wrap as it is. */
function hasTwinForCause({ node, error, negated, targets }: OuterCheck): boolean {
  const { condition } = branchesOf(node, negated);
  const wanted = (some: readonly ts.Expression[]): string => some.map((each) => each.getText()).join();
  return findOwn(condition, ts.isExpression).some((each) => {
    const twin = each !== node && each.getText().includes("cause") ? outerCheckAt(each) : undefined;
    const cause = twin && memberOf(twin.error);
    return (
      cause?.name === "cause" && isSameError(cause.object, error) && wanted(twin!.targets) === wanted(targets)
    );
  });
}

/** The check at a node, if --widen converts or reports it there. */
export function outerSiteAt(node: ts.Node, options: TransformOptions & Reach): OuterCheck | undefined {
  const check = options.widen ? standingCheckAt(node) : undefined;
  if (!check) return undefined;
  const around = guardAround(check);
  // A guard that stays is a matcher for `as`. One that nothing calls has no other place to be reported.
  if (around && !isChangedOnce(around, options) && allUsesOf(around).some(isCalledOrMatcher))
    return undefined;
  const callee = check.kind === "guard" ? calleeOf(check.targets[0]!) : undefined;
  return callee && isFunction(callee) && isChangedOnce(callee, options) ? undefined : check;
}

function isCalledOrMatcher(use: ts.Expression): boolean {
  return callOf(use) !== undefined || isMatcher(use);
}

/** Only what a handler or a function has been given can be followed back. This test opens no other file. */
export function mayBeBlind(node: ts.Node): boolean {
  const tested = comparisonAt(node)?.error ?? (ts.isCallExpression(node) ? node.arguments[0] : undefined);
  const variable = tested && ts.isIdentifier(bare(tested)) ? variableBehind(tested) : undefined;
  if (!variable) return false;
  return (
    isCatchBinding(variable) ||
    errorWord.test(variable.name.text) ||
    (ts.isParameter(variable) && /^_?(is|has)[A-Z]/.test(functionName(variable.parent as FunctionNode) ?? ""))
  );
}

const changedOnceIn = weakMemo((reach: Reach) =>
  placeMemo((guard: FunctionNode) => canChangeOnce(guard, reach)),
);

/** Whether a guard can search the tree itself, since no caller takes its yes to be about the outer error. */
function isChangedOnce(guard: FunctionNode, reach: Reach): boolean {
  return changedOnceIn(reach)(guard);
}

function canChangeOnce(guard: FunctionNode, reach: Reach): boolean {
  const error = guard.parameters[0]?.name;
  if (isTypePredicate(guard) || !reach.mayEdit(moduleOf(guard).path) || !error || !ts.isIdentifier(error))
    return false;
  const asked = resultsOf(guard).flatMap((result) =>
    questionsIn(allOf([conditionAt(result, error), conditionOf(result, error)])),
  );
  const isForSentinel = (each: Question): boolean =>
    each.kind === "has" || (isSpecific(each) && (each.kind !== "field" || /^(code|name)$/.test(each.field)));
  const isSimple = asked.some(({ kind }) => kind === "class") || asked.filter(isOfOuter).every(isForSentinel);
  const exitsEarly = resultsOf(guard).some((result) =>
    requires(conditionAt(result, error), (each) => each.kind === "has" && isOfOuter(each)),
  );
  const isIndifferent = (use: ts.Expression): boolean => {
    const call = callOf(use);
    const [given] = call?.arguments ?? [];
    if (!call || !given) return isExport(use);
    const control = controlledBy(call);
    const isUsed = usesAmong(control.passed, given).some((each) => !isKeptWhole(each));
    return (
      !isNodeOfTree(given) && !isUsed && !dependenceOnOuter(control, given) && !isAnswerOfPredicate(call)
    );
  };
  return isSimple && !exitsEarly && allUsesOf(guard).every(isIndifferent);
}
