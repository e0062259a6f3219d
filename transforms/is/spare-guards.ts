// The tests in front of a check that only served to read its field, as `"code" in e &&` does.

import { controlledBy } from "../../src/code-index/checks/branches.js";
import {
  type Condition,
  isShapeTest,
  negation,
  questionsIn,
  requires,
} from "../../src/code-index/checks/condition.js";
import { isOfOuter } from "../../src/code-index/checks/guards.js";
import { usesAmong } from "../../src/code-index/checks/needs.js";
import { conditionOf } from "../../src/code-index/checks/read-condition.js";
import { type Edit, replace, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import { variableOf } from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { findAll, hasComment, isBinary, startWithCast } from "../../src/syntax/nodes.js";
import { narrowedUses } from "../outer-branches.js";

/** Checks of one error, of which any one may pass, and the tests of that error's shape that stand before them. */
export interface Guarded {
  alternatives: ts.Expression[];
  /** The alternatives as one operand of the condition. */
  whole: ts.Expression;
  operands: ts.Expression[];
  guards: { node: ts.Expression; asked: Condition }[];
}

/** A `negated` check has its alternatives joined by `&&`, and its guards negated too. */
export function guardedAround(check: ts.Expression, negated: boolean, error: Term): Guarded {
  const [either, both] = negated
    ? [Kind.AmpersandAmpersandToken, Kind.BarBarToken]
    : [Kind.BarBarToken, Kind.AmpersandAmpersandToken];
  let whole = withParentheses(check);
  const alternatives = chainAround(whole, either);
  while (isBinary(whole.parent, either)) whole = whole.parent;
  whole = withParentheses(whole);
  const operands = chainAround(whole, both);
  const guards = operands.slice(0, operands.indexOf(whole)).flatMap((node) => {
    const asked = negated ? negation(conditionOf(termOf(node), error)) : conditionOf(termOf(node), error);
    return isShapeTest(asked) ? { node, asked } : [];
  });
  return { alternatives, whole, operands, guards };
}

function withParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

/** The guards that go, and the edits for that. Undefined if one stops a wrapper, and the compiler needs it. */
export function dropGuards(
  { whole, operands, guards }: Guarded,
  negated: boolean,
  error: Term,
  isOfMessage: boolean,
): { dropped: ts.Node[]; edits: Edit[] } | undefined {
  const asksForField = ({ asked }: Guarded["guards"][number]): boolean =>
    questionsIn(asked).some(({ kind }) => kind === "has");
  if (
    guards.length === 0 ||
    hasComment(operands.at(-1)!.parent) ||
    (isOfMessage && !guards.some(asksForField))
  )
    return { dropped: [], edits: [] };

  const isGuard = (operand: ts.Node): boolean => guards.some(({ node }) => node === operand);
  const others = operands.filter(
    (each) => each !== whole && !isGuard(each) && each.pos >= guards[0]!.node.end,
  );
  const later = narrowedUses(controlledBy(termOf(whole), negated).passed, error);
  const type = variableOf(error)?.type;
  const isAny = type?.kind === "type" && type.form === "any";
  const isNeeded =
    usesAmong(others.filter(({ end }) => end <= whole.pos).map(termOf), error).length > 0 ||
    (later.length > 0 && moduleOf(whole).isChecked() && !isAny);

  const edits: Edit[] = [];
  const dropped: ts.Node[] = [];
  for (const { node, asked } of guards) {
    const isForErrors = requires(asked, (each) => each.kind === "present" && each.onlyErrors === true);
    const stopsWrapper = requires(asked, isOfOuter);
    // A sentinel's text fits any object's message, so a test for Error is no spare.
    if (!stopsWrapper && (isNeeded || (isOfMessage && isForErrors))) continue;
    if (isNeeded && findAll(node, ts.isCallExpression).length > 0) {
      if (!isForErrors || !later.every(({ parent }) => parent?.kind === "member")) return undefined;
      edits.push(
        replace(
          node,
          negated ? "!(" : "",
          ...errorArgument(nodeOf(error)),
          " instanceof Error",
          negated ? ")" : "",
        ),
      );
    } else
      edits.push({
        start: startWithCast(node),
        end: startWithCast(operands[operands.indexOf(node) + 1]!),
        parts: [],
      });
    dropped.push(node);
  }
  const isAlone = dropped.length === operands.length - 1 && edits.every(({ parts }) => parts.length === 0);
  // What held the alternatives together is spare too, unless another operator is waiting.
  if (isAlone && ts.isParenthesizedExpression(whole) && !ts.isBinaryExpression(whole.parent.parent))
    edits.push(replace(whole, { ...spanOf(whole.expression), reindent: true }));
  return { dropped, edits };
}

/** The operands of the chain of one operator that an expression is in, itself included. */
export function chainAround(node: ts.Expression, operator: ts.SyntaxKind): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let rest = node;
  while (isBinary(rest.parent, operator)) rest = rest.parent;
  for (; rest !== node && isBinary(rest, operator); rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}
