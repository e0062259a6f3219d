// Whether a check misses the error that it wants, because that arrives wrapped. In doubt it does not.

import { builtinError } from "../src/code-index/types/lineage.js";
import { weakMemo } from "../src/collections/memo.js";
import {
  answerOf,
  type Arrival,
  arrivalsAt,
  bareArrival,
  meets,
  type Raised,
  type Wrap,
} from "../src/errors/arrivals/arrivals.js";
import { isSameError, looksAtCause, variableBehind } from "../src/errors/checks/aliases.js";
import { comparisonAt, type OuterCheck } from "../src/errors/checks/comparisons.js";
import {
  type Condition,
  isMet,
  isSpecific,
  type Question,
  questionsIn,
} from "../src/errors/checks/condition.js";
import { conditionAt, conditionOf, conditionOfCheck } from "../src/errors/checks/read-condition.js";
import { branchesOf } from "../src/syntax/branches.js";
import { ts } from "../src/syntax/compiler.js";
import { walk } from "../src/syntax/nodes.js";
import { type Binding, scopeOf } from "../src/syntax/scope.js";

/** The arrivals that a check is known to want and to miss. Those that `is` and `as` would find come first. */
export function missesOf(check: OuterCheck): Arrival[] {
  const asked = askedBy(check);
  const wants = questionsIn(asked).filter((each) => !each.negated && !each.isDeep && isSpecific(each));
  const variable = variableBehind(check.error);
  if (wants.length === 0 || !variable || looksAtCause(variable)) return [];
  const isWanted = (origin: Raised): boolean =>
    wants.some((each) => answerOf(each, origin)) && mayMeet(asked, origin);
  return arrivalsAt(check.error, isWanted)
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
    each.kind === "class" && each.key !== "SyntaxError" && builtinError.test(each.key);
  const mayMatch = (origin: Raised): boolean => mayMeet(asked, origin);
  return (
    !questionsIn(asked).some(isOfEngine) &&
    arrivalsAt(check.error, mayMatch).every(({ wraps }) => wraps.length > 0)
  );
}

export function askedBy(check: OuterCheck): Condition {
  return conditionOfCheck({ ...check, negated: false });
}

export function mayMeet(asked: Condition, origin: Raised): boolean {
  return meets(asked, bareArrival(origin), () => true);
}

/** Whether `is` and `as` can't get past a wrap. */
export function isBroken({ isUnlinked, unfollowed }: Wrap): boolean {
  return isUnlinked === true || unfollowed !== undefined;
}

/** Whether a wrapped error gets to a check and fails it, with no other test of the handler's there for it. */
function isMissed(arrival: Arrival, { node, error }: OuterCheck, asked: Condition): boolean {
  if (meets(asked, arrival, ({ kind }) => kind !== "unrelated")) return false;
  const passed = conditionAt(node, error);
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
  const beside = questionsIn(conditionOf(branchesOf(node).condition, error));
  return (
    reaches &&
    !beside.some(mayCatchIt) &&
    ![...beside, ...questionsAbout(variableBehind(error)!)].some(isForWrapper)
  );
}

/** All that a handler asks of its error. */
const questionsAbout = weakMemo((variable: Binding): Question[] => {
  const questions: Question[] = [];
  walk(scopeOf(variable), (node) => {
    const test = ts.isIfStatement(node)
      ? node.expression
      : ts.isConditionalExpression(node)
        ? node.condition
        : undefined;
    const check = ts.isSwitchStatement(node) ? comparisonAt(node) : undefined;
    if (test) questions.push(...questionsIn(conditionOf(test, variable.name)));
    else if (check && isSameError(check.error, variable.name))
      questions.push(...questionsIn(conditionOfCheck(check)));
  });
  return questions;
});
