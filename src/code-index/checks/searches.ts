// The tests of a text. Whether it is an error's is not asked here.
import { weakMemo } from "../../collections/memo.js";
import {
  callOf,
  contains,
  enclosingFunction,
  importedAs,
  isBinary,
  isCondition,
  isExport,
  isNullish,
  isUnary,
  listBehind,
  methodCallOf,
  nameOf,
  passedTo,
  sameValue,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Binary, List, Term, Variable } from "../../facts/terms.js";
import { constantList, constantText } from "../constants.js";
import { allUsesOf } from "../references.js";
import { nameOfShape } from "../types/annotations.js";
import { shapeOf } from "../types/inference.js";
import { present } from "../types/shape.js";
import { termsRunIn } from "./branches.js";
import { fieldReadOf, messageReadOf } from "./error-text.js";

export interface Search {
  /** The whole comparison. Of a `switch`, the value that it goes by. */
  test: Term;
  text: Term;
  /** Any one of them makes a match. */
  needles: readonly Term[];
  kind: "contains" | "equals" | "prefix" | "suffix" | "pattern";
  negated?: boolean;
  /** The code wants the position or the captured text, not only whether there is a match. */
  usesMatch?: boolean;
  /** Through `?.`, missing text does not count as a failed search. */
  tellsMissing?: boolean;
  /** The constant list that the needles are the elements of. */
  list?: List;
}

const methodKinds = new Map<string, Search["kind"]>([
  ["includes", "contains"],
  ["startsWith", "prefix"],
  ["endsWith", "suffix"],
]);

/** The ways to read a term as a search. `a === b` and `a.includes(b)` each have two. */
export function searchesAt(test: Term): Search[] {
  if (test.kind === "switch")
    return test.cases.length > 0
      ? [{ test: test.value, text: test.value, needles: test.cases, kind: "equals" }]
      : [];
  if (isEquality(test)) {
    const { left, right, operator } = test;
    const mayBeText = (side: Term): boolean =>
      side.kind === "literal"
        ? typeof side.value === "string"
        : side.kind !== "unary" || side.operator === "await";
    if (!mayBeText(left) || !mayBeText(right)) return [];
    const common = { test, kind: "equals", negated: operator.startsWith("!") } as const;
    return [
      { ...common, text: left, needles: [right] },
      { ...common, text: right, needles: [left] },
    ];
  }
  const { object, name = "", args: [first, second, third] = [] } = methodCallOf(test) ?? {};
  if (!object || !first) return [];
  const kind = methodKinds.get(name);
  if (kind && second && ["lodash", "lodash-es"].includes(importedAs(object)?.specifier ?? ""))
    return [{ test, text: first, needles: [second], kind, usesMatch: third !== undefined }];

  const inObject = { test, text: object, needles: [first], usesMatch: second !== undefined };
  const byPattern: Search = { test, text: first, needles: [object], kind: "pattern" };
  const inList = name === "includes" || name === "has" ? [membership(test, object, first)] : [];
  if (kind) return [withBooleanTest({ ...inObject, kind }), ...inList];
  switch (name) {
    case "indexOf":
    case "lastIndexOf":
    case "search":
      return [withPositionTest({ ...inObject, kind: name === "search" ? "pattern" : "contains" }, name)];
    case "match":
      return [withMatchTest({ ...inObject, kind: "pattern", usesMatch: false })];
    case "test":
      return [byPattern];
    case "exec":
      return nameOfShape(present(shapeOf(object))) === "RegExp" ? [withMatchTest(byPattern)] : [];
    default:
      return inList;
  }
}

export function isEquality(
  term: Term | undefined,
): term is Binary & { operator: "==" | "===" | "!=" | "!==" } {
  return isBinary(term, "==", "===", "!=", "!==");
}

/** `["a", "b"].includes(text)`. */
function membership(test: Term, among: Term, text: Term): Search {
  // Following a list may read other files, so it is done only for what may be an error's text.
  const list = (messageReadOf(text) ?? fieldReadOf(text)) && constantList(among);
  return { test, text, needles: list?.elements ?? [among], kind: "equals", list };
}

/** A search of a message for the element of a constant list, as one search for all of them. */
export function forEachElement(search: Search): (Search & { element: Variable }) | undefined {
  const [needle, ...others] = search.needles;
  const element = others.length === 0 && !search.usesMatch && !search.list ? variableOf(needle) : undefined;
  const source = element?.uses.length === 1 ? listBehind(element) : undefined;
  const list = source && messageReadOf(search.text) ? constantList(source) : undefined;
  return list && { ...search, needles: list.elements, list, element: element! };
}

/** The searches of a term, also as `texts.some((each) => e.message.includes(each))`. */
export function wholeSearchesAt(test: Term): Search[] {
  const { name, args: [fn] = [] } = methodCallOf(test) ?? {};
  if (name !== "some" || fn?.kind !== "function" || fn.results.length !== 1) return searchesAt(test);
  return searchesAt(fn.results[0]!).flatMap((search) => {
    const whole = forEachElement(search);
    return whole?.element.parent === fn && !whole.negated ? { ...whole, test } : [];
  });
}

/** Takes in a comparison with a boolean, as in `text?.includes("x") ?? false`. */
function withBooleanTest(search: Search): Search {
  const { parent } = search.test;
  if (parent?.kind !== "binary" || parent.left !== search.test) return search;
  const other = parent.right.kind === "literal" ? parent.right.value : undefined;
  if (parent.operator === "??")
    return other === false ? { ...search, test: parent } : { ...search, tellsMissing: true };
  if (!isEquality(parent)) return search;
  if (typeof other !== "boolean") return { ...search, tellsMissing: true };
  return {
    ...search,
    test: parent,
    negated: parent.operator.startsWith("!") === other,
    tellsMissing: !other,
  };
}

