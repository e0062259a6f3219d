// Whether a test of an error's cause may search below that cause, and change no decision but by that.

import { variableBehind } from "../../src/code-index/checks/aliases.js";
import { isShapeTest, type Question, questionsIn } from "../../src/code-index/checks/condition.js";
import { askedByClass, conditionOf } from "../../src/code-index/checks/read-condition.js";
import { allUsesOf } from "../../src/code-index/references.js";
import type { Reach, Refusal } from "../../src/edits/site.js";
import { declaredName } from "../../src/facts/reading.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { branchesOf, controlledBy } from "../../src/syntax/branches.js";
import { ts } from "../../src/syntax/compiler.js";
import { isCondition } from "../../src/syntax/flow.js";
import {
  callOf,
  contains,
  enclosingFunction,
  findOwn,
  isWritten,
  resultsOf,
} from "../../src/syntax/nodes.js";
import { holdersAt, takesFromLater, translated, translationAt } from "../gains.js";
import { laterQuestions, testsIn } from "../ladders.js";
import { isKeptForLater, readsCause, usesAmong } from "../outer-branches.js";

/** `owner` is the error that holds the cause, `levels` above it. The uses in `replaced` get what is found. */
export function whyNotDeeper(
  node: ts.BinaryExpression,
  owner: ts.Expression,
  levels: number,
  replaced: readonly ts.Node[],
  reach: Reach,
): Refusal | undefined {
  const answers = answersOf(node, owner);
  const stays = (use: ts.Node): boolean => !replaced.some((each) => contains(each, use));
  const isRelied = ({ test, error }: Answer): boolean =>
    isKeptForLater(test, error, false, (use) => readsCause(use) && setsFlag(test)) ||
    usesAmong(controlledBy(test).passed, error).some((use) => stays(use) && readsCause(use));
  if (answers.some(isRelied))
    return { reason: "outer-error", detail: "Other code may go on to read the cause that was tested." };
  const asked = askedByClass(termOf(node.right));
  const later = answers
    .slice(isAmongOwnClasses(node, owner) ? 1 : 0)
    .flatMap(({ test, error }) => laterQuestions(controlledBy(test).otherwise, error))
    // A pattern can't be read and its sentinel can. A second run must come to the same answer.
    .map((each): Question => (each.kind === "text" ? { kind: "unknown" } : each));
  if (takesFromLater(holdersAt(owner, asked), later, levels)) return { reason: "later-check" };
  const translation = translationAt(owner, asked, levels);
  return translation && translated(translation, reach);
}

/** Whether a test leaves a trace of its result in a variable, by which later code may take the cause for granted. */
function setsFlag(test: ts.Expression): boolean {
  const isSet = (node: ts.Node): node is ts.Node => ts.isIdentifier(node) && isWritten(node);
  return !isCondition(test) || controlledBy(test).passed.some((each) => findOwn(each, isSet).length > 0);
}

interface Answer {
  test: ts.Expression;
  error: ts.Expression;
}

/** A test, and if a function answers by it for its parameter, the calls of that function. */
function answersOf(test: ts.Expression, error: ts.Expression): Answer[] {
  const fn = enclosingFunction(test);
  const index = fn ? termOf(fn).parameters.indexOf(variableBehind(termOf(error))!) : -1;
  const { condition } = branchesOf(test);
  const answers = (result: ts.Expression): boolean =>
    contains(condition, result) || result.kind === ts.SyntaxKind.TrueKeyword;
  const isGuard = fn && index >= 0 && declaredName(termOf(fn)) !== undefined && resultsOf(fn).some(answers);
  const calls = (isGuard ? [...allUsesOf(termOf(fn))].map(nodeOf) : []).flatMap((use): Answer | [] => {
    const call = callOf(use);
    const given = call?.arguments[index];
    return call && given ? { test: call, error: given } : [];
  });
  return [{ test, error }, ...calls];
}

/** Whether later tests only ask the same cause for classes of the project. One that holds another is a translation. */
function isAmongOwnClasses(node: ts.BinaryExpression, owner: ts.Expression): boolean {
  const isForOwnClass = (each: Question): boolean => each.kind === "class" && each.isOwn === true;
  return testsIn(controlledBy(node).otherwise, owner).every(
    (test) =>
      ts.isExpression(test) &&
      (isShapeTest(conditionOf(termOf(test), termOf(owner))) ||
        questionsIn(conditionOf(termOf(test), termOf(node.left))).every(isForOwnClass)),
  );
}
