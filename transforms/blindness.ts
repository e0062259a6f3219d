// Whether a check misses the error that it wants, because that arrives wrapped. In doubt it does not.

import { arrivalsAt } from "../src/code-index/arrivals/arrivals.js";
import { type Arrival, meets, type Wrap } from "../src/code-index/arrivals/flow.js";
import { answerOf } from "../src/code-index/arrivals/raised.js";
import { isSameError, looksAtCause, variableBehind } from "../src/code-index/checks/aliases.js";
import { comparisonAt, type OuterCheck } from "../src/code-index/checks/comparisons.js";
import {
  type Condition,
  isMet,
  isSpecific,
  type Question,
  questionsIn,
} from "../src/code-index/checks/condition.js";
import { conditionAt, conditionOf, conditionOfCheck } from "../src/code-index/checks/read-condition.js";
import { weakMemo } from "../src/collections/memo.js";
import { conditionAround, isUnary, termsIn } from "../src/facts/reading.js";
import type { Variable } from "../src/facts/terms.js";
import { builtinErrors } from "../src/known/names.js";

/** The arrivals that a check is known to want and to miss. Those that `is` and `as` would find come first. */
export function missesOf(check: OuterCheck): Arrival[] {
  const asked = askedBy(check);
  const wants = questionsIn(asked).filter((each) => !each.negated && !each.isDeep && isSpecific(each));
  const variable = variableBehind(check.error);
  if (wants.length === 0 || !variable || looksAtCause(variable)) return [];
  return arrivalsAt(check.error, { asked, isSure: true })
    .filter((arrival) => arrival.wraps.length > 0 && !arrival.isDoubtful && isMissed(arrival, check, asked))
    .sort((a, b) => Number(a.wraps.some(isBroken)) - Number(b.wraps.some(isBroken)));
}

/** The miss that is a bug: the check can never match, or a library's wrap blinds it. */
export function bugOf(check: OuterCheck): Arrival | undefined {
  const misses = missesOf(check);
  const blinded = misses.find(({ wraps }) => wraps.some(({ raised }) => raised.library));
  return misses[0] && (isDead(check) ? misses[0] : blinded);
}

function isDead(check: OuterCheck): boolean {
  const asked = askedBy(check);
  // The engine throws its own kinds of error from any expression.
  const isOfEngine = (each: Question): boolean =>
    each.kind === "class" && each.key !== "SyntaxError" && builtinErrors.has(each.key);
  return (
    !questionsIn(asked).some(isOfEngine) &&
    arrivalsAt(check.error, { asked }).every(({ wraps }) => wraps.length > 0)
  );
}

export function askedBy(check: OuterCheck): Condition {
  return conditionOfCheck({ ...check, negated: false });
}

/** Whether `is` and `as` can't get past a wrap. */
export function isBroken({ isUnlinked, unfollowed }: Wrap): boolean {
  return isUnlinked === true || unfollowed !== undefined;
}

/** Whether a wrapped error gets to a check and fails it, with no other test of the handler's there for it. */
function isMissed(arrival: Arrival, check: OuterCheck, asked: Condition): boolean {
  const { test, error } = check;
  if (meets(asked, arrival, ({ kind }) => kind !== "unrelated")) return false;
  const passed = conditionAt(test, error);
  // A test of the error's shape only serves the check.
  const reaches = isMet(
    passed,
    (each) => (each.kind === "has" && !each.negated) || meets(each, arrival, () => true),
  );
  const needed = questionsIn(passed)
    .filter(({ negated }) => !negated)
    .map((each) => JSON.stringify(each));
  const wrapper = arrival.wraps.at(-1)!.raised;
  const mayCatchIt = (each: Question): boolean =>
    (each.isDeep || each.kind === "text" || each.kind === "unknown") &&
    meets({ ...each, negated: false }, arrival, () => true);
  const isForWrapper = (each: Question): boolean =>
    (isSpecific(each) || each.kind === "text") &&
    !needed.includes(JSON.stringify({ ...each, negated: undefined })) &&
    answerOf(each, wrapper) === true;
  const beside = questionsIn(conditionOf(conditionAround(test), error));
  return (
    reaches &&
    !beside.some(mayCatchIt) &&
    ![...beside, ...questionsAbout(variableBehind(error)!)].some(isForWrapper)
  );
}

/** All that a handler asks of its error. */
const questionsAbout = weakMemo((variable: Variable): Question[] =>
  (variable.parent ? termsIn(variable.parent) : variable.file.terms).flatMap((term) => {
    const test = isUnary(term, "if") ? term.operand : term.kind === "choice" ? term.test : undefined;
    const check = term.kind === "switch" ? comparisonAt(term) : undefined;
    if (test) return questionsIn(conditionOf(test, variable));
    return check && isSameError(check.error, variable) ? questionsIn(conditionOfCheck(check)) : [];
  }),
);
