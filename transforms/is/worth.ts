// Whether a sentinel would say more than the search that it replaces. One that only moves a substring does not.

import { producersAt, wrapHiding } from "../../src/code-index/arrivals/own-throws.js";
import { variableBehind } from "../../src/code-index/checks/aliases.js";
import { messageReadOf } from "../../src/code-index/checks/error-text.js";
import { isPlainText, literalOfPattern, type Predicate } from "../../src/code-index/checks/predicate.js";
import { searchesAt } from "../../src/code-index/checks/searches.js";
import { placeOf, surroundingsOf } from "../../src/code-index/code-index.js";
import { constantText } from "../../src/code-index/constants.js";
import type { Construction } from "../../src/code-index/constructions/construction.js";
import { filesSaying } from "../../src/code-index/constructions/holders.js";
import { predicateOf } from "../../src/code-index/constructions/sentinels.js";
import { groupBy } from "../../src/collections/grouping.js";
import { statesCondition } from "../../src/edits/sentinel-names.js";
import type { Outcome, Reach, Refusal, TransformOptions } from "../../src/edits/site.js";
import { conditionAround, contains } from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { termOf } from "../../src/module/module.js";
import { wordsOf } from "../../src/syntax/spelling.js";
import { isCommonWord } from "./alternatives.js";

/** Why the check at `test` is left, if one of its sentinels would not be worth its lines. */
export function whyNotWorth(
  predicates: Predicate[],
  test: Term,
  error: Term,
  options: TransformOptions & Reach,
): Refusal | undefined {
  const judged = predicates.filter((each) => !isNamed(each, options));
  if (judged.some(isCommonWord)) return { reason: "common-word" };
  if (judged.some(isMixed))
    return { reason: "unnamed-condition", detail: "Its texts have no name in common." };
  const isLinkable = (producer: Construction): boolean => !wrapHiding(producer, error);
  const isWorth = (each: Predicate): boolean =>
    statesCondition(each.message) ||
    isSharedPhrase(each.message, test) ||
    (isPlainText(each) && producersAt(error, each.message).some(isLinkable));
  // With --widen a check gains the causes, which is worth any fit name.
  return options.widen || judged.every(isWorth) ? undefined : { reason: "unnamed-condition" };
}

/** Whether the code, or the configuration, has a name for what is searched for. */
function isNamed(predicate: Predicate, { hasSentinelFor }: Reach): boolean {
  const { text, constant, message } = predicate;
  return !text || constant !== undefined || (isPlainText(predicate) && hasSentinelFor(message));
}

/** One text's words would misname a mixed lot. */
function isMixed({ text }: Predicate): boolean {
  return typeof text === "string" && text.replace(/\\.|\([^)]*\)|\[[^\]]*\]/g, "").split("|").length > 2;
}

/** Fewer words that state no condition, as "API key", are keywords however many checks look for them. */
const phraseLength = 3;

/** Whether another check of the package looks for a phrase, by itself or with a sentinel. */
function isSharedPhrase(text: string, test: Term): boolean {
  const { index } = surroundingsOf(test);
  const isIt = (needle: Term): boolean =>
    (needle.kind === "pattern" ? literalOfPattern(needle.source) : constantText(needle)) === text;
  const asksForIt = (call: Call): boolean => {
    const declared = predicateOf(call);
    if (declared) return declared.message === text && !String(declared.text).includes("|");
    return searchesAt(call).some((each) => each.needles.some(isIt) && messageReadOf(each.text));
  };
  return (
    wordsOf(text).length >= phraseLength &&
    filesSaying(text, test)
      .flatMap((path) => index.factsOf(path)?.calls ?? [])
      .some((call) => !contains(conditionAround(test), call) && asksForIt(call))
  );
}

/** A handler with this many checks of one message sorts errors by their words. */
const sortingChecks = 3;

/** Such a handler is converted whole or not at all. One `is` among its searches would only be another style. */
export function amongKeywords(outcomes: Outcome[], reach: Reach): Outcome[] {
  // A named check is converted in any case, so it must not count: a second run would not see it.
  const isUnnamed = ({ predicates }: Outcome): boolean => !predicates?.every((each) => isNamed(each, reach));
  const ofError = groupBy(outcomes.filter(isUnnamed), ({ tested }) => tested && variableBehind(tested));
  return outcomes.map((outcome) => {
    const { node, tested, predicates } = outcome;
    const variable = tested && variableBehind(tested);
    if (!variable || !predicates || !isUnnamed(outcome)) return outcome;
    const all = ofError.get(variable)!;
    const left = all.find(({ reason }) => reason);
    if (!left || new Set(all.map((each) => conditionAround(termOf(each.node)))).size < sortingChecks)
      return outcome;
    const { line } = placeOf(termOf(left.node));
    return { node, reason: "among-keywords", detail: `The first that stays is on line ${line}.` };
  });
}
