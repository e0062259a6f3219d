// From code to the condition that it puts on one error.

import { type Calls, constantOf } from "../../code-index/calls.js";
import { constantText, runtimeCallName, sentinelCall } from "../../code-index/definitions.js";
import { placeKey } from "../../code-index/module.js";
import { shapeOfName } from "../../code-index/types/annotations.js";
import { calleeOf } from "../../code-index/types/inference.js";
import { nameOfShape } from "../../code-index/types/lineage.js";
import type { Shape } from "../../code-index/types/shape.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { exits, factsAt, isCondition } from "../../syntax/flow.js";
import {
  bare,
  equalOperators,
  fallbackOperators,
  findAll,
  findOwn,
  type FunctionNode,
  hasModifier,
  type Invocation,
  isBinary,
  isFunction,
  isNot,
  isNullish,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  pathOf,
  resultsOf,
  siblingsOf,
  unequalOperators,
} from "../../syntax/nodes.js";
import { bindingOf, constantValue, globalName, isReference } from "../../syntax/scope.js";
import { mentionsIn } from "../mentions.js";
import { predicateOf } from "../sentinels.js";
import { isSameError, looksAtCause, readsError } from "./aliases.js";
import { comparisonAt, fieldReadOf, type OuterCheck, sharedError } from "./comparisons.js";
import { allOf, anyOf, type Condition, negation } from "./condition.js";

/** What has been decided about an error by the time that some code runs. */
export function conditionAt(at: ts.Node, error: ts.Expression, calls: Calls = []): Condition {
  const parts = factsAt(at)
    .filter(({ condition }) => readsError(condition, error))
    .map(({ condition, holds }) =>
      holds ? conditionOf(condition, error, calls) : negation(conditionOf(condition, error, calls)),
    );
  for (let node = at; node.parent && !isFunction(node); node = node.parent) {
    if (
      ts.isCaseOrDefaultClause(node) &&
      at.pos >= node.statements.pos &&
      readsError(node.parent.parent, error)
    )
      parts.push(clauseCondition(node, error, calls));
    // An earlier `switch` has kept back what its cases leave with.
    for (const earlier of siblingsOf(node)?.filter(ts.isSwitchStatement) ?? []) {
      const clauses =
        earlier.end <= node.pos && readsError(earlier.expression, error) ? earlier.caseBlock.clauses : [];
      for (const clause of clauses) {
        const last = clause.statements.at(-1);
        if (exits(last) && findOwn(clause, ts.isBreakStatement).length === 0)
          parts.push(negation(clauseCondition(clause, error, calls)));
      }
    }
  }
  return allOf(parts);
}

function clauseCondition(clause: ts.CaseOrDefaultClause, error: ts.Expression, calls: Calls): Condition {
  const { clauses, parent: statement } = clause.parent;
  const check = comparisonAt(statement);
  const ofCase = ({ expression }: ts.CaseClause): Condition =>
    statement.expression.kind === Kind.TrueKeyword
      ? conditionOf(expression, error, calls)
      : check && isSameError(check.error, error)
        ? conditionOfCheck({ ...check, targets: [expression] }, calls)
        : { kind: readsError(statement.expression, error) ? "unknown" : "unrelated" };
  const at = clauses.indexOf(clause);
  const first = clauses.findLastIndex((each, index) => index < at && each.statements.length > 0) + 1;
  return anyOf(
    clauses
      .slice(first, at + 1)
      .map((each) =>
        ts.isCaseClause(each) ? ofCase(each) : negation(anyOf(clauses.filter(ts.isCaseClause).map(ofCase))),
      ),
  );
}

/** What an expression asks of an error, when it is true. */
export function conditionOf(node: ts.Expression, error: ts.Expression, calls: Calls = []): Condition {
  const test = bare(node);
  const of = (inner: ts.Expression): Condition => conditionOf(inner, error, calls);
  if (test.kind === Kind.TrueKeyword) return allOf([]);
  if (test.kind === Kind.FalseKeyword || isNullish(test)) return anyOf([]);
  if (!readsError(test, error)) return { kind: "unrelated" };
  if (isNot(test)) return negation(of(test.operand));
  if (isBinary(test, Kind.AmpersandAmpersandToken)) return allOf([of(test.left), of(test.right)]);
  if (isBinary(test, ...fallbackOperators)) return anyOf([of(test.left), of(test.right)]);
  if (ts.isConditionalExpression(test)) {
    const choice = of(test.condition);
    return anyOf([allOf([choice, of(test.whenTrue)]), allOf([negation(choice), of(test.whenFalse)])]);
  }
  const check = comparisonAt(test);
  if (check && isSameError(check.error, error)) return conditionOfCheck(check, calls);
  if (isBinary(test, ...equalOperators, ...unequalOperators)) {
    const asked = equalityOf(test, error, calls);
    if (asked) return equalOperators.includes(test.operatorToken.kind) ? asked : negation(asked);
  }
  const held = isSameError(test, error) ? undefined : constantValue(bindingOf(test));
  if (held && held.end <= test.pos) return storedOnce(held, error, calls);
  return (
    presenceOf(test, error) ??
    (ts.isCallExpression(test) ? conditionOfCall(test, error, calls) : undefined) ??
    otherQuestion(test, error)
  );
}

