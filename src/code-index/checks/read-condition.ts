// From code to the condition that it puts on one error.
import {
  decidedAt,
  findAll,
  globalName,
  heldBy,
  importedAs,
  isBinary,
  isCondition,
  isNullish,
  isUnary,
  keyOf,
  literalText,
  methodCallOf,
  nameOf,
  pathOf,
  rootOf,
} from "../../facts/reading.js";
import type { Binary, Call, Func, Term } from "../../facts/terms.js";
import { names } from "../../known/names.js";
import { packageNameIn } from "../../syntax/spelling.js";
import { type Calls, type Constant, constantText, isCapitalised } from "../constants.js";
import { mentionsIn, stringified } from "../constructions/mentions.js";
import { predicateOf } from "../constructions/sentinels.js";
import { namedConstant } from "../constructions/status.js";
import { definitionOf, runtimeCallName, sentinelCall } from "../definitions.js";
import { nameOfShape, shapeOfName } from "../types/annotations.js";
import { calleeOf } from "../types/inference.js";
import type { Shape } from "../types/shape.js";
import { isSameError, looksAtCause, readsError } from "./aliases.js";
import { comparisonAt, type OuterCheck, sharedError } from "./comparisons.js";
import { allOf, anyOf, type Condition, negation, type TextSearch } from "./condition.js";
import { namesConstraint } from "./constraints.js";
import { fieldReadOf, messageReadOf, printedErrorOf } from "./error-text.js";
import { conditionOfFields, fieldTestAt } from "./fields.js";
import { isEquality, type Search, searchesAt, wholeSearchesAt } from "./searches.js";

/** What has been decided about an error by the time that some code runs. */
export function conditionAt(at: Term, error: Term, calls: Calls = []): Condition {
  return allOf(
    decidedAt(at)
      .filter(({ test }) => readsError(test, error))
      .map(({ test, holds }) =>
        holds ? conditionOf(test, error, calls) : negation(conditionOf(test, error, calls)),
      ),
  );
}

/** What a term asks of an error, when it is true. */
export function conditionOf(test: Term, error: Term, calls: Calls = []): Condition {
  const of = (inner: Term): Condition => conditionOf(inner, error, calls);
  if (test.kind === "literal") return test.value ? allOf([]) : anyOf([]);
  if (!readsError(test, error)) return { kind: "unrelated" };
  if (isUnary(test, "!")) return negation(of(test.operand));
  if (isBinary(test, "&&")) return allOf([of(test.left), of(test.right)]);
  if (isBinary(test, "||", "??")) return anyOf([of(test.left), of(test.right)]);
  if (test.kind === "choice") {
    const choice = of(test.test);
    return anyOf([allOf([choice, of(test.whenTrue)]), allOf([negation(choice), of(test.whenFalse)])]);
  }
  const check = comparisonAt(test);
  if (check && isSameError(check.error, error)) return conditionOfCheck(check, calls);
  const compared = fieldTestAt(test);
  const ofFields = compared && isSameError(compared.error, error) && conditionOfFields(compared, calls);
  if (ofFields) return ofFields;
  if (isEquality(test)) {
    const asked = equalityOf(test, error, calls);
    if (asked) return test.operator.startsWith("!") ? negation(asked) : asked;
  }
  const held = isSameError(test, error) ? undefined : heldBy(test);
  if (held) return storedOnce(held, error, calls);
  return (
    presenceOf(test, error) ??
    (test.kind === "call" ? conditionOfCall(test, error, calls) : undefined) ??
    otherQuestion(test, error)
  );
}

/** A stored result is followed one step. Results that are made of each other could double at each. */
function storedOnce(held: Term, error: Term, calls: Calls): Condition {
  const isStored = (name: Term): boolean => isBinary(heldBy(name), "&&", "||") && isCondition(name);
  return findAll(held, "name").some(isStored) ? { kind: "unknown" } : conditionOf(held, error, calls);
}

