// Whether some text has all of an error's message. A link shows all of it, so anything less was kept out.
import {
  contains,
  decidedAt,
  findAll,
  findOwn,
  globalName,
  isBinary,
  isClass,
  isObject,
  isSuperCall,
  isUnary,
  methodCallOf,
  ownerOf,
  rootOf,
  sameValue,
  termsIn,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Term, Variable } from "../../facts/terms.js";
import { formattingPackages, names } from "../../known/names.js";
import { isSameError } from "../checks/aliases.js";
import { isMet, isTrueOfErrors } from "../checks/condition.js";
import { conditionOf } from "../checks/read-condition.js";
import { classOf, firstConstructorOf } from "../classes/constructors.js";
import { constructionOf } from "../constructions/construction.js";
import { stringified } from "../constructions/mentions.js";
import { editsText, isLayout } from "../constructions/redaction.js";
import { runtimeCallName } from "../definitions.js";
import { isError } from "../origins/origins.js";
import { calleeOf } from "../types/inference.js";
import { packageBehind } from "./packages.js";

/** An error, or a text that has all of its message. */
export interface Source {
  value: Term;
  isText?: boolean;
  /** The functions that it has been followed into. */
  within?: Func[];
}

/** Methods of texts and lists that drop none of the words. */
const keepingMethods = names(
  "trim trimStart trimEnd toLowerCase toUpperCase padStart padEnd concat join sort toSorted reverse flat",
);

/** Whether the error that a call makes gets the whole message, past whatever its class or function does. */
export function takesWhole(call: Call, source: Source): boolean {
  const isErrorf = runtimeCallName(call) === "errorf";
  const first = firstConstructorOf(classOf(call));
  const fn = first.kind === "own" ? first.constructor : calleeOf(call.callee);
  return call.args.some((arg, index) => {
    const inner = fn?.hasBody && !isErrorf ? sourceIn(fn, index, arg, source) : undefined;
    return inner ? isKeptIn(fn!, inner) : showsWhole(arg, source, index === 0 || isErrorf);
  });
}

function isKeptIn(fn: Func, source: Source): boolean {
  const owner = fn.parent?.parent;
  const isField =
    source.isText && isClass(owner) && owner.entries.some(({ value }) => value === source.value);
  const makesError = (call: Call): boolean =>
    call.isNew || isSuperCall(call) || constructionOf(call) !== undefined;
  return (
    isField ||
    findAll(fn, "name").some(({ name }) => name === "arguments") ||
    findOwn(fn, "call").some((call) => makesError(call) && takesWhole(call, source)) ||
    findOwn(fn, "assignment").some(
      ({ operator, target, value }) =>
        operator === "=" && target.kind === "member" && showsWhole(value, source, false),
    )
  );
}

/** The parameter that an argument makes the source, if it is the error or has all its text. */
function sourceIn(fn: Func, index: number, arg: Term, source: Source): Source | undefined {
  const parameter = fn.parameters[index];
  const { within = [] } = source;
  if (!parameter?.name || parameter.isRest || within.includes(fn)) return undefined;
  const isText = !isTheError(arg, source);
  if (isText && (isObject(arg) || !showsWhole(arg, source, false))) return undefined;
  return { value: parameter, isText, within: [...within, fn] };
}

function isTheError(term: Term, { value, isText }: Source): boolean {
  return !isText && isSameError(term, value);
}

/** Whether a term has the whole message whenever the source is an Error. The error itself counts if it is `printed`. */
export function showsWhole(value: Term, source: Source, printed = true): boolean {
  const shows = (part: Term, asText = printed): boolean => showsWhole(part, source, asText);
  if (isTheError(value, source)) return printed;
  if (value === source.value) return true;
  if (value.kind === "template")
    return value.parts.some((part) => typeof part !== "string" && shows(part, true));
  if (isBinary(value, "+")) return shows(value.left, true) || shows(value.right, true);
  if (isBinary(value, "||", "??"))
    return shows(outcomeOf(value.left, source) === false ? value.right : value.left);
  if (isBinary(value, "&&")) return outcomeOf(value.left, source) === true && shows(value.right);
  if (value.kind === "choice") {
    if (asksForRecord(value.test, source)) return shows(value.whenTrue) || shows(value.whenFalse);
    const outcome = outcomeOf(value.test, source);
    return (outcome === false || shows(value.whenTrue)) && (outcome === true || shows(value.whenFalse));
  }
  if (isUnary(value, "await", "...")) return shows(value.operand);
  if (value.kind === "list") return value.elements.some((each) => shows(each));
  if (isObject(value))
    return value.entries.some((entry) => entry.role === "field" && entry.value && shows(entry.value, false));
  if (value.kind === "call") return !value.isNew && callShowsWhole(value, source);
  if (value.kind === "member")
    return (value.name === "message" || value.name === "stack") && isTheError(ownerOf(value), source);
  const variable = variableOf(value);
  return variable !== undefined && holdsWhole(variable, value, source, printed);
}