/** A stored result is followed one step. Results that are made of each other could double at each. */
function storedOnce(held: ts.Expression, error: ts.Expression, calls: Calls): Condition {
  const isStored = (name: ts.Identifier): boolean => {
    const value = isReference(name) ? constantValue(bindingOf(name)) : undefined;
    return (
      value !== undefined &&
      isBinary(bare(value), Kind.AmpersandAmpersandToken, Kind.BarBarToken) &&
      isCondition(name)
    );
  };
  return findAll(held, ts.isIdentifier).some(isStored)
    ? { kind: "unknown" }
    : conditionOf(held, error, calls);
}

export function conditionOfCheck(
  { kind, node, error, targets, negated }: OuterCheck,
  calls: Calls = [],
): Condition {
  if (kind === "guard") return conditionOf(node, error, calls);
  const values = targets.flatMap((each) => constantOf(each, calls) ?? []);
  const asked: Condition =
    kind === "class"
      ? askedByClass(targets[0]!)
      : kind === "identity"
        ? anyOf(
            targets.map((each) => ({
              kind,
              key: placeKey(sharedError(each) ?? each),
              isOwn: !!sharedError(each),
            })),
          )
        : {
            kind: "field",
            field: kind,
            values: values.length > 0 && values.length === targets.length ? values : undefined,
          };
  return negated ? negation(asked) : asked;
}

export function askedByClass(callee: ts.Expression): Condition {
  const shape = shapeOfName(callee);
  const isOwn = shape.kind === "declared" && !shape.by.getSourceFile().isDeclarationFile;
  return { kind: "class", key: keyOfShape(shape) || nameOf(callee), isOwn };
}

/** Stands for a class wherever it is named. A library's is known by its name. */
export function keyOfShape(shape: Shape): string {
  return shape.kind === "declared" && !shape.by.getSourceFile().isDeclarationFile
    ? placeKey(shape.by)
    : nameOfShape(shape);
}

/** The field of the error that an expression is, or starts with. */
function fieldOf(node: ts.Expression, error: ts.Expression): string | undefined {
  const member = memberOf(node);
  if (member) return isSameError(member.object, error) ? member.name : fieldOf(member.object, error);
  const read = fieldReadOf(node);
  return read && isSameError(read.error, error) ? read.field : undefined;
}

function presenceOf(test: ts.Expression, error: ts.Expression): Condition | undefined {
  if (isSameError(test, error)) return { kind: "present" };
  if (isBinary(test, Kind.InstanceOfKeyword) && isSameError(test.left, error))
    return { kind: "present", onlyErrors: globalName(test.right) === "Error" };
  if (isBinary(test, Kind.InKeyword)) {
    const field = isSameError(test.right, error) ? keyOf(test.left) : undefined;
    return field === undefined ? undefined : { kind: "has", field };
  }
  const field = fieldOf(test, error);
  const owner = memberOf(test)?.object;
  return field === undefined
    ? undefined
    : { kind: !owner || isSameError(owner, error) ? "has" : "field", field };
}

/** A comparison with `undefined`, or of a `typeof`. */
function equalityOf(
  { left, right }: ts.BinaryExpression,
  error: ts.Expression,
  calls: Calls,
): Condition | undefined {
  if (isNullish(right)) return negation(conditionOf(left, error, calls));
  if (right.kind === Kind.TrueKeyword) return conditionOf(left, error, calls);
  if (!ts.isTypeOfExpression(left)) return undefined;
  const asked = presenceOf(bare(left.expression), error);
  const isAbsent = keyOf(right) === "undefined" || (asked?.kind === "present" && keyOf(right) !== "object");
  return asked && isAbsent ? negation(asked) : asked;
}

