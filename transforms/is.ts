import { branchesOf, isInLadder, ladderNote, usesIn } from "../src/analysis/branches.js";
import { type Check, checksAt, mayBeSkipped } from "../src/analysis/checks.js";
import { ts } from "../src/analysis/compiler.js";
import { constantText } from "../src/analysis/definitions.js";
import { type Edit, type Part, call, replace, spanOf } from "../src/analysis/edits.js";
import { isSameErrorAt, messageMayChange, testedForError } from "../src/analysis/error-text.js";
import type { Finding, Transform } from "../src/analysis/finding.js";
import { factsAt, isCondition } from "../src/analysis/flow.js";
import { errorArgument } from "../src/analysis/links.js";
import { mentionsIn } from "../src/analysis/mentions.js";
import { isInert } from "../src/analysis/message.js";
import { type Subject, subjectOf } from "../src/analysis/message-subject.js";
import { moduleOf } from "../src/analysis/module.js";
import { isError, verdictOf } from "../src/analysis/origins.js";
import { type Predicate, isAnchored } from "../src/analysis/predicate.js";
import {
  bindingOf,
  constantValue,
  destructuredFrom,
  globalName,
  isVisibleAt,
  sameValue,
} from "../src/analysis/scope.js";
import { walksCauses } from "../src/analysis/search-loop.js";
import { alternatives, shapeOf } from "../src/analysis/shapes.js";
import { expectsTypeError } from "../src/analysis/style.js";
import {
  Kind,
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
} from "../src/analysis/syntax.js";
import type { ReasonId } from "../src/report/reasons.js";
import { mayMatchFallback, patternPredicate, textPredicate } from "./is-predicates.js";

/** Turns searches of an error's message into `is` with a sentinel. */
export const is: Transform = (landmarks, { widen }) =>
  landmarks.flatMap((node) => {
    if (ts.isSwitchStatement(node)) return convertSwitch(node, widen) ?? [];
    for (const check of checksAt(node)) {
      const finding = convert(check, widen);
      if (finding) return finding;
    }
    return [];
  });

/** What a check becomes: `is(error, sentinel)` for each predicate. */
interface Reading {
  subject: Subject;
  predicates: Predicate[];
}

function convert(check: Check, widen: boolean): Finding | undefined {
  const { node } = check;
  const reading = read(check, widen);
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
    check: { predicates, error: spanOf(bare(subject.error)) },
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
  const reading = needles.length > 0 ? read({ node, text: node, needles, kind: "equals" }, widen) : undefined;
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
    check: { predicates, error: spanOf(bare(subject.error)) },
    detail: needles.length > 1 ? ladderNote : undefined,
  };
}

/** Undefined if the check is not about an error. */
function read(check: Check, widen: boolean): Reading | ReasonId | undefined {
  const { node, text, needles, kind } = check;
  const coded = widen && kind === "equals" ? codeOwner(text) : undefined;
  if (coded) return readCode(check, coded);
  const subject = subjectOf(text);
  const verdict = subject ? verdictOf(subject.error) : "other";
  if (!subject || verdict === "other") return searchesErrorText(check) ? "derived-text" : undefined;
  if (needles.every((needle) => constantText(needle) === "")) return undefined;
  if (verdict === "likely") {
    return kind === "equals" && !needles.some((needle) => constantText(needle))
      ? undefined
      : "unproven-error";
  }
  if (check.usesMatch) return "match-used";
  // `is` would already match the outer error, and the code would take that for the one it was looking for.

  if (
    walksCauses(subject.error) &&
    usesIn(branchesOf(node, check.negated), subject.error, "passed", "may have passed").length > 0
  )
    return "search-loop";

  const predicates: Predicate[] = [];
  for (const needle of needles) {
    const predicate =
      kind === "pattern" ? patternPredicate(needle, subject) : textPredicate(needle, kind, subject, widen);
    if (typeof predicate === "string") return predicate;
    const isTelling =
      /^[A-Z][A-Z\d_]+$/.test(nameOf(needle)) &&
      !/^((ERR|ERROR)_)?(PATTERN|RE|REGEXP?|TEXT|MESSAGE|MSG|NEEDLE|PREFIX|SUFFIX)$/.test(nameOf(needle));
    const constant = isTelling ? nameOf(needle) : undefined;
    predicates.push({ ...predicate, strings: subject.strings, constant });
  }
  if (predicates.some((predicate) => mayMatchFallback(predicate, subject))) return "derived-text";
  const anchored = predicates.some((each) => typeof each.text === "string" && isAnchored(each.text));
  if (anchored && !widen) return "outermost-only";
  if (
    moduleOf(node).legacyEncoding &&
    predicates.some((each) => /[^\0-\x7f]/.test(each.message + String(each.text)))
  )
    return "unknown-encoding";
  if (check.tellsMissing && subject.optional && mayBeSkipped(check)) return "missing-message";
  const isLoopHead = subject.local && ts.isForStatement(subject.local.parent.parent);
  if (
    isLoopHead ||
    !isSameErrorAt(subject.error, subject.local, node) ||
    (subject.local && messageMayChange(subject.error))
  )
    return "error-out-of-reach";
  const repeated = subject.local || subject.strings || subject.onlyErrors || needles.length > 1;
  if (repeated && !isInert(subject.error)) return "error-out-of-reach";
  return (
    obstacleIn(node) ??
    (subject.local && expectsTypeError(subject.local) ? "ts-expect-error" : { subject, predicates })
  );
}

function obstacleIn(node: ts.Node): ReasonId | undefined {
  return hasComment(node) ? "comment-inside" : expectsTypeError(node) ? "ts-expect-error" : undefined;
}

/** The `e` of `e.code`, also through `const code = e.code` and `const { code } = e`. */
function codeOwner(text: ts.Expression): ts.Expression | undefined {
  const local = bindingOf(text);
  const member = memberOf(constantValue(local) ?? text);
  return member?.name === "code" ? member.object : local && destructuredFrom(local, "code");
}

/** `e.code === "ENOENT"`, which is a site only under --widen. */
function readCode({ node, text, needles }: Check, error: ts.Expression): Reading | ReasonId | undefined {
  const codes = needles.flatMap((needle) => constantText(needle) || []);
  if (codes.length < needles.length || verdictOf(error) === "other") return undefined;
  if (!isError(error)) return "unproven-error";
  // The code may be what tells the members of a union apart.
  if (alternatives(shapeOf(error)).length > 1 && moduleOf(node).typescript) return "narrowing";
  const local = bindingOf(text);
  if (((local || needles.length > 1) && !isInert(error)) || !isSameErrorAt(error, local, node))
    return "error-out-of-reach";
  return (
    obstacleIn(node) ?? { subject: { error }, predicates: codes.map((code) => ({ message: code, code })) }
  );
}

/** Whether a check searches text that is made from an error's message or stack, or is a message that it carries. */
function searchesErrorText({ text, kind, needles }: Check): boolean {
  const searched = mentionsIn(text, nameOf(text) === "stack" || kind === "pattern").some(
    ({ verdict, field = "message" }) => verdict === "error" && /(message|stack)$/.test(field),
  );
  return searched && (kind !== "equals" || needles.every((needle) => constantText(needle)));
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
