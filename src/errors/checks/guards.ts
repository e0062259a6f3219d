// Functions that tell whether an error is of some kind.

import { functionName } from "../../code-index/callers.js";
import { runtimeCallName } from "../../code-index/definitions.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { weakMemo } from "../../collections/memo.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { isCondition } from "../../syntax/flow.js";
import {
  bare,
  fallbackOperators,
  findOwn,
  type FunctionNode,
  hasModifier,
  isBinary,
  isFunction,
  isNot,
  nameOf,
  pathOf,
  resultsOf,
} from "../../syntax/nodes.js";
import { suggestsError, verdictOf } from "../origins/verdict.js";
import { isNodeOfTree, variableBehind } from "./aliases.js";
import { comparisonAt, type OuterCheck } from "./comparisons.js";
import { isShapeTest, isSpecific, type Question, questionsIn } from "./condition.js";
import { conditionOf } from "./read-condition.js";

/** A test by class, code, name, identity or guard. */
export function outerCheckAt(node: ts.Node): OuterCheck | undefined {
  const check = comparisonAt(node) ?? (ts.isCallExpression(node) ? guardCallOf(node) : undefined);
  return check && suggestsError(check.error) && !isNodeOfTree(check.error) ? check : undefined;
}

function guardCallOf(node: ts.CallExpression): OuterCheck | undefined {
  const {
    expression: callee,
    arguments: [error],
  } = node;
  const name = nameOf(callee);
  if (!error || pathOf(error) === undefined || !(/^_?(is|has)([A-Z_]|$)/.test(name) || isCondition(node)))
    return undefined;
  if (!suggestsError(error) || runtimeCallName(node) || verdictOf(error) === "other") return undefined;
  const fn = calleeOf(callee);
  const isGuard =
    fn && isFunction(fn)
      ? isOwnGuard(fn)
      : /^is(\w+(Error|Exception)|Instance|Cancel(led)?|Boom)$/.test(name);
  if (!isGuard) return undefined;
  const condition = conditionOf(node, error);
  // A guard that searches the tree, or the message, is no test of the outer error.
  const asksOuter = questionsIn(condition).some(isOfOuter);
  const seesThrough =
    questionsIn(condition).some(({ isDeep }) => isDeep) && fn?.type && ts.isTypePredicateNode(fn.type);
  return (asksOuter || !(fn && isFunction(fn))) && !seesThrough && !isShapeTest(condition)
    ? { node, kind: "guard", error, targets: [callee] }
    : undefined;
}

/** Whether a question is one that a wrapper answers in its own way. Its text mostly holds the inner error's. */
export function isOfOuter(question: Question): boolean {
  if (question.isDeep) return false;
  if (question.kind === "has") return !/^(message|stack|name)$/.test(question.field);
  return question.kind === "field" ? question.field !== "message" : isSpecific(question);
}

/** Whether a function does nothing but answer yes or no. */
const isOwnGuard = weakMemo((fn: FunctionNode): boolean => {
  const isAnswer = (node: ts.Expression): boolean => {
    const value = bare(node);
    if (isBinary(value, Kind.AmpersandAmpersandToken, ...fallbackOperators)) return isAnswer(value.right);
    if (ts.isCallExpression(value))
      return /^(is|has|includes|startsWith|endsWith|some|test|Boolean)([A-Z]|$)/.test(
        nameOf(value.expression),
      );
    return (
      isNot(value) ||
      value.kind === Kind.TrueKeyword ||
      value.kind === Kind.FalseKeyword ||
      (ts.isBinaryExpression(value) && /^([=!]==?|[<>]=?|in|instanceof)$/.test(value.operatorToken.getText()))
    );
  };
  const results = resultsOf(fn);
  const acts = (node: ts.Node): node is ts.Node =>
    ts.isExpressionStatement(node) || ts.isThrowStatement(node);
  return (
    results.length > 0 &&
    !hasModifier(fn, Kind.AsyncKeyword) &&
    (isTypePredicate(fn) || fn.type?.kind === Kind.BooleanKeyword || results.every(isAnswer)) &&
    findOwn(fn, acts).length === 0
  );
});

export function isTypePredicate(fn: ts.SignatureDeclaration | undefined): boolean {
  return fn?.type !== undefined && ts.isTypePredicateNode(fn.type);
}

/** The named guard whose first parameter a check tests. */
export function guardAround({ error }: OuterCheck): FunctionNode | undefined {
  const parameter = variableBehind(error);
  const fn =
    parameter && ts.isParameter(parameter) && isFunction(parameter.parent) ? parameter.parent : undefined;
  return fn && fn.parameters[0] === parameter && functionName(fn) !== undefined && isOwnGuard(fn)
    ? fn
    : undefined;
}
