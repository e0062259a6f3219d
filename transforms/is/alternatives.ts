// The texts that one condition accepts are one sentinel, if the code has a name for that condition.

import { controlledBy, termsRunIn } from "../../src/code-index/checks/branches.js";
import { messageReadOf } from "../../src/code-index/checks/error-text.js";
import { keyOfPredicate, type Predicate } from "../../src/code-index/checks/predicate.js";
import { isCapitalised } from "../../src/code-index/constants.js";
import { groupBy } from "../../src/collections/grouping.js";
import { statesCondition } from "../../src/edits/sentinel-names.js";
import {
  ancestorOf,
  conditionAround,
  contains,
  declaredName,
  enclosingFunction,
  isBinary,
  isClass,
  isUnary,
  literalText,
  nameOf,
  sameValue,
  termsIn,
} from "../../src/facts/reading.js";
import type { Entry, Term, Variable } from "../../src/facts/terms.js";
import { builtinErrors } from "../../src/known/names.js";
import { claimingVerbs, smallWords, stateWord, vagueWords } from "../../src/known/words.js";
import { escapePattern } from "../../src/syntax/literals.js";
import { wordsOf } from "../../src/syntax/spelling.js";
import { textChecksOf } from "./boundary.js";
import { isNodeCode } from "./predicates.js";

/** What the code calls a condition: the constant that holds its texts, the variable for its result, or its function. */
export function nameOfCondition(
  whole: Term,
  error: Term,
  list: Term | undefined,
  negated: boolean,
): string | undefined {
  const listed =
    list &&
    ancestorOf(list, (each) => each.kind === "variable" || (each.kind === "entry" && isClass(each.parent)));
  const condition = conditionAround(whole);
  const { parent } = condition;
  const fn = enclosingFunction(condition);
  const isAnswer = fn?.results.every((each) => contains(each, whole) || isLiteral(each, false));
  const isOfError = (term: Term): boolean =>
    termsIn(term).some((each) => sameValue(messageReadOf(each)?.error ?? each, error));
  // With `&& process.platform === "darwin"`, the name says more than the text does.
  const hasOthers = termsRunIn(condition).some(
    (each) =>
      !contains(whole, each) &&
      (isBinary(each, "||") || (isBinary(each, "&&") && ![each.left, each.right].every(isOfError))),
  );
  const named = parent?.kind === "variable" ? parent.name : isAnswer ? declaredName(fn!) : undefined;
  const asked = negated || hasOthers || isUnary(whole.parent, "!") ? undefined : named;
  const holder = listed && !contains(listed, whole) ? (listed as Variable | Entry).name : undefined;
  return claimOf(asked) ?? meaningIn(holder);
}

/** What a function is named for, if these texts are the only ones on which it says yes. It may have other grounds too. */
export function nameOfGuard(whole: Term, error: Term, negated: boolean): string | undefined {
  const fn = enclosingFunction(whole);
  if (!fn || negated || isUnary(whole.parent, "!")) return undefined;
  const saysYes =
    fn.results.includes(conditionAround(whole)) ||
    fn.results.some(
      (each) => isLiteral(each, true) && each.guard?.test === conditionAround(whole) && each.guard.holds,
    );
  const isAlone = textChecksOf(error).every((each) => contains(whole, each));
  return saysYes && isAlone ? claimOf(declaredName(fn)) : undefined;
}

function isLiteral(term: Term, value: boolean): boolean {
  return term.kind === "literal" && term.value === value;
}

/** What a name such as `isLocked` or `needsSignature` says of an error. */
function claimOf(name: string | undefined): string | undefined {
  const [verb = "", ...rest] = wordsOf(name ?? "");
  if (claimingVerbs.has(verb) && rest.length > 0) return [verb, ...rest].join("_").toUpperCase();
  return meaningIn(/^_?(?:is|has|was|looksLike|indicates|should(?=Retry))([A-Z].*)/.exec(name ?? "")?.[1]);
}

/** The name of the constant that holds a text, if it says what that means. */
export function nameOfText(needle: Term): string | undefined {
  const name = nameOf(needle);
  const words = meaningIn(name)?.split("_") ?? [];
  // A local's one word, as in `wanted`, more often tells its part in the code.
  if (!namesCondition(name) || (words.length < 2 && !isCapitalised(name))) return undefined;
  return name === name.toUpperCase() ? name : words.join("_");
}