function conditionOfCall(call: ts.CallExpression, error: ts.Expression, calls: Calls): Condition | undefined {
  const [first, second] = call.arguments;
  const callee = pathOf(call.expression) ?? "";
  if (first && callee === "Boolean") return conditionOf(first, error, calls);
  if (!first || !isSameError(first, error)) return undefined;
  if (/(hasOwn|hasOwnProperty\.call|Reflect\.has)$/.test(callee))
    return { kind: "has", field: keyOf(second) ?? "" };
  const runtime = runtimeCallName(call);
  if (runtime && second)
    return runtime === "is" ? askedBySentinel(second) : deep(askedByMatcher(second, calls));
  const fn = calleeOf(call.expression);
  if (fn && isFunction(fn)) return conditionOfFunction(fn, call, calls);
  const name = nameOf(call.expression);
  if (/^is((Native)?Error|(Plain)?Object(Like)?|Record)$/.test(name))
    return { kind: "present", onlyErrors: name.endsWith("Error") };
  // `isAxiosError(e)` and `APICallError.isInstance(e)`.
  const key =
    name === "isInstance"
      ? nameOf(memberOf(call.expression)?.object ?? call)
      : /^is(\w+Error)$/.exec(name)?.[1];
  return key ? { kind: "class", key } : { kind: "unknown" };
}

/** Guards may call guards. Those that lie deeper than this count as unknown, which keeps a finding back. */
const guardDepth = 3;

function conditionOfFunction(fn: FunctionNode, node: Invocation, calls: Calls): Condition {
  const name = fn.parameters[0]?.name;
  const parameter = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
  const isPlain = !hasModifier(fn, Kind.AsyncKeyword) && !fn.asteriskToken;
  if (!parameter || !isPlain || calls.length > guardDepth || looksAtCause(parameter))
    return { kind: "unknown" };
  const within = [...calls, { fn, node }];
  return anyOf(
    resultsOf(fn).flatMap((result) =>
      bare(result).kind === Kind.FalseKeyword
        ? []
        : allOf([conditionAt(result, parameter.name, within), conditionOf(result, parameter.name, within)]),
    ),
  );
}

function askedBySentinel(target: ts.Expression): Condition {
  const { message = "", text, code, name, isOuter } = predicateOf(sentinelCall(target)) ?? {};
  const made = sharedError(target);
  const parts: Condition[] = [];
  if (text) parts.push({ kind: "text", texts: text === true ? [message] : undefined });
  if (code !== undefined) parts.push({ kind: "field", field: "code", values: [code] });
  if (name !== undefined) parts.push({ kind: "field", field: "name", values: [name] });
  const asked = isOuter ? parts : parts.map(deep);
  if (made) asked.push({ kind: "identity", key: placeKey(made), isOwn: true, isDeep: true });
  return asked.length > 0 ? anyOf(asked) : { kind: "unknown", isDeep: true };
}

function askedByMatcher(matcher: ts.Expression, calls: Calls): Condition {
  const fn = calleeOf(matcher);
  return fn && isFunction(fn) && !/^[A-Z]/.test(nameOf(matcher))
    ? conditionOfFunction(fn, passedTo(matcher)!.call, calls)
    : askedByClass(matcher);
}

function deep(condition: Condition): Condition {
  return "parts" in condition
    ? { ...condition, parts: condition.parts.map(deep) }
    : { ...condition, isDeep: true };
}

/** A search of the error's text, or a test of another of its fields. */
function otherQuestion(test: ts.Expression, error: ts.Expression): Condition {
  const method = methodCallOf(test);
  const sides = ts.isBinaryExpression(test)
    ? [test.left, test.right]
    : method
      ? [method.object, ...method.args]
      : [];
  const [subject, ...more] = sides.filter((each) => readsError(each, error));
  if (!subject || more.length > 0) return { kind: "unknown" };
  const field = fieldOf(subject, error);
  if (field !== undefined && !/^(message|stack)$/.test(field)) return { kind: "field", field };
  if (field === undefined && mentionsIn(subject, true).length === 0) return { kind: "unknown" };
  const texts = sides.filter((each) => each !== subject).map(constantText);
  const isPlain =
    /^(includes|startsWith|endsWith|)$/.test(method?.name ?? "") && texts.every((text) => text !== undefined);
  const asked: Condition = { kind: "text", texts: isPlain ? texts : undefined };
  return isBinary(test, ...unequalOperators) && isPlain ? negation(asked) : asked;
}
