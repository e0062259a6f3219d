// The texts that one condition accepts are one sentinel, which is named as the code names that condition.

import { controlledBy, termsRunIn } from "../../src/code-index/checks/branches.js";
import { keyOfPredicate, type Predicate } from "../../src/code-index/checks/predicate.js";
import { groupBy } from "../../src/collections/grouping.js";
import type { ReasonId } from "../../src/edits/reasons.js";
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
  termsIn,
} from "../../src/facts/reading.js";
import type { Entry, Term, Variable } from "../../src/facts/terms.js";
import { builtinErrors } from "../../src/known/names.js";
import { smallWords, stateWord, vagueWords } from "../../src/known/words.js";
import { escapePattern } from "../../src/syntax/literals.js";
import { wordsOf } from "../../src/syntax/spelling.js";
import { isNodeCode } from "./predicates.js";

/** What the code calls a condition: the constant that holds its texts, the variable for its result, or its function. */
export function nameOfCondition(whole: Term, list: Term | undefined, negated: boolean): string | undefined {
  const listed =
    list &&
    ancestorOf(list, (each) => each.kind === "variable" || (each.kind === "entry" && isClass(each.parent)));
  const condition = conditionAround(whole);
  const { parent } = condition;
  const fn = enclosingFunction(condition);
  const isAnswer = fn?.results.every(
    (each) => contains(each, whole) || (each.kind === "literal" && each.value === false),
  );
  const hasOthers = termsRunIn(condition).some((each) => isBinary(each, "||") && !contains(whole, each));
  const named = parent?.kind === "variable" ? parent.name : isAnswer ? declaredName(fn!) : undefined;
  const asked = negated || hasOthers || isUnary(whole.parent, "!") ? undefined : named;
  const holder = listed && !contains(listed, whole) ? (listed as Variable | Entry).name : undefined;
  return meaningIn(/^_?(?:is|has|was|looksLike)([A-Z].*)/.exec(asked ?? "")?.[1] ?? holder);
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
  // A class with a one-word name, as `AppError`, is thrown for all kinds of things.
  return isMade && !namesCondition(name) ? undefined : meaningIn(name);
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
  return groups.map(([first, ...others]): Predicate => {
    const all = [...new Map([first!, ...others].map((each) => [keyOfPredicate(each), each])).values()];
    const constant = (groups.length === 1 && first!.text ? name : undefined) ?? first!.constant;
    if (all.length === 1) return { ...first!, constant: first!.constant ?? constant };
    const text = `/${all.map((each) => partsOf(each)[0]).join("|")}/${partsOf(first!)[1]}`;
    const { message } = all.find((each) => /\p{L}/u.test(each.message) && !isCommonWord(each)) ?? first!;
    const isVague = !constant && all.every(isCommonWord);
    return {
      message,
      text,
      strings: first!.strings,
      isOuter: first!.isOuter,
      meetsNoString: all.every((each) => each.meetsNoString),
      constant: constant ?? (isVague ? undefined : sharedName(all)),
      isVague,
    };
  });
}

/** The words that all the texts have. If they have none and are two short ones, the words of both. */
function sharedName(all: Predicate[]): string | undefined {
  const [first = [], ...others] = all.map(({ message }) =>
    wordsOf(message.replace(/n['\u2019]t\b/g, " not")),
  );
  const shared = first.filter((word) => others.every((words) => words.includes(word)));
  const both = [...first, "or", ...others[0]!];
  const isOfItsOwn =
    shared.length > 1
      ? !shared.every((word) => smallWords.has(word))
      : stateWord.test(shared[0] ?? "") && !smallWords.has(shared[0]!);
  return (
    (isOfItsOwn ? shared : others.length === 1 && both.length <= 5 && both.join("").length < 30 ? both : [])
      .join("_")
      .toUpperCase() || undefined
  );
}

/** Whether a name says more than what kind of thing has failed, as `VERSION_ERROR` does not. */
export function namesCondition(name: string): boolean {
  const words = wordsOf(meaningIn(name) ?? "");
  return words.length > 1 || stateWord.test(words[0] ?? "");
}

/** Whether a predicate searches for one plain word that names a thing, or for small words alone. */
function isCommonWord({ message, text, code, constant, isVague }: Predicate): boolean {
  if (isVague) return true;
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

/** Why the checks for some predicates are left, if a sentinel for one would have no fit name. */
export function whyUnnamed(predicates: Predicate[]): ReasonId | undefined {
  if (predicates.some(isCommonWord)) return "common-word";
  // One text's words would misname a mixed lot.
  const isMixed = ({ text, constant }: Predicate): boolean =>
    !constant &&
    typeof text === "string" &&
    text.replace(/\\.|\([^)]*\)|\[[^\]]*\]/g, "").split("|").length > 2;
  return predicates.some(isMixed) ? "unnamed-condition" : undefined;
}