/** What a branch answers with, which names the condition if nothing else does. */
export function nameOfResult(whole: Term, negated: boolean): string | undefined {
  const [branch] = negated ? [] : controlledBy(whole).passed;
  const { terms, forks } = whole.file;
  const last = branch && terms[branch.id];
  if (
    !isUnary(last, "return", "throw") ||
    termsIn(branch!).some((each) => (forks.get(each)?.end ?? 0) > last.id)
  )
    return undefined;
  const value = last.operand;
  const isMade = value.kind === "call" && value.isNew;
  const name = isMade ? nameOf(value.callee) : value.kind === "member" ? value.name : literalText(value);
  if (!name || !/^[a-z][\w-]{2,30}$/i.test(name) || builtinErrors.has(name)) return undefined;
  // `AppError` and `Category.TASK` are given to all kinds of things.
  return namesCondition(name) ? meaningIn(name) : undefined;
}

function meaningIn(name: string | undefined): string | undefined {
  return (
    wordsOf(name ?? "")
      .filter((word) => !vagueWords.has(word))
      .join("_")
      .toUpperCase() || undefined
  );
}

/** One predicate for those that one pattern can stand for. `staysApart` are those that have to keep their own. */
export function merged(
  predicates: Predicate[],
  name: string | undefined,
  staysApart: (each: Predicate) => boolean,
): Predicate[] {
  const partsOf = ({ text, message }: Predicate): [source: string, flags: string] =>
    typeof text === "string"
      ? [text.slice(1, text.lastIndexOf("/")), text.slice(text.lastIndexOf("/") + 1)]
      : [escapePattern(message), ""];
  // A reference to a group would count the groups of the other texts too.
  const isPlain = (each: Predicate): boolean =>
    each.text !== undefined &&
    each.code === undefined &&
    !/\\[1-9k]|\(\?<\w/.test(partsOf(each)[0]) &&
    !staysApart(each);
  const groups = [
    ...groupBy(predicates, (each) =>
      isPlain(each) ? `${partsOf(each)[1]} ${each.strings === true}` : each,
    ).values(),
  ];
  return groups.flatMap(([first, ...others]): Predicate | Predicate[] => {
    const all = [...new Map([first!, ...others].map((each) => [keyOfPredicate(each), each])).values()];
    const given = groups.length === 1 && first!.text ? name : undefined;
    if (all.length === 1) return { ...first!, constant: first!.constant ?? given };
    const constant = given ?? sharedName(all);
    if (!constant && all.length <= maxListed) return all;
    const text = `/${all.map((each) => partsOf(each)[0]).join("|")}/${partsOf(first!)[1]}`;
    const { message } = all.find((each) => /\p{L}/u.test(each.message) && !isCommonWord(each)) ?? first!;
    const { strings, isOuter } = first!;
    return {
      message,
      text,
      strings,
      isOuter,
      meetsNoString: all.every((each) => each.meetsNoString),
      constant,
    };
  });
}

/** Each text or code of a list with no name gets a call of its own, and more than these read worse than the list. */
export const maxListed = 3;

/** The words that all the texts have, if those say what is wrong. */
function sharedName(all: Predicate[]): string | undefined {
  const texts = all.map(({ message }) => wordsOf(message.replace(/n['\u2019]t\b/g, " not")));
  const [first = [], ...others] = texts;
  if (new Set(texts.map(soundOf)).size === 1 && statesCondition(first.join(" ")))
    return first.join("_").toUpperCase();
  const shared = first.filter((word) => others.every((words) => words.includes(word)));
  const isOfItsOwn = !shared.every((word) => smallWords.has(word)) && statesCondition(shared.join(" "));
  return isOfItsOwn && namesCondition(shared.join("_")) ? shared.join("_").toUpperCase() : undefined;
}

/** The same for the spellings of one phrase, such as "timed out" and "timeout", or "canceled" and "cancelled". */
function soundOf(words: string[]): string {
  return words
    .map((word) => word.replace(/(?<=e)d$/, ""))
    .join("")
    .replace(/(.)\1/g, "$1");
}

/** Whether a name says more than what kind of thing has failed, as `VERSION_ERROR` does not. */
function namesCondition(name: string): boolean {
  const words = wordsOf(meaningIn(name) ?? "");
  return words.length > 1 || stateWord.test(words[0] ?? "");
}

/** Whether a predicate searches for one plain word that names a thing, or for small words alone. */
export function isCommonWord({ message, text, code, constant }: Predicate): boolean {
  if (
    constant ||
    code !== undefined ||
    !/^[A-Za-z][a-z ]*$|^[A-Z]{2,3}$/.test(message) ||
    (text !== true && text !== `/${message}/i`)
  )
    return false;
  const words = message.toLowerCase().trim().split(" ");
  const [only = ""] = words;
  return (
    words.every((word) => smallWords.has(word)) ||
    (words.length === 1 && !stateWord.test(only) && !isNodeCode(only.toUpperCase()))
  );
}
