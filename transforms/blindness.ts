// Whether a check misses the error that it wants, because that arrives wrapped. In doubt it does not.

import { answerOf } from "../src/code-index/arrivals/answers.js";
import { arrivalsAt, mayMeet } from "../src/code-index/arrivals/arrivals.js";
import { mayReach } from "../src/code-index/arrivals/fate.js";
import { type Arrival, meets, outermostOf, type Wrap } from "../src/code-index/arrivals/flow.js";
import { looksAtCause, variableBehind } from "../src/code-index/checks/aliases.js";
import { switchOn } from "../src/code-index/checks/branches.js";
import type { OuterCheck } from "../src/code-index/checks/comparisons.js";
import {
  type Condition,
  isMet,
  isTelling,
  negation,
  type Question,
  questionsIn,
} from "../src/code-index/checks/condition.js";
import { conditionAt, conditionOf } from "../src/code-index/checks/read-condition.js";
import { byPlace } from "../src/code-index/code-index.js";
import type { Constant } from "../src/code-index/constants.js";
import { lazy, weakMemo } from "../src/collections/memo.js";
import { conditionAround, declaredName, isUnary, termsIn } from "../src/facts/reading.js";
import type { Func, Variable } from "../src/facts/terms.js";
import { builtinErrors } from "../src/known/names.js";
import { engineWords, systemName } from "../src/known/texts.js";
import { wordsOf } from "../src/syntax/spelling.js";
import { type Asking, askingOf } from "./askings.js";

/** The arrivals that a check is known to want and to miss. Those that `is` and `as` would find come first. */
export function missesOf(asking: Asking): Arrival[] {
  const { asked, error } = asking;
  const variable = variableBehind(error);
  if (wantsOf(asked).length === 0 || !variable || looksAtCause(variable)) return [];
  const branch = lazy(() => branchOf(asking));
  return arrivalsAt(error, { asked, isSure: true })
    .filter(({ origin, wraps, isDoubtful }) => wraps.length > 0 && !isDoubtful && mayMeet(branch(), origin))
    .filter((arrival) => isMissed(arrival, asking))
    .sort((a, b) => Number(a.wraps.some(isBroken)) - Number(b.wraps.some(isBroken)));
}

/** All that the condition around a check asks of the errors that it is after. */
export function branchOf({ test, error, negated = false }: Asking): Condition {
  const whole = conditionAround(test);
  for (let part = test; part !== whole; part = part.parent!) negated = negated !== isUnary(part.parent, "!");
  const asked = conditionOf(switchOn(test) ?? whole, error);
  return negated ? negation(asked) : asked;
}

/** What a condition asks of the outer error, to tell one kind from others. */
export function wantsOf(asked: Condition): Question[] {
  return questionsIn(asked).filter((each) => !each.negated && !each.isDeep && isTelling(each));
}

/** The miss that is a bug: the check can never match, or a library's wrap blinds it. */
export const bugOf = weakMemo((asking: Asking): Arrival | undefined => {
  // An error of another class, with a sentence of its own, is meant to hide the words of the one inside.
  const rewords = ({ kind, raised }: Wrap): boolean =>
    kind === "translation" && wordsOf(String(raised.fields.get("message") ?? "")).length > 2;
  const misses = missesOf(asking).filter(({ wraps }) => !(wantsOnlyText(asking) && wraps.some(rewords)));
  const isBlinded = (miss: Arrival): boolean =>
    miss.wraps.some(({ raised }) => raised.library) && !sortsByText(asking) && !isForAnother(asking, miss);
  return misses[0] && isDead(asking, misses[0]) ? misses[0] : misses.find(isBlinded);
});

/** Whether the check works for the errors of another library, and so was written for those. */
function isForAnother({ error, asked }: Asking, { origin }: Arrival): boolean {
  return arrivalsAt(error, { asked, isSure: true }).some(
    (each) => each.wraps.length === 0 && each.origin.library && each.origin.library !== origin.library,
  );
}

