// What the old check proved to the code that depends on it, and `is` does not.

import { testedForError } from "../../src/code-index/checks/aliases.js";
import { branchesOf, codeWhen, switchOn, usesIn } from "../../src/code-index/checks/branches.js";
import type { FieldRead } from "../../src/code-index/checks/error-text.js";
import { searchesAt } from "../../src/code-index/checks/searches.js";
import { constructionOf } from "../../src/code-index/constructions/construction.js";
import { stringified } from "../../src/code-index/constructions/mentions.js";
import { isLogger } from "../../src/code-index/links/logging.js";
import { shapeOf } from "../../src/code-index/types/inference.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import { type Part, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import {
  accessOn,
  decidedAt,
  isCondition,
  isWritten,
  literalText,
  methodCallOf,
  nameOf,
  passedTo,
  sameValue,
  variableOf,
} from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { moduleOf, nodeOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { withCasts } from "../../src/syntax/nodes.js";
import { isVisibleAt } from "../../src/syntax/scope.js";
import { hasQuestionDot } from "../outer-branches.js";
import type { Check } from "./check.js";

/**
 * After `e.message === X`, code may use `e.message` for X, and the compiler lets it. A deeper match would break
 * both, so such a use becomes X. Undefined if it can't be told which value that is.
 */
export function usesOfKnownValue({ test, text, needles, kind, negated }: Check): Term[] | undefined {
  const [needle, ...others] = needles;
  if (kind !== "equals" || !needle) return [];
  const branches = branchesOf(test, negated);
  const sure = usesIn(codeWhen(branches, "passed"), text);
  const unsure = usesIn(codeWhen(branches, "may have passed"), text);
  if ([...sure, ...unsure].some(isTakenApart) || unsure.some(needsValue)) return undefined;
  const isPlain = (use: Term): boolean =>
    others.length === 0 &&
    needle.file === use.file &&
    !isWritten(use) &&
    !ts.isShorthandPropertyAssignment(nodeOf(use).parent) &&
    isVisibleAt(nodeOf(needle), nodeOf(use));
  const uses = sure.filter(needsValue);
  return uses.every(isPlain) ? uses : undefined;
}

/** `e.code.toLowerCase()`, which needs the value and would read badly with a literal in its place. */
export function isTakenApart(use: Term): boolean {
  const access = accessOn(use);
  return (
    access !== undefined &&
    (nameOf(use) === "code" || !["includes", "startsWith", "endsWith"].includes(access.name))
  );
}

/** Whether a use does more than print a text or test it again. */
export function needsValue(use: Term): boolean {
  const call = passedTo(use)?.call;
  if (call)
    return !(
      isLogger(call.callee) ||
      stringified(call) ||
      searchesAt(call).length > 0 ||
      constructionOf(call)
    );
  return !(
    isCondition(use) ||
    switchOn(use) ||
    ["template", "member", "binary"].includes(use.parent?.kind ?? "")
  );
}

/** What has to stay in front of `is`: a test that the old check made, or narrowing that its `?.` gave. */
export function guardFor(
  { test, text, negated }: Check,
  { error, onlyErrors, local }: FieldRead,
): Part[] | undefined {
  const known = (): boolean =>
    decidedAt(test).some((each) => each.holds && sameValue(testedForError(each.test) ?? test, error));
  const classGuard =
    onlyErrors && !known() ? [...errorArgument(nodeOf(error)), " instanceof Error"] : undefined;
  if (!moduleOf(test).isChecked()) return classGuard;

  const behind = codeWhen(branchesOf(test, negated), "passed", "may have passed");
  for (let value: Term | undefined = text; value; value = receiverOf(value)) {
    if (!hasQuestionDot(value)) continue;
    const shape = shapeOf(value);
    const mayBeMissing =
      (shape.kind === "unknown" && !isEmitted(error)) ||
      (shape.kind === "union" && alternatives(shape).length < shape.members.length);
    const relied = !usesIn(behind, value).every(hasQuestionDot);
    // A saved message is there only if the value was an Error, so it makes the other guard needless.
    const servesBoth = !classGuard || (local !== undefined && variableOf(value) === local);
    if (mayBeMissing && relied && servesBoth)
      return [isCondition(test) ? "" : "!!", spanOf(withCasts(nodeOf(value)))];
  }
  return classGuard;
}

/** Whether an error is the parameter of an "error" listener, which no emitter types as optional. */
function isEmitted(error: Term): boolean {
  const variable = variableOf(error);
  const listener = variable?.role === "parameter" && !variable.type ? variable.parent : undefined;
  return literalText(listener && passedTo(listener)?.call.args[0]) === "error";
}

function receiverOf(value: Term): Term | undefined {
  return value.kind === "member" ? value.object : methodCallOf(value)?.object;
}
