// Several checks in one condition.

import { constantText } from "../../src/code-index/constants.js";
import { weakMemo } from "../../src/collections/memo.js";
import { termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { contains, findOwn, isBinary, isNot, withCasts } from "../../src/syntax/nodes.js";
import { sameValue } from "../../src/syntax/scope.js";
import { type Check, checksAt } from "./checks.js";
import { subjectOf } from "./subject.js";

/** A logical operator above a check, and whether an odd number of `!` stands between the two. */
interface Junction {
  node: ts.BinaryExpression;
  isNegated: boolean;
}

function junctionsAbove({ node, negated = false }: Check): Junction[] {
  const junctions: Junction[] = [];
  for (let { parent } = withCasts(node), isNegated = negated; ; { parent } = withCasts(parent)) {
    if (isNot(parent)) isNegated = !isNegated;
    else if (isBinary(parent, Kind.AmpersandAmpersandToken, Kind.BarBarToken))
      junctions.push({ node: parent, isNegated });
    else return junctions;
  }
}

/** The checks of errors' messages in a condition. A long chain is read once for all its checks. */
const checksWithin = weakMemo((condition: ts.Node) =>
  findOwn(condition, ts.isExpression)
    .flatMap(checksAt)
    .filter(({ needles }) => needles.some((needle) => constantText(termOf(needle)) !== ""))
    .flatMap((check) => {
      const subject = subjectOf(check.text);
      return subject ? { check, error: subject.error } : [];
    }),
);

/**
 * Whether a condition asks more of one message than "any of these texts", as `A && B` and `A && !B` do. Two `is`
 * calls could each find their text in a different error.
 */
export function isCombined(check: Check, error: ts.Expression): boolean {
  const junctions = junctionsAbove(check);
  const asksForAny = ({ node, isNegated }: Junction): boolean =>
    isBinary(node, Kind.BarBarToken) !== isNegated;
  const whole = junctions.at(-1)?.node;
  // In a plain chain, only a negated check can be at odds with this one.
  const isPlain =
    junctions.every(asksForAny) && !/!|[=<]=? ?-?[01]\b|null|false/.test(whole?.getText() ?? "");
  return (whole && !isPlain ? checksWithin(whole) : []).some((other) => {
    if (other.check.node === check.node || !sameValue(other.error, error)) return false;
    const own = junctions.find(({ node }) => contains(node, other.check.node));
    const theirs = junctionsAbove(other.check).find(({ node }) => node === own?.node);
    return own !== undefined && theirs !== undefined && !(asksForAny(own) && asksForAny(theirs));
  });
}

/** The operands of the chain of one operator that an expression is in, itself included. */
export function chainAround(node: ts.Expression, operator: ts.SyntaxKind): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let rest = node;
  while (isBinary(rest.parent, operator)) rest = rest.parent;
  for (; rest !== node && isBinary(rest, operator); rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}
