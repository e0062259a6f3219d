import { constantList } from "../../code-index/constant-lists.js";
import { definitionOf } from "../../code-index/definitions.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { Kind, ts } from "../../syntax/compiler.js";
import {
  bare,
  enclosingFunction,
  equalOperators,
  fallbackOperators,
  hasModifier,
  type Invocation,
  isBinary,
  isFunction,
  isNullish,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  resultsOf,
  rootOf,
  unequalOperators,
} from "../../syntax/nodes.js";
import { type Binding, bindingOf, constantValue, destructuredFrom, globalName } from "../../syntax/scope.js";
import { isErrorClass } from "../construction.js";
import { errorWord } from "../names.js";
import { suggestsError } from "../origins/verdict.js";
import { readsError, variableBehind } from "./aliases.js";

/** A test that sees one error, and none of those that it wraps. Whether the value is an error is not asked here. */
export interface OuterCheck {
  /** The whole test. Of a `switch`, the value that it goes by. */
  node: ts.Expression;
  kind: "class" | "guard" | "code" | "name" | "message" | "identity";
  error: ts.Expression;
  /** The class, the guard, or the values of which any one makes a match. None if the test is not for equality. */
  targets: readonly ts.Expression[];
  negated?: boolean;
  /** For a code, a name or a message. */
  read?: FieldRead;
  /** The constant list that the targets are the elements of. */
  list?: ts.ArrayLiteralExpression;
}

const fields = ["code", "name", "message"] as const;

/** An expression that gives an error's `code`, `name` or `message`. */
export interface FieldRead {
  node: ts.Expression;
  error: ts.Expression;
  field: (typeof fields)[number];
  /** The constant through which it arrives. */
  local?: Binding;
  /** The access itself, which may stand behind tests of its own, or in another function. */
  access: { node: ts.Expression; error: ts.Expression };
}

export function fieldReadOf(node: ts.Expression, inHelper = false): FieldRead | undefined {
  const value = bare(node);
  const member = memberOf(value);
  if (member) {
    const [error, field] = [member.object, fields.find((each) => each === member.name)];
    return field && { node, error, field, access: { node, error } };
  }
  const through = (inner: ts.Expression, more?: Partial<FieldRead>): FieldRead | undefined => {
    const read = fieldReadOf(inner, inHelper);
    return read && { ...read, node, ...more };
  };
  const behind = (test: ts.Expression, inner: ts.Expression): FieldRead | undefined => {
    const read = through(inner);
    return read && isAllAbout(test, read.error) ? read : undefined;
  };
  if (ts.isConditionalExpression(value))
    return isNothing(value.whenFalse) ? behind(value.condition, value.whenTrue) : undefined;
  if (isBinary(value, ...fallbackOperators)) return isNothing(value.right) ? through(value.left) : undefined;
  if (isBinary(value, Kind.AmpersandAmpersandToken)) return behind(value.left, value.right);
  if (ts.isCallExpression(value)) return inHelper ? undefined : readByHelper(value);
  const local = bindingOf(value);
  if (!local) return undefined;
  for (const field of fields) {
    const error = destructuredFrom(local, field);
    if (error) return { node, error, field, local, access: { node: error, error } };
  }
  const held = constantValue(local);
  return held && held.end <= value.pos ? through(held, { local }) : undefined;
}

function isAllAbout(node: ts.Expression, error: ts.Expression): boolean {
  const test = bare(node);
  return isBinary(test, Kind.AmpersandAmpersandToken, Kind.BarBarToken)
    ? isAllAbout(test.left, error) && isAllAbout(test.right, error)
    : readsError(test, error);
}

function isNothing(node: ts.Expression): boolean {
  return isNullish(node) || keyOf(bare(node)) === "";
}

/** `getErrorCode(e)`, where the function gives its argument's field or nothing. */
function readByHelper(call: ts.CallExpression): FieldRead | undefined {
  const [error, ...others] = call.arguments;
  const fits =
    error && others.length === 0 && /code|name/i.test(nameOf(call.expression)) && suggestsError(error);
  const fn = fits ? calleeOf(call.expression) : undefined;
  if (!error || !fn || !isFunction(fn) || hasModifier(fn, Kind.AsyncKeyword)) return undefined;
  const [only, ...more] = resultsOf(fn).filter((result) => !isNothing(result));
  const read = only && more.length === 0 ? fieldReadOf(only, true) : undefined;
  return read && variableBehind(read.error) === fn.parameters[0]
    ? { node: call, error, field: read.field, access: read.access }
    : undefined;
}

/** `instanceof Error` and its like are type guards, not searches. */
export function isSearchedClass(node: ts.Expression): boolean {
  return !/^(Error|Object|Array|Function|Promise|String|Map|Set|Date|RegExp|Buffer|Uint8Array)$/.test(
    globalName(node) ?? "",
  );
}

/** A test by class, code, name, whole message or identity. */
export function comparisonAt(node: ts.Node): OuterCheck | undefined {
  if (isBinary(node, Kind.InstanceOfKeyword))
    return isSearchedClass(node.right)
      ? { node, kind: "class", error: node.left, targets: [node.right] }
      : undefined;
  if (isBinary(node, ...equalOperators, ...unequalOperators)) {
    const check = equality(node, node.left, [node.right]) ?? equality(node, node.right, [node.left]);
    return check && { ...check, negated: unequalOperators.includes(node.operatorToken.kind) };
  }
  if (ts.isSwitchStatement(node)) {
    const cases = node.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression);
    return cases.length > 0 ? equality(node.expression, node.expression, cases) : undefined;
  }
  const method = ts.isCallExpression(node) ? methodCallOf(node) : undefined;
  const [first] = method?.args ?? [];
  if (!method || !first || !/^(includes|has|indexOf|startsWith|endsWith|test|match)$/.test(method.name))
    return undefined;
  const listed = errorsField(first);
  const read = listed ?? errorsField(method.object);
  const list = listed && /^(includes|has)$/.test(method.name) ? constantList(method.object) : undefined;
  if (!read || (read.field === "message" && !list)) return undefined;
  return {
    node: method.call,
    kind: read.field,
    error: read.error,
    targets: list?.elements ?? [],
    read,
    list,
  };
}

function errorsField(node: ts.Expression): FieldRead | undefined {
  const read = fieldReadOf(node);
  return read && suggestsError(read.error) ? read : undefined;
}

function equality(
  node: ts.Expression,
  side: ts.Expression,
  targets: ts.Expression[],
): OuterCheck | undefined {
  if (targets.every((each) => isNothing(each) || ts.isTypeOfExpression(each))) return undefined;
  const read = errorsField(side);
  if (read) {
    // Two errors that are compared name no condition, and "Error" is every error's name.
    const isIdle = (each: ts.Expression): boolean =>
      keyOf(each) === "Error" || (errorsField(each) !== undefined && !/^[A-Z]/.test(nameOf(rootOf(each))));
    return targets.every(isIdle) ? undefined : { node, kind: read.field, error: read.error, targets, read };
  }
  return bindingOf(side) && errorWord.test(nameOf(side)) && targets.some(sharedError)
    ? { node, kind: "identity", error: side, targets }
    : undefined;
}

/** The one error that a module has made for all to throw. */
export function sharedError(node: ts.Expression): Invocation | undefined {
  const made = /^[A-Z]|err/i.test(nameOf(node)) ? definitionOf(node) : undefined;
  return made && ts.isNewExpression(made) && !enclosingFunction(made) && isErrorClass(made.expression)
    ? made
    : undefined;
}
