import { type Edit, type Part, call, replace, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { Finding, Transform } from "../../src/edits/site.js";
import { testedForError } from "../../src/errors/error-text.js";
import { showsError } from "../../src/errors/names.js";
import { branchesOf, usesIn } from "../../src/syntax/branches.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { factsAt, isCondition } from "../../src/syntax/flow.js";
import {
  accessOn,
  bare,
  dressed,
  hasComment,
  isAssignment,
  isBinary,
  isInvocation,
  isNot,
  isWritten,
  memberOf,
  nameOf,
  passedTo,
  startWithCast,
} from "../../src/syntax/nodes.js";
import { globalName, isVisibleAt, sameValue } from "../../src/syntax/scope.js";
import { shapeOf } from "../../src/types/inference.js";
import { moduleOf } from "../../src/types/module.js";
import { alternatives } from "../../src/types/shape.js";
import { isInLadder, ladderNote } from "../ladders.js";
import { type Check, checksAt } from "./checks.js";
import { readCheck } from "./reading.js";
import type { Subject } from "./subject.js";

const searchMethod = /\.(includes|indexOf|lastIndexOf|search|startsWith|endsWith|test|match|exec|has)\b/;
const comparison = /[=!]=|\bswitch\b/;

/** Turns searches of an error's message into `is` with a sentinel. */
export const is: Transform = {
  mayHoldSite: (text, { widen }) =>
    (searchMethod.test(text) || comparison.test(text)) &&
    (showsError(text) || (widen && /\bcode\b/.test(text))),
  find: (landmarks, { widen }) => landmarks.flatMap((node) => findingAt(node, widen) ?? []),
};

function findingAt(node: ts.Node, widen: boolean): Finding | undefined {
  if (ts.isSwitchStatement(node)) return convertSwitch(node, widen);
  for (const check of checksAt(node)) {
    const finding = convert(check, widen);
    if (finding) return finding;
  }
  return undefined;
}

function convert(check: Check, widen: boolean): Finding | undefined {
  const { node } = check;
  const reading = readCheck(check, widen);
  if (reading === undefined) return undefined;
  if (typeof reading === "string") return { node, reason: reading };
  const { subject, predicates } = reading;

  const known = knownValueEdits(check);
  if (!known) return { node, reason: "narrowing" };
  const guard = guardFor(check, subject);
  const tests = predicates.map((sentinel) => call("is", errorArgument(subject.error), [{ sentinel }]));
  const any = tests.flatMap((test, index) => (index > 0 ? [" || ", ...test] : test));
  const operator = guard ? Kind.AmpersandAmpersandToken : tests.length > 1 ? Kind.BarBarToken : undefined;
  const whole = guard ? [...guard, " && ", ...(tests.length > 1 ? ["(", ...any, ")"] : any)] : any;
  const { replaced, negated } = withoutCoercions(check);
  const enclosed = operator !== undefined && (negated || bindsTighter(replaced.parent, operator));
  return {
    node,
    edits: [
      {
        start: startWithCast(replaced),
        end: replaced.end,
        parts: [negated ? "!" : "", ...(enclosed ? ["(", ...whole, ")"] : whole)],
      },
      ...known,
    ],
    predicates,
    detail: isInLadder(node, subject.error) ? ladderNote : undefined,
  };
}

/**
 * After `e.message === X`, code may use `e.message` for X, and the compiler lets it. A deeper match would break
 * both, so such a use becomes X. Undefined if it can't be told which value that is.
 */
function knownValueEdits({ node, text, needles, kind, negated }: Check): Edit[] | undefined {
  const [needle, ...others] = needles;
  if (kind !== "equals" || !needle) return [];
  const branches = branchesOf(node, negated);
  const uses = usesIn(branches, text, "passed").filter(needsValue);
  const isPlain = (use: ts.Expression): boolean =>
    others.length === 0 &&
    !isWritten(use) &&
    !ts.isShorthandPropertyAssignment(use.parent) &&
    isVisibleAt(needle, use);
  if (!uses.every(isPlain) || usesIn(branches, text, "may have passed").some(needsValue)) return undefined;
  return uses.map((use) => ({ ...replace(use, spanOf(needle)), cosmetic: true }));
}

/** Whether a use does more than print a text or test it again. */
function needsValue(use: ts.Expression): boolean {
  const { parent } = dressed(use);
  const callee = passedTo(use)?.call.expression;
  if (callee)
    return !/^(log|debug|trace|info|warn|warning|error|String|test|includes|\w*Error)$/.test(nameOf(callee));
  return !(
    ts.isTemplateSpan(parent) ||
    accessOn(use) ||
    isCondition(use) ||
    (ts.isBinaryExpression(parent) && !isAssignment(parent)) ||
    ts.isSwitchStatement(parent)
  );
}

/** Takes in the `!` and `Boolean(...)` around a check, which a boolean no longer needs. */
function withoutCoercions({ node, negated = false }: Pick<Check, "node" | "negated">): {
  replaced: ts.Expression;
  negated: boolean;
} {
  let outer = node;
  while (ts.isParenthesizedExpression(outer.parent)) outer = outer.parent;
  const { parent } = outer;
  const coerces =
    ts.isCallExpression(parent) &&
    parent.arguments.length === 1 &&
    globalName(parent.expression) === "Boolean";
  if (!(isNot(parent) || coerces) || hasComment(parent)) return { replaced: node, negated };
  return withoutCoercions({ node: parent as ts.Expression, negated: negated !== isNot(parent) });
}

/** `switch (e.message)` becomes `switch (true)`, which keeps the order of the cases and any falling through. */
function convertSwitch(statement: ts.SwitchStatement, widen: boolean): Finding | undefined {
  const node = statement.expression;
  const needles = statement.caseBlock.clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
  const reading =
    needles.length > 0 ? readCheck({ node, text: node, needles, kind: "equals" }, widen) : undefined;
  if (reading === undefined) return undefined;
  if (typeof reading === "string") return { node, reason: reading };
  const { subject, predicates } = reading;
  const inCases = usesIn(
    { regions: [{ nodes: [statement.caseBlock], outcome: "passed" }], condition: node },
    node,
    "passed",
  );
  if (inCases.some(needsValue) || guardFor({ node, text: node, needles, kind: "equals" }, subject))
    return { node, reason: "narrowing" };
  const cases = predicates.map((sentinel, index) =>
    replace(needles[index] ?? node, ...call("is", errorArgument(subject.error), [{ sentinel }])),
  );
  return {
    node,
    edits: [replace(node, "true"), ...cases],
    predicates,
    detail: needles.length > 1 ? ladderNote : undefined,
  };
}

/** What has to stay in front of `is`: a test that the old check made, or narrowing that its `?.` gave. */
function guardFor(check: Check, { error, onlyErrors }: Subject): Part[] | undefined {
  const { node, text } = check;
  const known = (): boolean =>
    factsAt(node).some(
      ({ condition, holds }) => holds && sameValue(testedForError(condition) ?? node, error),
    );
  if (onlyErrors && !known()) return [...errorArgument(error), " instanceof Error"];
  if (!moduleOf(node).typescript) return undefined;

  const branches = branchesOf(node, check.negated);
  for (let value: ts.Expression | undefined = text; value; value = receiverOf(value)) {
    const access = dressed(value).parent;
    if (!ts.isPropertyAccessExpression(access) || !access.questionDotToken) continue;
    const shape = shapeOf(value);
    const mayBeMissing =
      shape.kind === "unknown" ||
      (shape.kind === "union" && alternatives(shape).length < shape.members.length);
    const relied = usesIn(branches, bare(value), "passed", "may have passed").some(
      (use) => !(dressed(use).parent as ts.PropertyAccessExpression).questionDotToken,
    );
    if (mayBeMissing && relied) return [isCondition(node) ? "" : "!!", spanOf(value)];
  }
  return undefined;
}

function receiverOf(node: ts.Expression): ts.Expression | undefined {
  const value = bare(node);
  return memberOf(ts.isCallExpression(value) ? value.expression : value)?.object;
}

/** Whether `a && b` or `a || b` needs parentheses as a child of `parent`. */
function bindsTighter(parent: ts.Node, operator: ts.SyntaxKind): boolean {
  if (ts.isBinaryExpression(parent)) return !isBinary(parent, operator, Kind.EqualsToken);
  const encloses =
    isInvocation(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent);
  return (
    ts.isExpression(parent) && !encloses && !ts.isConditionalExpression(parent) && !ts.isArrowFunction(parent)
  );
}