/** A function that sorts all errors by their words has many that are meant for none in particular. */
function sortsByText(asking: Asking): boolean {
  const { role, parent } = variableBehind(asking.error) ?? {};
  return role === "parameter" && declaredName(parent as Func) !== undefined && wantsOnlyText(asking);
}

function isDead(asking: Asking, { origin, wraps }: Arrival): boolean {
  const wants = wantsOf(asking.asked);
  const own = origin.library ? undefined : wants.filter((each) => answerOf(each, origin));
  const counts = ({ origin: other }: Arrival): boolean => {
    const isWrapper = wraps.some(
      ({ raised }) => byPlace(raised, other) === 0 && raised.library === other.library,
    );
    if (other.isComputed || isWrapper) return false;
    // A sentence of the project's is in no other message by chance.
    if (own?.every(isSentence)) return wants.some((each) => answerOf(each, other));
    return !(own?.every(isCoined) && (other.unread === "dependency" || other.library));
  };
  return !mayBeOfEngine(asking.asked) && !passingOf(asking).some(counts);
}

function isSentence(question: Question): boolean {
  const texts =
    question.kind === "text"
      ? question.texts
      : question.kind === "field" && isOfMessage(question) && question.values;
  return !!texts && texts.every((text) => wordsOf(String(text)).length > 2);
}

/** Whether a question is after a class or a code that no dependency would use. */
function isCoined(question: Question): boolean {
  if (question.kind !== "field") return "key" in question && question.from !== "";
  return (
    !isOfMessage(question) &&
    question.values!.every((value) => typeof value === "string" && !systemName.test(value))
  );
}

/** The arrivals that may get to a check and pass it. */
export function passingOf({ test, error, asked }: Asking): Arrival[] {
  return arrivalsAt(error, { asked }).filter(
    (each) =>
      !(each.origin.isUnlikely && each.wraps.length === 0) &&
      meets(asked, each, () => true) &&
      mayReach(test, error, each) &&
      // The wrapper is an arrival of its own, which answers for all but the text that it shows.
      (each.wraps.length === 0 || (!each.origin.isUnlikely && wantsOf(asked).some(isOfMessage))),
  );
}

export function wantsOnlyText({ asked }: Asking): boolean {
  return wantsOf(asked).every(isOfMessage);
}

function isOfMessage(question: Question): boolean {
  return question.kind === "text" || (question.kind === "field" && question.field === "message");
}

/** The engine throws its own errors from any expression. */
export function mayBeOfEngine(asked: Condition): boolean {
  const isItsName = (name: Constant): boolean => name !== "SyntaxError" && builtinErrors.has(String(name));
  return questionsIn(asked).some((each) => {
    if (each.kind === "class") return isItsName(each.key);
    if (each.kind === "text") return (each.texts ?? each.pattern)?.some((text) => engineWords.test(text));
    return each.kind === "field" && each.field === "name" && each.values?.some(isItsName);
  });
}

export function askedBy(check: OuterCheck): Condition {
  return askingOf(check).asked;
}

/** Whether `is` and `as` can't get past a wrap. */
export function isBroken({ isUnlinked, unfollowed }: Wrap): boolean {
  return isUnlinked === true || unfollowed !== undefined;
}

/** Whether an error gets to a check and fails it, with no other test of the handler's there for it. */
export function isMissed(arrival: Arrival, { test, error, asked }: Asking): boolean {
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
  const wrapper = outermostOf(arrival);
  const mayCatchIt = (each: Question): boolean =>
    (each.isDeep || each.kind === "text" || each.kind === "unknown") &&
    meets({ ...each, negated: false }, arrival, () => true);
  const isForWrapper = (each: Question): boolean =>
    isTelling(each) &&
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
    const asks = test ?? (term.kind === "switch" ? term : undefined);
    return asks ? questionsIn(conditionOf(asks, variable)) : [];
  }),
);
