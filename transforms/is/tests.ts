// A check that can be converted, and the code that it becomes.

import { variableAround } from "../../src/code-index/checks/aliases.js";
import { controlledBy, isAmong } from "../../src/code-index/checks/branches.js";
import { isSpecific, requires } from "../../src/code-index/checks/condition.js";
import { messageReadOf } from "../../src/code-index/checks/error-text.js";
import { isAnswerOfPredicate, readsField, usesAmong } from "../../src/code-index/checks/needs.js";
import { isPlainText } from "../../src/code-index/checks/predicate.js";
import { conditionAt } from "../../src/code-index/checks/read-condition.js";
import { searchesAt } from "../../src/code-index/checks/searches.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { call, type Part, replace, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { Outcome, Reach, Refusal } from "../../src/edits/site.js";
import { ancestorOf, contains, isExport, isUnary, ownerOf, variableOf } from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import {
  hasComment,
  isBinary,
  isInvocation,
  isNot,
  startWithCast,
  withCasts,
} from "../../src/syntax/nodes.js";
import { globalName } from "../../src/syntax/scope.js";
import { dependenceOnOuter, dependenceOnText } from "../outer-branches.js";
import { isCommonWord, merged, nameOfCondition, nameOfGuard, nameOfResult } from "./alternatives.js";
import type { Check } from "./check.js";
import { guardFor, usesOfKnownValue } from "./narrowing.js";
import { readCheck, type Reading } from "./reading.js";
import { guardedAround } from "./spare-guards.js";

export interface Test extends Reading {
  check: Check;
  replaced: ts.Expression;
  negated: boolean;
  guard?: Part[];
  /** The uses of the text, in the branches that depend on it, that are given the constant. */
  known: Term[];
}

/** Undefined if the check is not about an error. */
export function testOf(check: Check, widen: boolean): Test | Refusal | undefined {
  const reading = readCheck(check, widen);
  if (typeof reading !== "object") return reading && { reason: reading };
  if (isShared(check)) return { reason: "shared-pattern" };
  if (check.list?.file === check.test.file && hasComment(nodeOf(check.list)))
    return { reason: "comment-inside" };
  const known = usesOfKnownValue(check);
  if (!known) return { reason: "narrowing" };
  return (
    dependenceOfBranch(check, reading.subject.error, known) ?? {
      ...reading,
      ...withoutCoercions(nodeOf(check.test), check.negated),
      check,
      guard: guardFor(check, reading.subject),
      known,
    }
  );
}

/** `is` finds no error that a branch could be given, so the branch must need nothing of the one that matched. */
export function dependenceOfBranch(
  { test, negated, field }: Check,
  error: Term,
  replaced: readonly Term[] = [],
): Refusal | undefined {
  const control = controlledBy(test, negated);
  const reason = dependenceOnText(control, error, replaced);
  if (reason || !field) return reason && { reason };
  if (isAnswerOfPredicate(test)) return { reason: "narrowing" };
  const { access } = field;
  // A local or a function may give the field only for one class.
  const isPicked = !contains(test, access) && requires(conditionAt(access, ownerOf(access)), isSpecific);
  return (
    dependenceOnOuter(control, error, replaced) ??
    (isPicked || usesAmong(control.passed, error).some((use) => readsField(use) && !isAmong(replaced, use))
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
  const term = termOf(condition);
  const isSeveral = asked.length > 1;
  // One text among other alternatives says more by its own words.
  const name =
    (isAll || isSeveral
      ? nameOfCondition(term, subject.error, tests.length === 1 ? list : undefined, negated)
      : undefined) ??
    (isSeveral || String(asked[0]!.text).includes("|")
      ? nameOfGuard(term, subject.error, negated)
      : undefined) ??
    (isSeveral && !asked.some(isCommonWord) ? nameOfResult(term, negated) : undefined);
  const predicates = merged(asked, name, (each) => isPlainText(each) && hasSentinelFor(each.message));
  const calls = predicates.map((sentinel) => callOfIs(subject.error, [{ sentinel }]));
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
  const constants = tests.flatMap(({ known, check: { needles } }) =>
    known.map((use) => ({ ...replace(nodeOf(use), spanOf(withCasts(nodeOf(needles[0]!)))), cosmetic: true })),
  );
  return { edits: [edit, ...constants], predicates };
}

export function callOfIs(error: Term, target: Part[]): Part[] {
  return call("is", errorArgument(nodeOf(error)), target);
}

/** Takes in the `!` and `Boolean(...)` around a check, which a boolean no longer needs. */
function withoutCoercions(node: ts.Expression, negated = false): Pick<Test, "replaced" | "negated"> {
  let outer = node;
  while (ts.isParenthesizedExpression(outer.parent)) outer = outer.parent;
  const { parent } = outer;
  const coerces =
    ts.isCallExpression(parent) &&
    parent.arguments.length === 1 &&
    globalName(parent.expression) === "Boolean";
  if (!(isNot(parent) || coerces) || hasComment(parent)) return { replaced: node, negated };
  return withoutCoercions(parent as ts.Expression, negated !== isNot(parent));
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
function isShared({ test, kind, list, needles: [needle] }: Check): boolean {
  const value = list ?? (kind === "pattern" && needle ? definitionOf(needle) : undefined);
  const variable =
    value && value.kind !== "file" && value.kind !== "literal"
      ? (variableOf(value) ?? variableAround(value))
      : undefined;
  if (!variable?.name || contains(variable, test)) return false;
  const isCheck = (use: Term): boolean => {
    if (list) return !isExport(use) && !isUnary(use.parent, "...");
    const call = ancestorOf(use, (each) => each.kind === "call");
    return call !== undefined && searchesAt(call).some(({ text }) => messageReadOf(text));
  };
  return variable.isExported || variable.file !== test.file || !variable.uses.every(isCheck);
}
