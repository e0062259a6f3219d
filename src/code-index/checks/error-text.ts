// Whose text is this: the one error whose message, code or name a term gives.
import {
  heldBy,
  isBinary,
  isNullish,
  isUnary,
  literalText,
  methodCallOf,
  ownerOf,
  ownTerms,
  pathOf,
  rootOf,
  sameValue,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Choice, Func, Member, Term, Variable } from "../../facts/terms.js";
import { casingMethods } from "../../known/texts.js";
import { constantText } from "../constants.js";
import { stringified } from "../constructions/mentions.js";
import { isError } from "../origins/origins.js";
import { mayBeError, verdictOf } from "../origins/verdict.js";
import { calleeOf } from "../types/inference.js";
import { readsError, testedForError, variableBehind } from "./aliases.js";

const fields = ["code", "name", "message"] as const;

export interface FieldRead {
  value: Term;
  error: Term;
  field: (typeof fields)[number];
  /** The access itself, which may stand behind tests of its own, or in another function. */
  access: Member;
  /** The first constant through which it arrives. */
  local?: Variable;
  /** Set if it prints just as `e.message` does, or as `e instanceof Error ? e.message : String(e)`. */
  form?: "message" | "either";
  /** Without the field it is `undefined`, and a search through `?.` gives that too. */
  optional?: boolean;
  /** It has been turned into a string. */
  isPrinted?: boolean;
  /** A value without the field gives its string form. */
  strings?: boolean;
  /** Anything but an instance of Error is passed over. */
  onlyErrors?: boolean;
  /** Some other test of the error decides whether it is read. */
  isPicked?: boolean;
  /** The constant that it gives in place of a missing field. */
  fallback?: string;
  /** An error with an empty message gives its name. */
  fallsBackToName?: boolean;
  casing?: "lower" | "upper";
}

/** A term that gives the field as it is, or nothing. */
export function fieldReadOf(value: Term): FieldRead | undefined {
  const read = readOf(value);
  return read && isAsItIs(read) ? read : undefined;
}

function isAsItIs({ casing, strings, isPrinted, fallback }: FieldRead): boolean {
  return !(casing || strings || isPrinted || fallback);
}

/** A term that gives the message of any error that has one, where the code has a name for that error. */
export function messageReadOf(value: Term): FieldRead | undefined {
  const read = readOf(value);
  return read?.field === "message" && !read.isPicked && hasName(read.error) ? read : undefined;
}

/** False for what only a pattern stands for, as the error of `catch ({ message })`. */
export function hasName(term: Term): boolean {
  return variableOf(rootOf(term))?.name !== "";
}

/** A term that is exactly the text of one value, once it is printed. Whether that is an error is not asked. */
export function printedErrorOf(
  value: Term,
): { error: Term; form: "message" | "string" | "either"; local?: Variable } | undefined {
  const read = messageReadOf(value);
  if (read?.form && (!read.local || verdictOf(read.error) !== "other")) return { ...read, form: read.form };
  const operand = stringified(value);
  if (operand) return printedErrorOf(operand);
  const held = isError(value) ? undefined : heldBy(value);
  const saved = held && hasName(held) ? printedErrorOf(held) : undefined;
  if (saved && verdictOf(saved.error) !== "other")
    return { ...saved, local: saved.local ?? variableOf(value) };
  return pathOf(value) === undefined ? undefined : { error: value, form: "string" };
}

function readOf(value: Term, inHelper = false): FieldRead | undefined {
  const inner = (term: Term, more?: Partial<FieldRead>): FieldRead | undefined => {
    const read = readOf(term, inHelper);
    return read && { ...read, value, ...more };
  };
  if (value.kind === "member") {
    const field = fields.find((each) => each === value.name);
    return field && { value, error: ownerOf(value), field, access: value, optional: true, form: "message" };
  }
  const method = methodCallOf(value);
  const casing = method?.args.length === 0 ? casingMethods.get(method.name) : undefined;
  if (casing) return inner(method!.object, { casing, form: undefined });
  const operand = stringified(value);
  if (operand) return inner(operand, { optional: false, isPrinted: true });
  if (value.kind === "call") return inHelper ? undefined : readByHelper(value);
  if (value.kind === "choice") return readOfChoice(value, inner(value.whenTrue));
  if (isBinary(value, "||", "??")) {
    const read = inner(value.left, { form: undefined });
    return read && !read.casing && isStringOf(value.right, read.error)
      ? { ...read, strings: true, optional: false, fallsBackToName: value.operator === "||" }
      : withFallback(read, value.right);
  }
  if (isBinary(value, "&&")) {
    const read = inner(value.right, { form: undefined });
    return read && sameValue(value.left, read.error) ? read : pickedBy(value.left, read);
  }
  const held = heldBy(value);
  const read = held && inner(held);
  return read && { ...read, local: read.local ?? variableOf(value) };
}