export function conditionOfCheck(
  { kind, test, error, targets, negated }: OuterCheck,
  calls: Calls = [],
): Condition {
  if (kind === "guard") return conditionOf(test, error, calls);
  const values = targets.flatMap((each) => namedConstant(each, calls) ?? []);
  const asked: Condition =
    kind === "class"
      ? askedByClass(targets[0]!)
      : kind === "identity"
        ? anyOf(
            targets.map((each) => ({
              kind,
              key: keyOf(sharedError(each) ?? each),
              isOwn: !!sharedError(each),
            })),
          )
        : askedByValues(kind, values, values.length < targets.length);
  return negated ? negation(asked) : asked;
}

/** With `hasMore`, the field may also be something that can't be read. */
function askedByValues(field: string, values: Constant[], hasMore: boolean): Condition {
  const unread: Condition = { kind: "field", field };
  if (values.length === 0) return unread;
  return hasMore ? anyOf([{ ...unread, values }, unread]) : { ...unread, values };
}

export function askedByClass(callee: Term): Condition {
  const shape = shapeOfName(callee);
  const isOwn = shape.kind === "declared" && !shape.by.file.isDeclarations;
  return { kind: "class", key: keyOfShape(shape) || nameOf(callee), isOwn, from: packageOfClass(callee) };
}

/** The package that a class is imported from, or "" for a global one. */
export function packageOfClass(name: Term): string | undefined {
  return globalName(name) ? "" : packageNameIn(importedAs(rootOf(name))?.specifier ?? "");
}

/** Stands for a class wherever it is named. A library's is known by its name. */
export function keyOfShape(shape: Shape): string {
  return shape.kind === "declared" && !shape.by.file.isDeclarations ? keyOf(shape.by) : nameOfShape(shape);
}

/** The field of the error that a term is, or starts with. */
function fieldOf(term: Term, error: Term): string | undefined {
  if (term.kind === "member")
    return isSameError(term.object, error) ? term.name : fieldOf(term.object, error);
  const read = fieldReadOf(term);
  return read && isSameError(read.error, error) ? read.field : undefined;
}

function presenceOf(test: Term, error: Term): Condition | undefined {
  if (isSameError(test, error)) return { kind: "present" };
  if (isBinary(test, "instanceof") && isSameError(test.left, error))
    return { kind: "present", onlyErrors: globalName(test.right) === "Error" };
  if (isBinary(test, "in")) {
    const field = isSameError(test.right, error) ? literalText(test.left) : undefined;
    return field === undefined ? undefined : { kind: "has", field };
  }
  const field = fieldOf(test, error);
  return field === undefined
    ? undefined
    : { kind: test.kind !== "member" || isSameError(test.object, error) ? "has" : "field", field };
}

/** A comparison with `undefined`, or of a `typeof`. */
function equalityOf({ left, right }: Binary, error: Term, calls: Calls): Condition | undefined {
  if (isNullish(right)) return negation(conditionOf(left, error, calls));
  if (right.kind === "literal" && right.value === true) return conditionOf(left, error, calls);
  if (!isUnary(left, "typeof")) return undefined;
  const asked = presenceOf(left.operand, error);
  const isAbsent =
    literalText(right) === "undefined" || (asked?.kind === "present" && literalText(right) !== "object");
  return asked && isAbsent ? negation(asked) : asked;
}

const fieldTests = names(
  "Object.hasOwn Object.prototype.hasOwnProperty.call hasOwnProperty.call hasOwn Reflect.has",
);
const shapeTests = names("isError isNativeError isObject isObjectLike isPlainObject isRecord");

function conditionOfCall(call: Call, error: Term, calls: Calls): Condition | undefined {
  const {
    callee,
    args: [first, second],
  } = call;
  if (first && globalName(callee) === "Boolean") return conditionOf(first, error, calls);
  if (!first || call.isNew || !isSameError(first, error)) return undefined;
  if (fieldTests.has(pathOf(callee) ?? "")) return { kind: "has", field: literalText(second) ?? "" };
  const runtime = runtimeCallName(call);
  if (runtime && second)
    return runtime === "is" ? askedBySentinel(second) : deep(askedByMatcher(second, call, calls));
  const fn = calleeOf(callee);
  if (fn?.hasBody) return conditionOfFunction(fn, call, calls);
  const name = nameOf(callee);
  if (shapeTests.has(name)) return { kind: "present", onlyErrors: name.endsWith("Error") };
  // `isAxiosError(e)` and `APICallError.isInstance(e)`.
  const key =
    name === "isInstance" && callee.kind === "member"
      ? nameOf(callee.object)
      : /^is(\w+Error)$/.exec(name)?.[1];
  return key ? { kind: "class", key } : { kind: "unknown" };
}

