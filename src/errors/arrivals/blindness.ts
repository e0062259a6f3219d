// Whether a check misses the error that it wants, because that arrives wrapped. In doubt it does not.

import { allUsesOf, functionName } from "../../code-index/callers.js";
import { weakMemo } from "../../collections/memo.js";
import { branchesOf } from "../../syntax/branches.js";
import { ts } from "../../syntax/compiler.js";
import { callOf, isFunction, walk } from "../../syntax/nodes.js";
import { type Binding, scopeOf } from "../../syntax/scope.js";
import { isSameError, looksAtCause, variableBehind } from "../checks/aliases.js";
import { comparisonAt, type OuterCheck } from "../checks/comparisons.js";
import { type Condition, isMet, isSpecific, type Question, questionsIn } from "../checks/condition.js";
import { conditionAt, conditionOf, conditionOfCheck } from "../checks/read-condition.js";
import { errorWord } from "../names.js";
import { rejectedPromise } from "../origins/handlers.js";
import { type Arrival, arrivalsAt, type Flow, meets, unread, type Wrap } from "./flow.js";
import { libraryErrorIn } from "./libraries.js";
import { answerOf, type Raised } from "./raised.js";
import { completeFlow, errorsIn, heldBy, rejectionsOf } from "./throws.js";

/** The path by which the wanted error gets past a check. */
export interface Miss {
  origin: Raised;
  /** Innermost first. */
  wraps: Wrap[];
  /** If not, the wrap may be meant to keep the error from a check that is there for those that come bare. */
  isBug: boolean;
}

/** The miss that matters most, if errmod can show any. `willLink` tells the wraps that are about to get their cause. */
export function missOf(check: OuterCheck, willLink: (wrap: Wrap) => boolean): Miss | undefined {
  const asked = conditionOfCheck({ ...check, negated: false });
  const wants = questionsIn(asked).filter((each) => !each.negated && !each.isDeep && isSpecific(each));
  const variable = variableBehind(check.error);
  if (wants.length === 0 || !variable) return undefined;
  const isWanted = (origin: Raised): boolean =>
    wants.some((each) => answerOf(each, origin)) &&
    meets(asked, { origin, wraps: [], isDoubtful: false }, () => true);
  const arrivals = arrivalsAt(
    completeFlow(check.node, () => sourcesOf(check.error, new Set())),
    isWanted,
  );
  const bare = arrivals.filter(({ wraps }) => wraps.length === 0);

  // A function that is handed errors may have its check for the sake of other callers.
  const isShared =
    ts.isParameter(variable) && isFunction(variable.parent) && functionName(variable.parent) !== undefined;

  const misses = arrivals
    .filter((arrival) => arrival.wraps.length > 0 && !arrival.isDoubtful && isMissed(arrival, check, asked))
    .map((arrival): Miss => {
      const origin = arrival.origin!;
      const wraps = arrival.wraps.map((wrap): Wrap =>
        wrap.unlinkedAt !== undefined && willLink(wrap)
          ? { ...wrap, unlinkedAt: undefined, kind: wrap.kind === "dropped" ? "plain" : wrap.kind }
          : wrap,
      );
      const has = (...kinds: Wrap["kind"][]): boolean => wraps.some(({ kind }) => kinds.includes(kind));
      const mayBeMeant =
        origin.isCommon || has("translation", "dropped")
          ? bare.length > 0
          : (has("plain") || isShared) && bare.some((each) => each.origin);
      return { origin, wraps, isBug: !mayBeMeant };
    });
  // A bug comes first, and of those the one that is nearest to being repaired.
  const rank = ({ isBug, wraps }: Miss): number =>
    isBug ? Number(wraps.some(isBroken)) : wraps.some(({ kind }) => kind === "translation") ? 2 : 3;
  return misses.sort((a, b) => rank(a) - rank(b))[0];
}

/** Whether `is` and `as` can't get past a wrap. */
export function isBroken({ unlinkedAt, unfollowed }: Wrap): boolean {
  return unlinkedAt !== undefined || unfollowed !== undefined;
}

/** The errors that a value may be. For a parameter, those that the function's callers hand it. */
function sourcesOf(error: ts.Expression, seen: Set<Binding>): Flow[] {
  const variable = variableBehind(error);
  if (!variable) return errorsIn(error, []);
  if (seen.size === seen.add(variable).size) return [];
  if (looksAtCause(variable)) return [unread];
  const fn = ts.isParameter(variable) && isFunction(variable.parent) ? variable.parent : undefined;
  if (!fn || functionName(fn) === undefined || libraryErrorIn(error)) return [heldBy(variable, [])];
  if (!errorWord.test(variable.name.text)) return [];
  const index = fn.parameters.indexOf(variable as ts.ParameterDeclaration);
  return allUsesOf(fn).flatMap((use) => {
    const promise = index === 0 ? rejectedPromise(use) : undefined;
    const arg = callOf(use)?.arguments[index];
    if (promise) return rejectionsOf(promise, []);
    return arg ? { from: sourcesOf(arg, seen), passes: conditionAt(arg, arg) } : [];
  });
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
