// Whether code acts on whatever a field of an error holds. To log it is not to, nor is a test for one class or code.

import { allUsesOf } from "../../code-index/callers.js";
import { constantText, runtimeCallName } from "../../code-index/definitions.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { branchesOf } from "../../syntax/branches.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { elementMethod, exits, isCondition } from "../../syntax/flow.js";
import {
  accessOn,
  bare,
  callOf,
  enclosingFunction,
  equalOperators,
  fallbackOperators,
  findAll,
  type FunctionNode,
  type Invocation,
  isBinary,
  isFunction,
  isNullish,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
  passedTo,
  pathOf,
  siblingsOf,
  statementsIn,
  unequalOperators,
  withCasts,
} from "../../syntax/nodes.js";
import { bindingOf, globalName, identifiersWithin, referencesTo } from "../../syntax/scope.js";
import { isSpecific, requires } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { loggingCall } from "../names.js";

/** How a value is being followed. */
export interface Trail {
  /** The field or variable by which code here names it. */
  name: string;
  /** It has taken the outer error's place, so that even a test of it may lose a match. */
  replacesOuter?: boolean;
  seen: Set<ts.Node>;
}

const searches = ["includes", "has", "test", "match", "startsWith", "endsWith", "indexOf"];
/** Functions whose result stands for their argument. */
const printers = ["seal", "String", "stringify", "inspect", "format"];
/** The classes, and their names, that a new link or a join can make a test of come out another way. */
const commonClasses = ["Error", "AggregateError", "Object"];

export function actsOn(value: ts.Expression, trail: Trail): boolean {
  if (isLogged(value) || trail.seen.size === trail.seen.add(value).size) return false;
  if (!trail.replacesOuter && requires(conditionAt(value, value), isSpecific)) return false;
  const outer = withCasts(value);
  const { parent } = outer;
  const access = accessOn(value);
  if (access) return actsOnMember(access.node, access.name, trail);
  const passed = passedTo(value);
  if (passed) return actsOnArgument(passed.call, passed.index, trail);
  if (ts.isBinaryExpression(parent)) return actsOnOperand(outer, parent, trail);
  if (isCondition(value)) return actsOnPresence(outer, trail);
  if (ts.isSwitchStatement(parent))
    return parent.caseBlock.clauses.some((each) => ts.isCaseClause(each) && isCommon(each.expression, trail));
  if (ts.isVariableDeclaration(parent)) return actsOnNames(parent.name, trail);
  if (ts.isForOfStatement(parent)) return actsOnNames(parent.initializer, trail);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return actsOnResult(enclosingFunction(outer)!, trail);
  if (ts.isTemplateSpan(parent)) return actsOn(parent.parent, trail);
  if (ts.isObjectLiteralElement(parent)) {
    const object = parent.parent as ts.Expression;
    const isHandedOn = keyOf(parent.name) === "cause" && passedTo(object)?.call.kind === Kind.NewExpression;
    return !isHandedOn && actsOn(object, trail);
  }
  if (ts.isConditionalExpression(parent))
    return actsOn(parent, {
      ...trail,
      replacesOuter: trail.replacesOuter || ![parent.whenTrue, parent.whenFalse].some(isNullish),
    });
  return ts.isExpression(parent) ? actsOn(parent, trail) : !ts.isExpressionStatement(parent);
}

/** The same for the variables that some code declares or assigns. */
export function actsOnNames(target: ts.Node, trail: Trail): boolean {
  const variables = findAll(target, ts.isIdentifier).flatMap((name) => bindingOf(name) ?? []);
  return variables.some((variable) =>
    referencesTo(variable).some((use) => !isWritten(use) && actsOn(use, { ...trail, name: use.text })),
  );
}

function actsOnMember(member: ts.Expression, name: string, trail: Trail): boolean {
  const call = callOf(member);
  if (!call) return actsOn(member, trail);
  if (searches.includes(name)) return trail.replacesOuter === true;
  if (!elementMethod.test(name)) return actsOn(call, trail);
  const [callback] = call.arguments;
  const parameter = callback && calleeOf(callback)?.parameters[0];
  return parameter
    ? actsOnNames(parameter.name, trail)
    : !callback || !loggingCall.test(pathOf(callback) ?? "");
}

