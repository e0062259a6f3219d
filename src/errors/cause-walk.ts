import { Kind, ts } from "../syntax/compiler.js";
import {
  bare,
  callOf,
  contains,
  equalOperators,
  isBinary,
  isFunction,
  isNullish,
  keyOf,
  memberOf,
  unequalOperators,
} from "../syntax/nodes.js";
import { type Binding, bindingOf, bindingOfFunction, referencesTo, valuesOf } from "../syntax/scope.js";
import { testedForError } from "./error-text.js";
import { causeField } from "./names.js";

/** Whether a value is a variable that a loop or a recursion steps from an error to its cause. */
export function walksCauses(node: ts.Expression): boolean {
  const cursor = bindingOf(node);
  const fn =
    cursor && ts.isParameter(cursor) && isFunction(cursor.parent)
      ? bindingOfFunction(cursor.parent)
      : undefined;
  const recursions = fn ? referencesTo(fn).filter((use) => contains(cursor?.parent ?? use, use)) : [];
  if (
    cursor &&
    recursions.some((use) =>
      callOf(use)?.arguments.some((arg) => causeField.test(steppedField(arg, cursor) ?? "")),
    )
  )
    return true;
  const inLoop = (value: ts.Node): boolean =>
    ts.findAncestor(value, (each) => ts.isIterationStatement(each, false)) !== undefined;
  return (
    cursor !== undefined &&
    valuesOf(cursor).some((value) => causeField.test(steppedField(value, cursor) ?? "") && inLoop(value))
  );
}

/** The field that `cursor.cause`, or `cursor instanceof Error ? cursor.cause : undefined`, steps through. */
export function steppedField(node: ts.Expression, cursor: Binding): string | undefined {
  const value = bare(node);
  if (ts.isConditionalExpression(value)) {
    return isPresenceTest(value.condition, cursor) && isNullish(value.whenFalse)
      ? steppedField(value.whenTrue, cursor)
      : undefined;
  }
  const member = memberOf(value);
  return member && bindingOf(member.object) === cursor ? member.name : undefined;
}

/** Whether a condition only asks that the cursor has not run off the end of the chain. */
export function isPresenceTest(node: ts.Expression, cursor: Binding): boolean {
  const test = bare(node);
  if (isBinary(test, Kind.AmpersandAmpersandToken))
    return isPresenceTest(test.left, cursor) && isPresenceTest(test.right, cursor);
  if (isBinary(test, ...unequalOperators)) return bindingOf(test.left) === cursor && isNullish(test.right);
  if (isBinary(test, ...equalOperators)) {
    return (
      ts.isTypeOfExpression(test.left) &&
      bindingOf(test.left.expression) === cursor &&
      keyOf(test.right) === "object"
    );
  }
  return bindingOf(testedForError(test) ?? test) === cursor;
}