function isStringOf(text: Term, error: Term): boolean {
  return sameValue(stringified(text) ?? text, error);
}

/** A constant, or nothing, takes the place of a missing field. */
function withFallback(read: FieldRead | undefined, other: Term): FieldRead | undefined {
  if (!read || isNullish(other)) return read && { ...read, optional: true, form: undefined };
  const fallback = read.fallback ? undefined : constantText(other);
  return fallback === undefined ? undefined : { ...read, fallback, optional: false, form: undefined };
}

function pickedBy(test: Term, read: FieldRead | undefined): FieldRead | undefined {
  const isAbout = (part: Term): boolean =>
    isBinary(part, "&&", "||") ? isAbout(part.left) && isAbout(part.right) : readsError(part, read!.error);
  return read && isAbout(test) ? { ...read, isPicked: true } : undefined;
}

/** `read` is what the first branch gives. */
function readOfChoice(value: Choice, read: FieldRead | undefined): FieldRead | undefined {
  const { test, whenTrue, whenFalse } = value;
  const typed =
    isBinary(test, "==", "===") && isUnary(test.left, "typeof") && literalText(test.right) === "string"
      ? test.left.operand
      : undefined;
  const other =
    typed && sameValue(typed, whenTrue) && whenFalse.kind === "member" ? readOf(whenFalse) : undefined;
  if (other && sameValue(other.error, whenTrue))
    return { ...other, value, strings: true, optional: false, form: undefined };
  if (!read) return undefined;
  const tested = testedForError(test);
  if (tested && sameValue(tested, read.error)) {
    const cased = read.casing && methodCallOf(whenFalse);
    const isAlike = !cased ? !read.casing : cased.name === methodCallOf(whenTrue)?.name;
    return isAlike && isStringOf(cased ? cased.object : whenFalse, tested)
      ? { ...read, strings: true, optional: false, form: whenTrue === read.access ? "either" : undefined }
      : withFallback({ ...read, onlyErrors: true }, whenFalse);
  }
  const guarded = typed ?? test;
  const isPresence =
    sameValue(guarded, read.error) ||
    (guarded.kind === "member" && guarded.name === read.field && sameValue(guarded.object, read.error));
  return withFallback(isPresence ? read : pickedBy(test, read), whenFalse);
}

/** `getErrorCode(e)`, which gives its argument's field or nothing, and `messageOf(e)`, which gives either text. */
function readByHelper(call: Call): FieldRead | undefined {
  const [error, ...others] = call.args;
  const isAsked = error && others.length === 0 && !call.isNew && mayBeError(error);
  const fn = isAsked ? calleeOf(call.callee) : undefined;
  if (!error || !fn || fn.isAsync || fn.isGenerator) return undefined;
  const [first, ...more] = fn.results.filter((result) => !isNothing(result));
  const read = first && readOf(first, true);
  if (!read || variableBehind(read.error) !== fn.parameters[0]) return undefined;
  const given = { value: call, error, field: read.field, access: read.access };
  if (read.field === "message") return givesEitherText(fn, read) ? { ...given, strings: true } : undefined;
  return isAsItIs(read) && more.length === 0 && error.kind === "name" && verdictOf(error) !== "other"
    ? given
    : undefined;
}

/** Whether a function does nothing but return `e instanceof Error ? e.message : String(e)`, given its first result. */
function givesEitherText(fn: Func, { form, error }: FieldRead): boolean {
  const { parent, results } = fn;
  // A private method that lost its last caller would be a new diagnostic.
  if (parent?.kind === "entry" && (parent.modifiers.includes("private") || parent.name?.startsWith("#")))
    return false;
  const steps = ownTerms(fn).filter(
    (term) => term.parent === fn && term !== fn.type && (term.kind !== "variable" || term.initial),
  );
  if (steps.length === 1) return form === "either";
  const [head] = steps;
  const tested = steps.length === 3 && isUnary(head, "if") ? testedForError(head.operand) : undefined;
  return (
    tested !== undefined &&
    form === "message" &&
    sameValue(tested, error) &&
    results.map(({ guard }) => guard?.holds).join() === "true,false" &&
    isStringOf(results[1]!, error)
  );
}

export function isNothing(term: Term): boolean {
  return isNullish(term) || literalText(term) === "";
}