function actsOnArgument(call: Invocation, index: number, trail: Trail): boolean {
  const { expression: callee } = call;
  const name = runtimeCallName(call) ?? nameOf(callee);
  const fn = runtimeCallName(call) ? undefined : calleeOf(callee);
  const parameter = fn && isFunction(fn) && ts.isCallExpression(call) ? fn.parameters[index] : undefined;
  if (parameter) return actsOnNames(parameter.name, trail);
  if (["isArray", "isError", "Boolean"].includes(name)) return actsOnPresence(call, trail);
  if (["is", "as", ...searches].includes(name) || /^is[A-Z]/.test(name)) return trail.replacesOuter === true;
  if (runtimeCallName(call) === "wrap" && index > 0) return false;
  if (name === "push" || name === "add") return actsOnNames(memberOf(callee)?.object ?? callee, trail);
  return !printers.includes(name) || actsOn(call, trail);
}

function actsOnOperand(operand: ts.Expression, binary: ts.BinaryExpression, trail: Trail): boolean {
  const { left, right } = binary;
  const other = operand === left ? right : left;
  if (isBinary(binary, Kind.InstanceOfKeyword, ...equalOperators, ...unequalOperators)) {
    const isOfShape = isNullish(other) || ts.isTypeOfExpression(operand) || nameOf(operand) === "length";
    return isOfShape || isCommon(other, trail) ? actsOnPresence(binary, trail) : false;
  }
  if (isBinary(binary, Kind.EqualsToken, Kind.PlusEqualsToken, Kind.QuestionQuestionEqualsToken)) {
    // `while (e.cause) e = e.cause` ends with the last cause alone.
    const loop = ts.findAncestor(binary, ts.isWhileStatement);
    const findsRoot = loop !== undefined && identifiersWithin(loop.expression, "cause").length > 0;
    return (
      !ts.isIdentifier(left) ||
      actsOnNames(left, { ...trail, replacesOuter: trail.replacesOuter || findsRoot })
    );
  }
  if (isCondition(operand) || (isBinary(binary, Kind.AmpersandAmpersandToken) && operand === left))
    return actsOnPresence(operand, trail);
  if (isBinary(binary, ...fallbackOperators) && operand === left)
    return actsOn(binary, { ...trail, replacesOuter: trail.replacesOuter || pathOf(right) !== undefined });
  return isCondition(binary) ? actsOnPresence(binary, trail) : actsOn(binary, trail);
}

function isCommon(target: ts.Expression, { replacesOuter }: Trail): boolean {
  return replacesOuter || commonClasses.includes(globalName(target) ?? constantText(target) ?? "");
}

function actsOnResult(fn: FunctionNode, trail: Trail): boolean {
  const uses = allUsesOf(fn);
  return (
    uses.length === 0 ||
    uses.some((use) => {
      const mapping = passedTo(use)?.call;
      const call =
        callOf(use) ?? (mapping && elementMethod.test(nameOf(mapping.expression)) ? mapping : undefined);
      return !call || actsOn(call, trail);
    })
  );
}

/** A test that the value is there only serves the code that goes on to use it, which is judged by itself. */
function actsOnPresence(test: ts.Expression, trail: Trail): boolean {
  const usesValue = (node: ts.Node): boolean => identifiersWithin(node, trail.name).length > 0;
  const { condition } = branchesOf(test);
  const { parent } = condition;
  if (identifiersWithin(condition, trail.name).some(({ pos }) => pos >= test.end)) return false;
  if (ts.isIterationStatement(parent, false)) return false;
  if (ts.isExpressionStatement(parent)) return !findAll(parent, ts.isCallExpression).every(isLogging);
  if (ts.isConditionalExpression(parent) && parent.condition === condition)
    return (
      ![parent.whenTrue, parent.whenFalse].every((each) => usesValue(each) || isNothing(each)) &&
      actsOn(parent, { ...trail, replacesOuter: true })
    );
  if (!ts.isIfStatement(parent)) return actsOn(condition, trail);
  const rest = exits(parent.thenStatement) ? siblingsOf(parent)?.filter(({ pos }) => pos >= parent.end) : [];
  const decided = [parent.thenStatement, parent.elseStatement ?? [], rest ?? []].flat().flatMap(statementsIn);
  return !decided.every(
    (each) =>
      usesValue(each) ||
      ts.isBreakOrContinueStatement(each) ||
      (ts.isReturnStatement(each) && (!each.expression || isNothing(each.expression))) ||
      (ts.isExpressionStatement(each) && isLogging(each.expression)),
  );
}

function isNothing(node: ts.Expression): boolean {
  return isNullish(node) || bare(node).kind === Kind.FalseKeyword;
}

function isLogging(node: ts.Node): boolean {
  return ts.isCallExpression(node) && loggingCall.test(pathOf(node.expression) ?? "");
}

function isLogged(value: ts.Expression): boolean {
  return (
    ts.findAncestor(value.parent, (each) => (ts.isStatement(each) ? "quit" : isLogging(each))) !== undefined
  );
}
