// The tests that see one error, and none of those that it wraps.
import {
  enclosingFunction,
  globalName,
  heldBy,
  isBinary,
  isNullish,
  isUnary,
  literalText,
  methodCallOf,
  nameOf,
  ownerOf,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, List, Term, Variable } from "../../facts/terms.js";
import { names, plainClasses } from "../../known/names.js";
import { constantList, isCapitalised } from "../constants.js";
import { isErrorClass } from "../constructions/construction.js";
import { definitionOf } from "../definitions.js";
import { mayBeError, verdictOf } from "../origins/verdict.js";
import { calleeOf } from "../types/inference.js";
import { readsError, variableBehind } from "./aliases.js";

/** Whether the value is an error is not asked here. */
export interface OuterCheck {
  /** The whole test. Of a `switch`, the value that it goes by. */
  test: Term;
  kind: "class" | "guard" | "code" | "name" | "message" | "identity";
  error: Term;
  /** The class, the guard, or the values of which any one makes a match. None if the test is not for equality. */
  targets: readonly Term[];
  negated?: boolean;
  /** For a code, a name or a message. */
  read?: FieldRead;
  /** The constant list that the targets are the elements of. */
  list?: List;
}

const fields = ["code", "name", "message"] as const;

/** A term that gives an error's `code`, `name` or `message`. */
export interface FieldRead {
  value: Term;
  error: Term;
  field: (typeof fields)[number];
  /** The constant through which it arrives. */
  local?: Variable;
  /** The access itself, which may stand behind tests of its own, or in another function. */
  access: Term & { kind: "member" };
}

export function fieldReadOf(value: Term, inHelper = false): FieldRead | undefined {
  if (value.kind === "member") {
    const field = fields.find((each) => each === value.name);
    return field && { value, error: ownerOf(value), field, access: value };
  }
  const through = (inner: Term, more?: Partial<FieldRead>): FieldRead | undefined => {
    const read = fieldReadOf(inner, inHelper);
    return read && { ...read, value, ...more };
  };
  const behind = (test: Term, inner: Term): FieldRead | undefined => {
    const read = through(inner);
    return read && isAllAbout(test, read.error) ? read : undefined;
  };
  if (value.kind === "choice")
    return isNothing(value.whenFalse) ? behind(value.test, value.whenTrue) : undefined;
  if (isBinary(value, "||", "??")) return isNothing(value.right) ? through(value.left) : undefined;
  if (isBinary(value, "&&")) return behind(value.left, value.right);
  if (value.kind === "call") return inHelper ? undefined : readByHelper(value);
  const held = heldBy(value);
  return held && through(held, { local: variableOf(value) });
}

function isAllAbout(test: Term, error: Term): boolean {
  return isBinary(test, "&&", "||")
    ? isAllAbout(test.left, error) && isAllAbout(test.right, error)
    : readsError(test, error);
}

function isNothing(term: Term): boolean {
  return isNullish(term) || literalText(term) === "";
}

/** `getErrorCode(e)`, where the function gives its argument's field or nothing. */
function readByHelper(call: Call): FieldRead | undefined {
  const [error] = call.args;
  const fn =
    error?.kind === "name" && call.args.length === 1 && !call.isNew && verdictOf(error) !== "other"
      ? calleeOf(call.callee)
      : undefined;
  const [only, ...more] = fn && !fn.isAsync ? fn.results.filter((result) => !isNothing(result)) : [];
  const read = only && more.length === 0 ? fieldReadOf(only, true) : undefined;
  return read && read.field !== "message" && variableBehind(read.error) === fn!.parameters[0]
    ? { value: call, error: error!, field: read.field, access: read.access }
    : undefined;
}

/** `instanceof Error` and its like are type guards, not searches. */
export function isSearchedClass(term: Term): boolean {
  return !plainClasses.has(globalName(term) ?? "");
}

const searchingMethods = names("includes has indexOf startsWith endsWith test match");

/** A test by class, code, name, whole message or identity. */
export function comparisonAt(test: Term): OuterCheck | undefined {
  if (isBinary(test, "instanceof"))
    return isSearchedClass(test.right)
      ? { test, kind: "class", error: test.left, targets: [test.right] }
      : undefined;
  if (isBinary(test, "==", "===", "!=", "!==")) {
    const check = equality(test, test.left, [test.right]) ?? equality(test, test.right, [test.left]);
    return check && { ...check, negated: test.operator.startsWith("!") };
  }
  if (test.kind === "switch")
    return test.cases.length > 0 ? equality(test.value, test.value, test.cases) : undefined;
  const { object, name = "", args: [first] = [] } = methodCallOf(test) ?? {};
  if (!object || !first || !searchingMethods.has(name)) return undefined;
  const listed = errorsField(first);
  const read = listed ?? errorsField(object);
  const list = listed && (name === "includes" || name === "has") ? constantList(object) : undefined;
  if (!read || (read.field === "message" && !list)) return undefined;
  return { test, kind: read.field, error: read.error, targets: list?.elements ?? [], read, list };
}

function errorsField(term: Term): FieldRead | undefined {
  const read = fieldReadOf(term);
  return read && mayBeError(read.error) ? read : undefined;
}

function equality(test: Term, side: Term, targets: Term[]): OuterCheck | undefined {
  if (targets.every((each) => isNothing(each) || isUnary(each, "typeof"))) return undefined;
  const read = errorsField(side);
  if (read) {
    // Two errors that are compared name no condition, and "Error" is every error's name.
    const isIdle = (each: Term): boolean =>
      literalText(each) === "Error" ||
      (errorsField(each) !== undefined && !isCapitalised(nameOf(rootOf(each))));
    return targets.every(isIdle) ? undefined : { test, kind: read.field, error: read.error, targets, read };
  }
  const isByName = side.kind === "name" && targets.some((each) => nameOf(each) !== "");
  return isByName && mayBeError(side) && targets.some(sharedError) && !sharedError(side)
    ? { test, kind: "identity", error: side, targets }
    : undefined;
}

/** The one error that a module has made for all to throw. */
export function sharedError(term: Term): Call | undefined {
  const made = nameOf(term) === "" ? undefined : definitionOf(term);
  return made?.kind === "call" && made.isNew && !enclosingFunction(made) && isErrorClass(made.callee)
    ? made
    : undefined;
}
