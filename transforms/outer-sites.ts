// Which checks of the outer error are sites, and where a guard is changed: in its body, or at its calls.

import { isMatcher, isNodeOfTree, isSameError, readsError } from "../src/code-index/checks/aliases.js";
import { comparisonAt, type OuterCheck } from "../src/code-index/checks/comparisons.js";
import {
  allOf,
  isSpecific,
  type Question,
  questionsIn,
  requires,
} from "../src/code-index/checks/condition.js";
import { guardAround, isOfOuter, isTypePredicate, outerCheckAt } from "../src/code-index/checks/guards.js";
import { conditionAt, conditionOf } from "../src/code-index/checks/read-condition.js";
import { constantText } from "../src/code-index/constants.js";
import { spellingsIn } from "../src/code-index/constructions/redaction.js";
import { verdictOf } from "../src/code-index/origins/verdict.js";
import { allUsesOf } from "../src/code-index/references.js";
import { calleeOf } from "../src/code-index/types/inference.js";
import { weakMemo } from "../src/collections/memo.js";
import type { Reach, TransformOptions } from "../src/edits/site.js";
import { isExport } from "../src/facts/reading.js";
import type { Term } from "../src/facts/terms.js";
import { errorTypeName } from "../src/known/names.js";
import { moduleOf, nodeOf, termOf } from "../src/module/module.js";
import { branchesOf, controlledBy } from "../src/syntax/branches.js";
import { ts } from "../src/syntax/compiler.js";
import { factsAt } from "../src/syntax/flow.js";
import { callOf, findOwn, type FunctionNode, memberOf, resultsOf } from "../src/syntax/nodes.js";
import { nodeOfCheck } from "./ladders.js";
import { dependenceOnOuter, isAnswerOfPredicate, isKeptWhole, usesAmong } from "./outer-branches.js";

/** A check of something that may be an error, unless it is a part of another check. */
export function standingCheckAt(node: ts.Node): OuterCheck | undefined {
  const check = outerCheckAt(termOf(node));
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
function isNested(check: OuterCheck): boolean {
  const { error } = check;
  const node = nodeOfCheck(check);
  return factsAt(node).some(({ condition, holds }) => {
    const outer = holds && readsError(termOf(condition), error) ? outerCheckAt(termOf(condition)) : undefined;
    return (
      outer !== undefined &&
      (outer.kind === "class" || outer.kind === "guard") &&
      isSameError(outer.error, error)
    );
  });
}

/** `e instanceof X || e.cause instanceof X` sees through a wrap as it is. */
function hasTwinForCause(check: OuterCheck): boolean {
  const { error, negated, targets } = check;
  const node = nodeOfCheck(check);
  const { condition } = branchesOf(node, negated);
  const wanted = (some: readonly Term[]): string => some.flatMap(spellingsIn).join();
  return findOwn(condition, ts.isExpression)
    .filter((each) => ts.isBinaryExpression(each) || ts.isCallExpression(each))
    .some((each) => {
      const twin = each !== node ? outerCheckAt(termOf(each)) : undefined;
      const cause = twin && memberOf(nodeOf(twin.error));
      return (
        cause?.name === "cause" &&
        isSameError(termOf(cause.object), error) &&
        wanted(twin!.targets) === wanted(targets)
      );
    });
}

/** The check at a node, if --widen converts or reports it there. */
export function outerSiteAt(node: ts.Node, options: TransformOptions & Reach): OuterCheck | undefined {
  const check = options.widen ? standingCheckAt(node) : undefined;
  if (!check) return undefined;
  const around = guardAround(check);
  // A guard that stays is a matcher for `as`. One that nothing calls has no other place to be reported.
  if (
    around &&
    !isChangedOnce(nodeOf(around), options) &&
    [...allUsesOf(around)].map(nodeOf).some(isCalledOrMatcher)
  )
    return undefined;
  const callee = check.kind === "guard" ? calleeOf(check.targets[0]!) : undefined;
  return callee?.hasBody && isChangedOnce(nodeOf(callee), options) ? undefined : check;
}

function isCalledOrMatcher(use: ts.Expression): boolean {
  return callOf(use) !== undefined || isMatcher(termOf(use));
}

/** Only what a handler or a function has been given can be followed back. */
export function mayBeBlind(node: ts.Node): boolean {
  const test = termOf(node);
  return (comparisonAt(test)?.error ?? (test.kind === "call" ? test.args[0] : undefined))?.kind === "name";
}

const changedOnceIn = weakMemo((reach: Reach) =>
  weakMemo((guard: FunctionNode) => canChangeOnce(guard, reach)),
);

/** Whether a guard can search the tree itself, since no caller takes its yes to be about the outer error. */
function isChangedOnce(guard: FunctionNode, reach: Reach): boolean {
  return changedOnceIn(reach)(guard);
}

function canChangeOnce(guard: FunctionNode, reach: Reach): boolean {
  const error = guard.parameters[0]?.name;
  if (
    isTypePredicate(termOf(guard)) ||
    !reach.mayEdit(moduleOf(guard).path) ||
    !error ||
    !ts.isIdentifier(error)
  )
    return false;
  const asked = resultsOf(guard).flatMap((result) =>
    questionsIn(
      allOf([conditionAt(termOf(result), termOf(error)), conditionOf(termOf(result), termOf(error))]),
    ),
  );
  const isForSentinel = (each: Question): boolean =>
    each.kind === "has" || (isSpecific(each) && (each.kind !== "field" || /^(code|name)$/.test(each.field)));
  const isSimple = asked.some(({ kind }) => kind === "class") || asked.filter(isOfOuter).every(isForSentinel);
  const exitsEarly = resultsOf(guard).some((result) =>
    requires(conditionAt(termOf(result), termOf(error)), (each) => each.kind === "has" && isOfOuter(each)),
  );
  const isIndifferent = (use: ts.Expression): boolean => {
    const call = callOf(use);
    const [given] = call?.arguments ?? [];
    if (!call || !given) return isExport(termOf(use));
    const control = controlledBy(call);
    const isUsed = usesAmong(control.passed, given).some((each) => !isKeptWhole(each));
    return (
      !isNodeOfTree(termOf(given)) &&
      !isUsed &&
      !dependenceOnOuter(control, given) &&
      !isAnswerOfPredicate(call)
    );
  };
  return isSimple && !exitsEarly && [...allUsesOf(termOf(guard))].map(nodeOf).every(isIndifferent);
}