/** What a comparison of a position asks: whether the text is found, and its answer for `undefined`. */
const positionTests: Record<string, { found: boolean; whenMissing: boolean; atStart?: boolean }> = {
  "!= -1": { found: true, whenMissing: true },
  "> -1": { found: true, whenMissing: false },
  ">= 0": { found: true, whenMissing: false },
  "== -1": { found: false, whenMissing: false },
  "< 0": { found: false, whenMissing: false },
  "<= -1": { found: false, whenMissing: false },
  "== 0": { found: true, whenMissing: false, atStart: true },
  "!= 0": { found: false, whenMissing: true, atStart: true },
};

const mirrored: Record<string, string> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

function withPositionTest(search: Search, method: string): Search {
  const { parent } = search.test;
  if (isUnary(parent, "~") && isCondition(parent)) return { ...search, test: parent, tellsMissing: true };
  if (parent?.kind !== "binary") return { ...search, usesMatch: true };
  const isReversed = parent.right === search.test;
  const operator = (isReversed ? mirrored[parent.operator] : undefined) ?? parent.operator.slice(0, 2);
  const other = isReversed ? parent.left : parent.right;
  const [sign, digits] = isUnary(other, "-") ? ["-", other.operand] : ["", other];
  const asked =
    digits.kind === "literal" &&
    typeof digits.value === "number" &&
    positionTests[`${operator} ${sign}${digits.value}`];
  if (!asked || (asked.atStart && method !== "indexOf")) return { ...search, usesMatch: true };
  const kind = asked.atStart ? "prefix" : search.kind;
  return {
    ...search,
    test: parent,
    kind,
    negated: !asked.found,
    tellsMissing: asked.whenMissing === asked.found,
  };
}

function withMatchTest(search: Search): Search {
  const { parent } = search.test;
  return isEquality(parent) && isNullish(parent.right)
    ? { ...search, test: parent, negated: !parent.operator.startsWith("!"), tellsMissing: true }
    : { ...search, usesMatch: !isCondition(search.test) };
}

/** Whether a search through `?.` can be skipped. */
export function mayBeSkipped({ test }: Search): boolean {
  return termsIn(test).some((term) => term.kind === "member" && term.isOptional);
}

/** A logical operator above a search, and whether that asks for this text or another. */
interface Junction {
  term: Term;
  asksForAny: boolean;
}

function junctionsAbove({ test, negated = false }: Search): Junction[] {
  const junctions: Junction[] = [];
  for (let { parent } = test, isNegated = negated; ; { parent } = parent) {
    if (isUnary(parent, "!")) isNegated = !isNegated;
    else if (isBinary(parent, "&&", "||"))
      junctions.push({ term: parent, asksForAny: (parent.operator === "||") !== isNegated });
    else return junctions;
  }
}

/** The searches of messages in a condition, unless all are alternatives. A long chain is read once for them all. */
const mixedWithin = weakMemo((condition: Term) => {
  const all = termsRunIn(condition)
    .flatMap(searchesAt)
    .flatMap((search) => {
      const read = messageReadOf(search.text);
      const isReal = read && search.needles.some((needle) => constantText(needle) !== "");
      return isReal ? { test: search.test, error: read.error, junctions: junctionsAbove(search) } : [];
    });
  return all.every(({ junctions }) => junctions.every(({ asksForAny }) => asksForAny)) ? [] : all;
});

/**
 * Whether a condition asks more of one message than "any of these texts", as `A && B` and `A && !B` do. Two `is`
 * calls could each find their text in a different error.
 */
export function isCombined(search: Search, error: Term): boolean {
  const junctions = junctionsAbove(search);
  const whole = junctions.at(-1)?.term;
  return (whole ? mixedWithin(whole) : []).some((other) => {
    if (other.test === search.test || !sameValue(other.error, error)) return false;
    const own = junctions.find(({ term }) => contains(term, other.test));
    const theirs = other.junctions.find(({ term }) => term === own?.term);
    return own !== undefined && theirs !== undefined && !(own.asksForAny && theirs.asksForAny);
  });
}

/** Whether the `undefined` that a search through `?.` may give is used as more than a no. */
export function givesMissing({ test }: Search): boolean {
  const isChain = test.kind === "call" && test.callee.kind === "member" && test.callee.isOptional;
  return isChain && !isOnlyTested(test, new Set());
}

function isOnlyTested(value: Term, seen: Set<Term>): boolean {
  const { parent } = value;
  if (isCondition(value) || seen.size === seen.add(value).size) return true;
  if (isBinary(parent, "||") && parent.left === value) return true;
  if (isBinary(parent, "&&", "||")) return isOnlyTested(parent, seen);
  if (parent?.kind === "variable") return parent.uses.every((use) => isOnlyTested(use, seen));
  const isAsked = (use: Term): boolean => {
    const call = callOf(use);
    const taker = nameOf(passedTo(use)?.call.callee ?? use);
    return call
      ? isOnlyTested(call, seen)
      : isExport(use) || ["some", "every", "filter", "find"].includes(taker);
  };
  return isUnary(parent, "return") && [...allUsesOf(enclosingFunction(value)!)].every(isAsked);
}
