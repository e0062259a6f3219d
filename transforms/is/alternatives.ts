// The texts that one condition accepts are one sentinel, which is named as the code names that condition.

import { keyOfPredicate, type Predicate } from "../../src/code-index/checks/predicate.js";
import { groupBy } from "../../src/collections/grouping.js";
import type { ReasonId } from "../../src/edits/reasons.js";
import { declaredName } from "../../src/facts/reading.js";
import { builtinErrors } from "../../src/known/names.js";
import { termOf } from "../../src/module/module.js";
import { branchesOf, controlledBy } from "../../src/syntax/branches.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { escapePattern } from "../../src/syntax/literals.js";
import {
  bare,
  contains,
  enclosingFunction,
  findOwn,
  isBinary,
  isNot,
  keyOf,
  memberOf,
  nameOf,
  resultsOf,
  statementsIn,
  withCasts,
} from "../../src/syntax/nodes.js";
import { wordsOf } from "../../src/syntax/spelling.js";
import { isNodeCode } from "./predicates.js";

/** What the code calls a condition: the constant that holds its texts, the variable for its result, or its function. */
export function nameOfCondition(
  whole: ts.Expression,
  list: ts.Node | undefined,
  negated: boolean,
): string | undefined {
  const listed =
    list && ts.findAncestor(list, (each) => ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each));
  const { condition } = branchesOf(whole);
  const { parent } = condition;
  const fn = enclosingFunction(condition);
  const isAnswer =
    fn !== undefined &&
    resultsOf(fn)
      .filter((each) => bare(each).kind !== Kind.FalseKeyword)
      .every((each) => contains(each, whole));
  const hasOthers = findOwn(condition, ts.isBinaryExpression).some(
    (each) => isBinary(each, Kind.BarBarToken) && !contains(whole, each),
  );
  const asked =
    negated || hasOthers || isNot(withCasts(whole).parent)
      ? undefined
      : ts.isVariableDeclaration(parent)
        ? keyOf(parent.name)
        : isAnswer
          ? declaredName(termOf(fn))
          : undefined;
  const name =
    /^_?(?:is|has|was|looksLike)([A-Z].*)/.exec(asked ?? "")?.[1] ??
    (listed && !contains(listed, whole) ? keyOf((listed as ts.NamedDeclaration).name) : undefined);
  return meaningIn(name);
}

/** What a branch answers with, which names the condition if nothing else does. */
export function nameOfResult(whole: ts.Expression, negated: boolean): string | undefined {
  const [branch] = negated ? [] : controlledBy(whole).passed;
  const last = branch && ts.isStatement(branch) ? statementsIn(branch).at(-1) : undefined;
  const value =
    last && (ts.isReturnStatement(last) || ts.isThrowStatement(last)) && last.expression
      ? bare(last.expression)
      : undefined;
  if (!value) return undefined;
  const name = ts.isNewExpression(value)
    ? nameOf(value.expression)
    : (keyOf(value) ?? (memberOf(value) && nameOf(value)));
  if (ts.isIdentifier(value) || !/^[a-z][\w-]{2,30}$/i.test(name ?? "") || builtinErrors.has(name!))
    return undefined;
  // A class with a one-word name, as `AppError`, is thrown for all kinds of things.
  return ts.isNewExpression(value) && !namesCondition(name!) ? undefined : meaningIn(name);
}

const vagueWord =
  /^(errors?|err|exceptions?|messages?|msgs?|texts?|patterns?|regexp?s?|re|strings?|substrings?|fragments?|markers?|keywords?|phrases?|signatures?|indicators?|list|known|match(es|ed|ing)?|needles?|like)$/;

function meaningIn(name: string | undefined): string | undefined {
  return (
    wordsOf(name ?? "")
      .filter((word) => !vagueWord.test(word))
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
      ? !shared.every((word) => smallWord.test(word))
      : stateWord.test(shared[0] ?? "") && !smallWord.test(shared[0]!);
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

/** A word that says what state something is in, and so can be a condition by itself. */
const stateWord =
  /(ed|ing|ble|less|out|ort|flow|lock|cancel)$|^(un|in|non|dis|off)[a-z]{4}|^(busy|gone|empty|full|stale|taken|broken|forbidden|conflict|duplicate|quota|circular|corrupt|illegal|down)$/;
const smallWord =
  /^(a|an|the|is|are|was|be|been|to|of|in|on|at|for|must|should|can|cannot|could|not|no|error|failed|invalid|unable|find|such)$/;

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
    words.every((word) => smallWord.test(word)) ||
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
