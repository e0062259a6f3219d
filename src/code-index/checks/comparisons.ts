// The tests that see one error, and none of those that it wraps.
import {
  enclosingFunction,
  globalName,
  isBinary,
  isUnary,
  literalText,
  nameOf,
  rootOf,
} from "../../facts/reading.js";
import type { Call, List, Term } from "../../facts/terms.js";
import { plainClasses } from "../../known/names.js";
import { isCapitalised } from "../constants.js";
import { isErrorClass } from "../constructions/construction.js";
import { definitionOf } from "../definitions.js";
import { mayBeError } from "../origins/verdict.js";
import { type FieldRead, fieldReadOf, isNothing } from "./error-text.js";
import { isEquality, searchesAt } from "./searches.js";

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

/** `instanceof Error` and its like are type guards, not searches. */
export function isSearchedClass(term: Term): boolean {
  return !plainClasses.has(globalName(term) ?? "");
}

/** A test by class, code, name, whole message or identity. */
export function comparisonAt(test: Term): OuterCheck | undefined {
  if (isBinary(test, "instanceof"))
    return isSearchedClass(test.right)
      ? { test, kind: "class", error: test.left, targets: [test.right] }
      : undefined;
  if (isEquality(test)) {
    const check = equality(test, test.left, [test.right]) ?? equality(test, test.right, [test.left]);
    return check && { ...check, negated: test.operator.startsWith("!") };
  }
  if (test.kind === "switch")
    return test.cases.length > 0 ? equality(test.value, test.value, test.cases) : undefined;
  for (const { text, needles, list } of searchesAt(test).toReversed()) {
    const read = errorsField(text) ?? (list ? undefined : errorsField(needles[0]!));
    if (read && (read.field !== "message" || list))
      return { test, kind: read.field, error: read.error, targets: list?.elements ?? [], read, list };
  }
  return undefined;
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
