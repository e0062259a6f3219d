// Whether a blind check may search the error's tree: it must gain only the errors that it was written for.

import type { Arrival } from "../../src/code-index/arrivals/flow.js";
import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { anyOf, isSpecific, questionsIn } from "../../src/code-index/checks/condition.js";
import { conditionOf } from "../../src/code-index/checks/read-condition.js";
import type { Reach, Refusal } from "../../src/edits/site.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { branchesOf, controlledBy } from "../../src/syntax/branches.js";
import { ts } from "../../src/syntax/compiler.js";
import { askedBy, isBroken } from "../blindness.js";
import { holdersAt, placeName, takesFromLater, translated, translationAt } from "../gains.js";
import { controlOfSwitch } from "../is/switches.js";
import { laterQuestions, nodeOfCheck } from "../ladders.js";
import { isKeptForLater, needsItself, usesAmong } from "../outer-branches.js";
import { missingLink } from "../widening.js";

export function whyNotRepaired(check: OuterCheck, miss: Arrival, reach: Reach): Refusal | undefined {
  const { error, negated, kind } = check;
  const node = nodeOfCheck(check);
  // The alternatives of one condition may share their edit.
  const beside = questionsIn(conditionOf(termOf(branchesOf(node).condition), error)).filter(isSpecific);
  const asked = anyOf([askedBy(check), ...beside.map((each) => ({ ...each, negated: false }))]);
  const translation = translationAt(nodeOf(error), asked);
  if (translation) return translated(translation, reach);
  const broken = miss.wraps.findLast(isBroken);
  if (broken) return missingLink(broken, reach);

  const holders = holdersAt(nodeOf(error), asked);
  const places = new Set(holders.flatMap(({ origin }) => (origin.isCommon ? placeName(origin, reach) : [])));
  if (places.size > 1)
    return { reason: "translated", detail: `${[...places].slice(0, 2).join(" and ")} can both fail so.` };

  const control = ts.isSwitchStatement(node.parent)
    ? controlOfSwitch(node.parent)
    : controlledBy(node, negated);
  if (takesFromLater(holders, laterQuestions(control.otherwise, nodeOf(error))))
    return { reason: "later-check" };

  // `as` hands the branch what it finds, and `is` can't.
  const isGiven = kind === "class" || kind === "guard";
  const needsOuter = !isGiven && usesAmong(control.passed, nodeOf(error)).some(needsItself);
  return needsOuter || isKeptForLater(node, nodeOf(error), negated)
    ? { reason: "outer-error", detail: "The code goes on to use the error that was tested." }
    : undefined;
}
