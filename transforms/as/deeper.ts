// Whether a test of an error's cause may search below that cause, and change no decision but by that.

import { arrivalsAt } from "../../src/code-index/arrivals/arrivals.js";
import { variableBehind } from "../../src/code-index/checks/aliases.js";
import { controlledBy, isAmong, termsRunIn } from "../../src/code-index/checks/branches.js";
import { isShapeTest, type Question, questionsIn } from "../../src/code-index/checks/condition.js";
import { laterQuestions, testsIn } from "../../src/code-index/checks/ladders.js";
import { isKeptForLater, readsCause, usesAmong } from "../../src/code-index/checks/needs.js";
import { askedByClass, conditionOf } from "../../src/code-index/checks/read-condition.js";
import { allUsesOf } from "../../src/code-index/references.js";
import type { Reach, Refusal } from "../../src/edits/site.js";
import {
  callOf,
  conditionAround,
  declaredName,
  enclosingFunction,
  isCondition,
  isWritten,
} from "../../src/facts/reading.js";
import type { Binary, Term } from "../../src/facts/terms.js";
import { takesFromLater, translationAt } from "../gains.js";

/** `owner` is the error that holds the cause, `levels` above it. The uses in `replaced` get what is found. */
export function whyNotDeeper(
  test: Binary,
  owner: Term,
  levels: number,
  replaced: readonly Term[],
  reach: Reach,
): Refusal | undefined {
  const answers = answersOf(test, owner);
  const isRelied = ({ test, error }: Answer): boolean =>
    isKeptForLater(test, error, false, (use) => readsCause(use) && setsFlag(test)) ||
    usesAmong(controlledBy(test).passed, error).some((use) => !isAmong(replaced, use) && readsCause(use));
  if (answers.some(isRelied))
    return { reason: "outer-error", detail: "Other code may go on to read the cause that was tested." };
  const asked = askedByClass(test.right);
  const later = answers
    .slice(isAmongOwnClasses(test, owner) ? 1 : 0)
    .flatMap(({ test, error }) => laterQuestions(controlledBy(test).otherwise, error))
    // A pattern can't be read and its sentinel can. A second run must come to the same answer.
    .map((each): Question => (each.kind === "text" ? { kind: "unknown" } : each));
  if (takesFromLater(arrivalsAt(owner, { asked }), later, levels)) return { reason: "later-check" };
  return translationAt(owner, asked, reach, levels);
}

/** Whether a test leaves a trace of its result in a variable, by which later code may take the cause for granted. */
function setsFlag(test: Term): boolean {
  const isSet = (term: Term): boolean => term.kind === "name" && isWritten(term);
  return !isCondition(test) || controlledBy(test).passed.flatMap(termsRunIn).some(isSet);
}

interface Answer {
  test: Term;
  error: Term;
}

/** A test, and if a function answers by it for its parameter, the calls of that function. */
function answersOf(test: Term, error: Term): Answer[] {
  const fn = enclosingFunction(test);
  const index = fn ? fn.parameters.indexOf(variableBehind(error)!) : -1;
  const answers = (result: Term): boolean =>
    result === conditionAround(test) || (result.kind === "literal" && result.value === true);
  const isGuard = fn && index >= 0 && declaredName(fn) !== undefined && fn.results.some(answers);
  const calls = (isGuard ? [...allUsesOf(fn)] : []).flatMap((use): Answer | [] => {
    const call = callOf(use);
    const given = call?.args[index];
    return call && given ? { test: call, error: given } : [];
  });
  return [{ test, error }, ...calls];
}

/** Whether later tests only ask the same cause for classes of the project. One that holds another is a translation. */
function isAmongOwnClasses(test: Binary, owner: Term): boolean {
  const isForOwnClass = (each: Question): boolean => each.kind === "class" && each.isOwn === true;
  return testsIn(controlledBy(test).otherwise, owner).every(
    (later) =>
      isShapeTest(conditionOf(later, owner)) ||
      questionsIn(conditionOf(later, test.left)).every(isForOwnClass),
  );
}
