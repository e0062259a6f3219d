import { call, type Edit, type Part, replace, spanOf } from "../../src/edits/edit.js";
import { ignoresIn } from "../../src/edits/ignores.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { ReasonId } from "../../src/edits/reasons.js";
import type { Finding, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import { showsError } from "../../src/errors/names.js";
import { controlledBy, usesIn } from "../../src/syntax/branches.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import {
  findOwn,
  hasComment,
  isBinary,
  isInvocation,
  isNot,
  siblingsOf,
  startWithCast,
  statementsIn,
} from "../../src/syntax/nodes.js";
import { type Binding, globalName, isExported, sameValue } from "../../src/syntax/scope.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { isInLadder, ladderNote } from "../ladders.js";
import { dependenceOf } from "../outer-message.js";
import { type Check, checksAt } from "./checks.js";
import { chainAround } from "./conditions.js";
import { reportIndirect } from "./indirect.js";
import { overList } from "./lists.js";
import { maskNote } from "./masks.js";
import { guardFor, isTakenApart, knownValueEdits, needsValue } from "./narrowing.js";
import { readCheck, type Reading } from "./reading.js";

const searchMethod = /\.(includes|indexOf|lastIndexOf|search|startsWith|endsWith|test|match|exec|has)\b/;
const comparison = /[=!]=|\bswitch\b/;
/** A message as a key, or as a function's argument. */
const messageHandedOver = /\.message\s*(\]|in\b)|(\b(is|has|to|get)\w*|if ?\(!?[\w.]+)\([\w?.]*message\b/;

/** Turns searches of an error's message into `is` with a sentinel. */
export const is: Transform = {
  mayHoldSite: (text, { widen }) =>
    (searchMethod.test(text) || comparison.test(text) || messageHandedOver.test(text)) &&
    (showsError(text) || (widen && /\bcode\b/.test(text))),
  find: (landmarks, options) => landmarks.flatMap((node) => findingAt(node, options) ?? []),
};

function findingAt(node: ts.Node, options: TransformOptions & Reach): Finding | undefined {
  if (ts.isSwitchStatement(node)) return convertSwitch(node, options.widen);
  for (const check of checksAt(node).map(overList)) {
    const finding = convert(check, options);
    if (finding) return finding;
  }
  return reportIndirect(node);
}

/** A check that can be converted, before it is written. */
interface Test extends Reading {
  replaced: ts.Expression;
  negated: boolean;
  guard?: Part[];
  /** Edits in the branches that depend on it. */
  known: Edit[];
}

function testOf(check: Check, widen: boolean): Test | ReasonId | undefined {
  const reading = readCheck(check, widen);
  if (typeof reading !== "object") return reading;
  const known = knownValueEdits(check);
  if (!known) return "narrowing";
  // After a comparison, some uses have been given the constant.
  const dependence = dependenceOf(controlledBy(check.node, check.negated), reading.subject.error, known);
  if (dependence) return dependence;
  return { ...reading, ...withoutCoercions(check), guard: guardFor(check, reading.subject), known };
}

function convert(check: Check, options: TransformOptions & Reach): Finding | undefined {
  const { node, loop } = check;
  const { widen } = options;
  const test = testOf(check, widen);
  if (typeof test !== "object") return test && { node, reason: test };
  const { error } = test.subject;
  const notes = [maskNote(error, options), isInLadder(node, error) && ladderNote, copyNote(check)];
  const detail = notes.filter(Boolean).join(" ") || undefined;
  if (loop) {
    const { edits = [], predicates } = written([test]);
    const unrolled = replace(loop, { ...spanOf(statementsIn(loop.statement)[0]!), reindent: true });
    return { node, edits: [unrolled, ...edits], predicates, detail };
  }
  if (!test.guard) return { node, ...written([test]), detail };
  if (!shared.has(test.replaced)) {
    const tests = testsSharingGuard(test, widen);
    const result = written(tests);
    for (const { replaced } of tests) shared.set(replaced, result);
  }
  return { node, ...shared.get(test.replaced), detail };
}

type Written = Pick<Finding, "edits" | "predicates">;

/** Checks that share a guard share their edit too. */
const shared = new WeakMap<ts.Node, Written>();

/** A test and those that follow it in a chain of alternatives and need the same guard. */
function testsSharingGuard(first: Test, widen: boolean): Test[] {
  const { replaced, negated, subject } = first;
  const chain = chainAround(replaced, negated ? Kind.AmpersandAmpersandToken : Kind.BarBarToken);
  const ignores = ignoresIn(replaced.getSourceFile());
  const tests = [first];
  for (const operand of chain.slice(chain.indexOf(replaced) + 1)) {
    const next = findOwn(operand, ts.isExpression)
      .flatMap(checksAt)
      .map((check) => testOf(check, widen))
      .find((test): test is Test => typeof test === "object" && test.replaced === operand);
    const isAlike = next?.negated === negated && next.subject.onlyErrors && subject.onlyErrors;
    if (!next || !isAlike || !sameValue(next.subject.error, subject.error)) break;
    if (hasComment(operand.parent) || ignores.of(operand) || ignores.of(replaced)) break;
    tests.push(next);
  }
  return tests;
}

function written(tests: Test[]): Written {
  const { replaced, negated, guard, subject } = tests[0]!;
  const last = tests.at(-1)!.replaced;
  const predicates = tests.flatMap((test) => test.predicates);
  const calls = predicates.map((sentinel) => call("is", errorArgument(subject.error), [{ sentinel }]));
  const any = calls.flatMap((each, index) => (index > 0 ? [" || ", ...each] : each));
  const operator = guard ? Kind.AmpersandAmpersandToken : calls.length > 1 ? Kind.BarBarToken : undefined;
  const whole = guard ? [...guard, " && ", ...(calls.length > 1 ? ["(", ...any, ")"] : any)] : any;
  const isWholeChain = last.parent.pos === replaced.pos && last.parent.end === last.end && last !== replaced;
  const { parent } = isWholeChain ? last.parent : replaced;
  const enclosed = operator !== undefined && (negated || bindsTighter(parent, operator));
  const parts = [negated ? "!" : "", ...(enclosed ? ["(", ...whole, ")"] : whole)];
  const edit = { start: startWithCast(replaced), end: last.end, parts };
  return { edits: [edit, ...tests.flatMap(({ known }) => known)], predicates };
}

/** An exported pattern or list stays where it is for its other users, and the sentinel has a copy. */
function copyNote({ kind, list, needles: [needle] }: Check): string | undefined {
  const value = list ?? (kind === "pattern" && needle ? definitionOf(needle) : undefined);
  const declaration = value && ts.findAncestor(value, ts.isVariableDeclaration);
  return declaration && ts.isIdentifier(declaration.name) && isExported(declaration as Binding)
    ? `The sentinel has its own copy of the exported ${declaration.name.text}. Keep the two in step${list ? "" : ", or give it that constant as its `text`"}.`
    : undefined;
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
  if (
    inCases.some((use) => needsValue(use) || isTakenApart(use)) ||
    guardFor({ node, text: node, needles, kind: "equals" }, subject)
  )
    return { node, reason: "narrowing" };
  const { clauses } = statement.caseBlock;
  const after = siblingsOf(statement)?.filter(({ pos }) => pos >= statement.end) ?? [];
  const dependence = dependenceOf(
    { passed: clauses.filter(ts.isCaseClause), otherwise: [...clauses.filter(ts.isDefaultClause), ...after] },
    subject.error,
  );
  if (dependence) return { node, reason: dependence };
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
