// What the old check proved to the code that depends on it, and `is` does not.

import { shapeOf } from "../../src/code-index/types/inference.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import { type Edit, type Part, replace, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import { testedNode } from "../../src/errors/error-text.js";
import { moduleOf, termOf } from "../../src/module/module.js";
import { branchesOf, usesIn } from "../../src/syntax/branches.js";
import { ts } from "../../src/syntax/compiler.js";
import { factsAt, isCondition } from "../../src/syntax/flow.js";
import {
  accessOn,
  bare,
  isAssignment,
  isWritten,
  memberOf,
  nameOf,
  passedTo,
  withCasts,
} from "../../src/syntax/nodes.js";
import { bindingOf, isVisibleAt, sameValue } from "../../src/syntax/scope.js";
import type { Check } from "./checks.js";
import type { Subject } from "./subject.js";

/**
 * After `e.message === X`, code may use `e.message` for X, and the compiler lets it. A deeper match would break
 * both, so such a use becomes X. Undefined if it can't be told which value that is.
 */
export function knownValueEdits({ node, text, needles, kind, negated }: Check): Edit[] | undefined {
  const [needle, ...others] = needles;
  if (kind !== "equals" || !needle) return [];
  const branches = branchesOf(node, negated);
  if (usesIn(branches, text, "passed", "may have passed").some(isTakenApart)) return undefined;
  const uses = usesIn(branches, text, "passed").filter(needsValue);
  const isPlain = (use: ts.Expression): boolean =>
    others.length === 0 &&
    needle.getSourceFile() === use.getSourceFile() &&
    !isWritten(use) &&
    !ts.isShorthandPropertyAssignment(use.parent) &&
    isVisibleAt(needle, use);
  if (!uses.every(isPlain) || usesIn(branches, text, "may have passed").some(needsValue)) return undefined;
  return uses.map((use) => ({ ...replace(use, spanOf(needle)), cosmetic: true }));
}

/** `e.code.toLowerCase()`, which needs the value and would read badly with a literal in its place. */
export function isTakenApart(use: ts.Expression): boolean {
  const access = accessOn(use);
  return (
    access !== undefined && (nameOf(use) === "code" || !/^(includes|startsWith|endsWith)$/.test(access.name))
  );
}

/** Whether a use does more than print a text or test it again. */
export function needsValue(use: ts.Expression): boolean {
  const { parent } = withCasts(use);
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

/** What has to stay in front of `is`: a test that the old check made, or narrowing that its `?.` gave. */
export function guardFor(check: Check, { error, onlyErrors, local }: Subject): Part[] | undefined {
  const { node, text } = check;
  const known = (): boolean =>
    factsAt(node).some(({ condition, holds }) => holds && sameValue(testedNode(condition) ?? node, error));
  const classGuard = onlyErrors && !known() ? [...errorArgument(error), " instanceof Error"] : undefined;
  if (!moduleOf(node).isChecked()) return classGuard;

  const branches = branchesOf(node, check.negated);
  for (let value: ts.Expression | undefined = text; value; value = receiverOf(value)) {
    const access = withCasts(value).parent;
    if (!ts.isPropertyAccessExpression(access) || !access.questionDotToken) continue;
    const shape = shapeOf(termOf(value));
    const mayBeMissing =
      shape.kind === "unknown" ||
      (shape.kind === "union" && alternatives(shape).length < shape.members.length);
    const relied = usesIn(branches, bare(value), "passed", "may have passed").some(
      (use) => !(withCasts(use).parent as ts.PropertyAccessExpression).questionDotToken,
    );
    // A saved message is there only if the value was an Error, so it makes the other guard needless.
    const servesBoth = !classGuard || (local !== undefined && bindingOf(value) === local);
    if (mayBeMissing && relied && servesBoth) return [isCondition(node) ? "" : "!!", spanOf(value)];
  }
  return classGuard;
}

function receiverOf(node: ts.Expression): ts.Expression | undefined {
  const value = bare(node);
  return memberOf(ts.isCallExpression(value) ? value.expression : value)?.object;
}
