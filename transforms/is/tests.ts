// A check that can be converted, and the code that it becomes.

import { variableAround } from "../../src/code-index/checks/aliases.js";
import { isSpecific, requires } from "../../src/code-index/checks/condition.js";
import { isPlainText } from "../../src/code-index/checks/predicate.js";
import { conditionAt } from "../../src/code-index/checks/read-condition.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { call, type Edit, type Part, type Span } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { Outcome, Reach, Refusal } from "../../src/edits/site.js";
import { ancestorOf, isExport, isUnary, ownerOf, termsIn, variableOf } from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { controlledBy } from "../../src/syntax/branches.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { hasComment, isBinary, isInvocation, isNot, startWithCast } from "../../src/syntax/nodes.js";
import { globalName } from "../../src/syntax/scope.js";
import { dependenceOnOuter, isAnswerOfPredicate, readsField, usesAmong } from "../outer-branches.js";
import { dependenceOf } from "../outer-message.js";
import { merged, nameOfCondition, nameOfResult } from "./alternatives.js";
import { type Check, checksAt } from "./checks.js";
import { guardFor, knownValueEdits } from "./narrowing.js";
import { readCheck, type Reading } from "./reading.js";
import { guardedAround } from "./spare-guards.js";
import { subjectOf } from "./subject.js";

export interface Test extends Reading {
  check: Check;
  replaced: ts.Expression;
  negated: boolean;
  guard?: Part[];
  /** Edits in the branches that depend on it. */
  known: Edit[];
}

/** Undefined if the check is not about an error. */
export function testOf(check: Check, widen: boolean): Test | Refusal | undefined {
  const reading = readCheck(check, widen);
  if (typeof reading !== "object") return reading && { reason: reading };
  if (isShared(check)) return { reason: "shared-pattern" };
  if (check.list && check.list.file.path === moduleOf(check.node).path && hasComment(nodeOf(check.list)))
    return { reason: "comment-inside" };
  const known = knownValueEdits(check);
  if (!known) return { reason: "narrowing" };
  // After a comparison, some uses have been given the constant.
  const dependence = dependenceOfBranch(
    check,
    controlledBy(check.node, check.negated),
    reading.subject.error,
    known,
  );
  return (
    dependence ?? {
      ...reading,
      ...withoutCoercions(check),
      check,
      guard: guardFor(check, reading.subject),
      known,
    }
  );
}

/** `is` finds no error that a branch could be given, so the branch must need nothing of the one that matched. */
export function dependenceOfBranch(
  { node, field }: Check,
  control: ReturnType<typeof controlledBy>,
  error: ts.Expression,
  replaced: readonly Span[] = [],
): Refusal | undefined {
  const reason = dependenceOf(control, error, replaced);
  if (reason || !field) return reason && { reason };
  if (isAnswerOfPredicate(node)) return { reason: "narrowing" };
  const stays = (use: ts.Node): boolean =>
    !replaced.some(({ start, end }) => start < use.end && use.end <= end);
  const { access } = field;
  // A local or a function may give the field only for one class.
  const isPicked =
    !termsIn(termOf(node)).includes(access) && requires(conditionAt(access, ownerOf(access)), isSpecific);
  return (
    dependenceOnOuter(control, error, replaced) ??
    (isPicked || usesAmong(control.passed, error).some((use) => readsField(use) && stays(use))
      ? { reason: "outer-error", detail: "The code reads more of the error than the check does." }
      : undefined)
  );
}

export type Written = Required<Pick<Outcome, "edits" | "predicates">>;

/** The edit for some tests that stand side by side as alternatives, or for one. */
export function written(tests: Test[], { hasSentinelFor }: Reach): Written {
  const { replaced, negated, guard, subject } = tests[0]!;
  const last = tests.at(-1)!.replaced;
  const asked = tests.flatMap((test) => test.predicates);
  const { alternatives, whole: condition } = guardedAround(replaced, negated, subject.error);
  const isAll = alternatives.length === tests.length;
  const { list } = tests[0]!.check;
  // One text among other alternatives says more by its own words.
  const name =
    (isAll || asked.length > 1
      ? nameOfCondition(condition, tests.length === 1 && list ? nodeOf(list) : undefined, negated)
      : undefined) ?? (asked.length > 1 ? nameOfResult(condition, negated) : undefined);
  const predicates = merged(asked, name, (each) => isPlainText(each) && hasSentinelFor(each.message));
  const calls = predicates.map((sentinel) => call("is", errorArgument(subject.error), [{ sentinel }]));
  const any = calls.flatMap((each, index) => (index > 0 ? [" || ", ...each] : each));
  const operator = guard ? Kind.AmpersandAmpersandToken : calls.length > 1 ? Kind.BarBarToken : undefined;
  const whole = guard ? [...guard, " && ", ...(calls.length > 1 ? ["(", ...any, ")"] : any)] : any;
  const isWholeChain = last.parent.pos === replaced.pos && last.parent.end === last.end && last !== replaced;
  const { parent } = isWholeChain ? last.parent : replaced;
  const enclosed = operator !== undefined && (negated || bindsTighter(parent, operator));
  const parts = [negated ? "!" : "", ...(enclosed ? ["(", ...whole, ")"] : whole)];
  // Parentheses that held a long chain together are spare around one call.
  const isSpare =
    isWholeChain &&
    operator === undefined &&
    ts.isParenthesizedExpression(parent) &&
    ts.isReturnStatement(parent.parent) &&
    !hasComment(parent);
  const edit = {
    ...(isSpare
      ? { start: parent.parent.getStart() + "return".length, end: parent.end }
      : { start: startWithCast(replaced), end: last.end }),
    parts: isSpare ? [" ", ...parts] : parts,
  };
  return { edits: [edit, ...tests.flatMap(({ known }) => known)], predicates };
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

/** Whether a check's pattern or list is in a variable that would outlast the checks of errors which use it. */
function isShared({ node, kind, list, needles: [needle] }: Check): boolean {
  const value = list ?? (kind === "pattern" && needle ? definitionOf(termOf(needle)) : undefined);
  const variable =
    value && value.kind !== "file" && value.kind !== "literal"
      ? (variableOf(value) ?? variableAround(value))
      : undefined;
  if (!variable?.name || termsIn(variable).includes(termOf(node))) return false;
  const isCheck = (use: Term): boolean => {
    if (list) return !isExport(use) && !isUnary(use.parent, "...");
    const call = ancestorOf(use, (each) => each.kind === "call");
    return call !== undefined && checksAt(nodeOf(call)).some(({ text }) => subjectOf(text));
  };
  return variable.isExported || variable.file.path !== moduleOf(node).path || !variable.uses.every(isCheck);
}