function callShowsWhole(call: Call, source: Source): boolean {
  const { callee, args } = call;
  const printed = stringified(call);
  if (printed) return showsWhole(printed, source);
  if (globalName(callee) === "JSON.stringify") return args.length > 0 && showsWhole(args[0]!, source, false);
  if (isFormatter(callee)) return args.some((arg) => showsWhole(arg, source));
  const fn = calleeOf(callee);
  if (fn?.hasBody) return args.some((arg, index) => returnsWhole(fn, sourceIn(fn, index, arg, source)));
  const method = methodCallOf(call);
  if (!method) return false;
  if (method.name === "concat" && args.some((arg) => showsWhole(arg, source))) return true;
  return keepsAll(call) && showsWhole(method.object, source, !isTheError(method.object, source));
}

/** Whether a method gives back all the words of its text, or of each text in its list. */
export function keepsAll(call: Call): boolean {
  const { name, args } = methodCallOf(call)!;
  const [first] = args;
  if (name === "map" || name === "flatMap") return first !== undefined && printsWhole(first, true);
  if (name === "filter") return first !== undefined && globalName(first) === "Boolean";
  if (name === "replace" || name === "replaceAll") return !editsText(call);
  return name === "split" ? args.length === 1 && isLayout(first) : keepingMethods.has(name);
}

/** Whether a function gives all the text of the error, or with `isText` the text, that it is handed. */
export function printsWhole(mapper: Term, isText: boolean): boolean {
  const fn = calleeOf(mapper);
  if (!fn?.hasBody) return globalName(mapper) === "String" || isFormatter(mapper);
  return fn.parameters[0] !== undefined && returnsWhole(fn, { value: fn.parameters[0], isText });
}

export function returnsWhole(fn: Func, source: Source | undefined): boolean {
  const results = source ? fn.results.filter((result) => !isRuledOut(result, source)) : [];
  return results.length > 0 && results.every((result) => showsWhole(result, source!));
}

function isFormatter(callee: Term): boolean {
  return globalName(callee) === "String.raw" || formattingPackages.has(packageBehind(callee) ?? "");
}

/** Whether a variable has the whole message at one of its uses. */
function holdsWhole(variable: Variable, use: Term, source: Source, printed: boolean): boolean {
  const scope = source.isText ? undefined : variableOf(rootOf(source.value))?.parent;
  const isInScope = (term: Term): boolean => !scope || contains(scope, term);
  // Text that is saved in a `catch` is judged there.
  const values = valuesOf(variable).filter((value) =>
    isInScope(use) ? value.file === use.file && value.id < use.id : isInScope(value),
  );
  const known = new Set(decidedAt(use).map(({ test }) => test));
  const isSure = (value: Term): boolean =>
    decidedAt(value).every(
      ({ test, holds }) => known.has(test) || !isInScope(test) || outcomeOf(test, source) === holds,
    );
  let isWhole = source.isText && variable === source.value ? true : undefined;
  for (const value of values.filter((each) => !isRuledOut(each, source))) {
    const shows = showsWhole(value, source, printed);
    if (value.parent?.kind === "assignment" && value.parent.operator === "+=")
      isWhole ||= shows && isSure(value);
    else isWhole = shows && (isSure(value) || isWhole !== false);
  }
  return isWhole === true;
}

/** Whether a test asks which kind of record has the error as a field, as `result.ok` does for `result.error`. */
function asksForRecord(test: Term, { value }: Source): boolean {
  const reads = (some: Term): boolean => termsIn(test).some((each) => sameValue(each, some));
  return value.kind === "member" && !isError(value.object) && reads(value.object) && !reads(value);
}

function isRuledOut(term: Term, source: Source): boolean {
  return decidedAt(term).some(({ test, holds }) => outcomeOf(test, source) === !holds);
}

/** What a test comes to for any Error that has a message. Undefined if that depends on more. */
function outcomeOf(test: Term, { value, isText }: Source): boolean | undefined {
  if (isText) return sameValue(test, value) || undefined;
  const condition = conditionOf(test, value);
  if (isMet(condition, (each) => isTrueOfErrors(each) && !each.negated)) return true;
  return isMet(condition, (each) => !isTrueOfErrors(each) || !each.negated) ? undefined : false;
}
