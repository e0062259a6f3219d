// Code that goes down a chain of causes by hand.
import {
  ancestorOf,
  callOf,
  contains,
  globalName,
  isBinary,
  isNullish,
  isUnary,
  literalText,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Term, Variable } from "../../facts/terms.js";
import { causeField } from "../../known/names.js";

/** Whether a value is a variable that a loop or a recursion steps from an error to its cause. */
export function walksCauses(term: Term): boolean {
  const cursor = variableOf(term);
  if (!cursor) return false;
  const steps = (value: Term): boolean => causeField.test(steppedField(value, cursor) ?? "");
  const fn = cursor.role === "parameter" ? cursor.parent! : undefined;
  const recursions = fn ? (variableOf(fn.parent)?.uses ?? []).filter((use) => contains(fn, use)) : [];
  const isInLoop = (value: Term): boolean =>
    ancestorOf(value, (each) => each.kind === "block" && each.role === "loop") !== undefined;
  return (
    recursions.some((use) => callOf(use)?.args.some(steps)) ||
    valuesOf(cursor).some((value) => steps(value) && isInLoop(value))
  );
}

/** The field that `cursor.cause`, or `cursor instanceof Error ? cursor.cause : undefined`, steps through. */
export function steppedField(value: Term, cursor: Variable): string | undefined {
  if (value.kind === "choice")
    return hasNotEnded(value.test, cursor) && isNullish(value.whenFalse)
      ? steppedField(value.whenTrue, cursor)
      : undefined;
  return value.kind === "member" && variableOf(value.object) === cursor ? value.name : undefined;
}

/** Whether a test only asks that the cursor has not run off the end of the chain. */
export function hasNotEnded(test: Term, cursor: Variable): boolean {
  if (isBinary(test, "&&")) return hasNotEnded(test.left, cursor) && hasNotEnded(test.right, cursor);
  if (isBinary(test, "!=", "!==")) return variableOf(test.left) === cursor && isNullish(test.right);
  if (isBinary(test, "==", "==="))
    return (
      isUnary(test.left, "typeof") &&
      variableOf(test.left.operand) === cursor &&
      literalText(test.right) === "object"
    );
  return (
    variableOf(isBinary(test, "instanceof") && globalName(test.right) === "Error" ? test.left : test) ===
    cursor
  );
}
