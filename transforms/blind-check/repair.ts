// Whether a blind check may search the error's tree: it must gain only the errors that it was written for.

import { arrivalsAt } from "../../src/code-index/arrivals/arrivals.js";
import type { Arrival } from "../../src/code-index/arrivals/flow.js";
import { controlledBy } from "../../src/code-index/checks/branches.js";
import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { anyOf, isSpecific, questionsIn } from "../../src/code-index/checks/condition.js";
import { laterQuestions } from "../../src/code-index/checks/ladders.js";
import { isKeptForLater, needsItself, usesAmong } from "../../src/code-index/checks/needs.js";
import { conditionOf } from "../../src/code-index/checks/read-condition.js";
import type { Reach, Refusal } from "../../src/edits/site.js";
import { conditionAround } from "../../src/facts/reading.js";
import { askedBy, isBroken } from "../blindness.js";
import { placeName, takesFromLater, translationAt } from "../gains.js";
import { missingLink } from "../widening.js";

export function whyNotRepaired(check: OuterCheck, miss: Arrival, reach: Reach): Refusal | undefined {
  const { test, error, negated, kind } = check;
  // The alternatives of one condition may share their edit.
  const beside = questionsIn(conditionOf(conditionAround(test), error)).filter(isSpecific);
  const own = askedBy(check);
  const isAlone = beside.length === 1 && !("parts" in own);
  const asked = isAlone ? own : anyOf([own, ...beside.map((each) => ({ ...each, negated: false }))]);
  const translation = translationAt(error, asked, reach);
  if (translation) return translation;
  const broken = miss.wraps.findLast(isBroken);
  if (broken) return missingLink(broken, reach);

  const holders = arrivalsAt(error, { asked });
  const places = new Set(holders.flatMap(({ origin }) => (origin.isCommon ? placeName(origin, reach) : [])));
  if (places.size > 1)
    return { reason: "translated", detail: `${[...places].slice(0, 2).join(" and ")} can both fail so.` };

  const control = controlledBy(test, negated);
  if (takesFromLater(holders, laterQuestions(control.otherwise, error))) return { reason: "later-check" };

  // `as` hands the branch what it finds, and `is` can't.
  const isGiven = kind === "class" || kind === "guard";
  const needsOuter = !isGiven && usesAmong(control.passed, error).some(needsItself);
  return needsOuter || isKeptForLater(test, error, negated)
    ? { reason: "outer-error", detail: "The code goes on to use the error that was tested." }
    : undefined;
}