/** Guards may call guards. Those that lie deeper than this count as unknown, which keeps a finding back. */
const guardDepth = 3;

function conditionOfFunction(fn: Func, call: Call, calls: Calls): Condition {
  const [parameter] = fn.parameters;
  if (!parameter || fn.isAsync || fn.isGenerator || calls.length > guardDepth || looksAtCause(parameter))
    return { kind: "unknown" };
  const within = [...calls, { fn, call }];
  return anyOf(
    fn.results
      .filter((result) => result.kind !== "literal" || result.value)
      .map((result) =>
        allOf([conditionAt(result, parameter, within), conditionOf(result, parameter, within)]),
      ),
  );
}

function askedBySentinel(target: Term): Condition {
  const { message = "", text, code, name, isOuter } = predicateOf(sentinelCall(target)) ?? {};
  const made = sharedError(target);
  const parts: Condition[] = [];
  if (text) parts.push({ kind: "text", texts: text === true ? [message] : undefined });
  if (code !== undefined) parts.push({ kind: "field", field: "code", values: [code] });
  if (name !== undefined) parts.push({ kind: "field", field: "name", values: [name] });
  const asked = isOuter ? parts : parts.map(deep);
  if (made) asked.push({ kind: "identity", key: keyOf(made), isOwn: true, isDeep: true });
  return asked.length > 0 ? anyOf(asked) : { kind: "unknown", isDeep: true };
}

function askedByMatcher(matcher: Term, call: Call, calls: Calls): Condition {
  const fn = calleeOf(matcher);
  return fn?.hasBody && !isCapitalised(nameOf(matcher))
    ? conditionOfFunction(fn, call, calls)
    : askedByClass(matcher);
}

function deep(condition: Condition): Condition {
  return "parts" in condition
    ? { ...condition, parts: condition.parts.map(deep) }
    : { ...condition, isDeep: true };
}

/** A search of the error's text, or a test of another of its fields. */
function otherQuestion(test: Term, error: Term): Condition {
  const method = methodCallOf(test);
  const [overList] = method?.name === "some" ? wholeSearchesAt(test) : [];
  const listed = overList && readsError(overList.text, error) && textSearchOf(overList);
  if (listed) return { kind: "text", ...listed };
  const sides =
    test.kind === "binary" ? [test.left, test.right] : method ? [method.object, ...method.args] : [];
  const [subject, ...more] = sides.filter((each) => readsError(each, error));
  if (!subject || more.length > 0) return { kind: "unknown" };
  const field = fieldOf(subject, error);
  if (field !== undefined && field !== "message" && field !== "stack") return { kind: "field", field };
  if (field === undefined && mentionsIn(subject, true).length === 0) return { kind: "unknown" };
  // `text.indexOf(x) > -1` is one search.
  const search = [...searchesAt(test), ...searchesAt(subject)].find(
    (each) => each.test === test && !each.usesMatch && readsError(each.text, error),
  );
  const asked = search && textSearchOf(search);
  return asked ? { kind: "text", ...asked, negated: search.negated } : { kind: "text" };
}

export function textSearchOf({ text, kind, needles }: Search): TextSearch | undefined {
  const read = messageReadOf(text);
  const isWhole =
    !read && printedErrorOf(text) !== undefined && stringified(heldBy(text) ?? text) !== undefined;
  const casing = read || isWhole ? (read?.casing ? "ignored" : "kept") : undefined;
  if (kind === "pattern") {
    const pattern = read && definitionOf(needles[0]!);
    return pattern?.kind === "pattern" ? { pattern: [pattern.source, pattern.flags], casing } : undefined;
  }
  const texts = needles.map(constantText);
  const at = read && (kind === "prefix" ? "start" : kind === "suffix" ? "end" : undefined);
  if (!texts.every((each) => each !== undefined)) return undefined;
  return {
    texts,
    at,
    casing,
    isOfConstraint: texts.some((each) => namesConstraint(each, text)) || undefined,
  };
}
