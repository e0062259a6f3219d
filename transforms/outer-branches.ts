// Why a check has to go on testing the outer error: the code around it depends on that very error.

import { usesOfError, variableBehind } from "../src/code-index/checks/aliases.js";
import { type Control, isAmong, switchOn, termsRunIn } from "../src/code-index/checks/branches.js";
import {
  isChanged,
  isKeptWhole,
  isPassedOn,
  isTypedLog,
  readsField,
  savedUsesIn,
  usesAmong,
} from "../src/code-index/checks/needs.js";
import { textUsesIn, writesMessage } from "../src/code-index/checks/text-uses.js";
import type { ReasonId } from "../src/edits/reasons.js";
import type { Refusal } from "../src/edits/site.js";
import { isCondition, isUnary, isWritten } from "../src/facts/reading.js";
import type { Code, Term } from "../src/facts/terms.js";
import { moduleOf, nodeOf } from "../src/module/module.js";
import type { ts } from "../src/syntax/compiler.js";
import { suppressionAt } from "../src/syntax/lines.js";
import { hasComment, withCasts } from "../src/syntax/nodes.js";

export const ladderNote =
  "This check now matches causes too, so it may take an error that a later branch took before.";

export const behindOuterTest: Refusal = {
  reason: "outer-error",
  detail: "An earlier test asks for a field of the outer error.",
};

/** A check's node. That of a `switch` is the value that it goes by. */
export function nodeOfCheck({ test }: { test: Term }): ts.Expression {
  return switchOn(test) ? withCasts(nodeOf(test)) : nodeOf(test);
}

/** What the text of a check has that an edit would lose. */
export function obstacleIn(node: ts.Node): ReasonId | undefined {
  return hasComment(node) ? "comment-inside" : suppressionAt(node);
}

/** The uses of an error in some code that need what a test has shown of it, or what it has told the compiler. */
export function narrowedUses(code: readonly Code[], error: Term): Term[] {
  return usesAmong(code, error).filter(
    (use) => !isKeptWhole(use) || (moduleOf(error).isChecked() && isTypedLog(use)),
  );
}

/** Why a check has to stay, whatever its branch is given. The uses in `replaced` are about to go. */
export function dependenceOnOuter(
  { passed, otherwise }: Control,
  error: Term,
  replaced: readonly Term[] = [],
): Refusal | undefined {
  const variable = variableBehind(error);
  const uses = usesAmong(passed, error);
  const left = (detail: string): Refusal => ({ reason: "outer-error", detail });
  if (uses.some(isChanged) || usesAmong(otherwise, error).some(isWritten))
    return left("A branch changes the error.");
  // Where both ways end with the same error, the test does not choose what is thrown.
  const others = usesAmong(otherwise, error).filter(isPassedOn);
  const throwsAnother = otherwise
    .flatMap(termsRunIn)
    .some((term) => isUnary(term, "throw") && !others.includes(term.operand));
  if (uses.some(isPassedOn) && (others.length === 0 || throwsAnother))
    return left("The branch passes the error on as it is.");
  if (variable?.role === "parameter" && throwsAnother && others.length === 0 && passed.length === 0)
    return left("The function vouches for the error to its caller.");
  const saved = savedUsesIn(passed, (variable ? usesOfError(variable) : []).filter(readsField));
  return saved.some((use) => variableBehind(use) !== variable && !isAmong(replaced, use) && !isCondition(use))
    ? left("The branch uses a field that was read from the error before.")
    : undefined;
}

/** Why a check has to stay, if its branch depends on the text of the very error that was tested. */
export function dependenceOnText(
  { passed, otherwise }: Control,
  error: Term,
  replaced: readonly Term[] = [],
): ReasonId | undefined {
  const uses = textUsesIn(passed, error, replaced);
  if (uses.includes("parses")) return "match-used";
  // `if (!marked) e.message += mark` asks about this very message.
  if (writesMessage(otherwise, error) && !writesMessage(passed, error) && uses.length === 0)
    return "outer-message";
  // Where both ways show it, the test keeps nothing back.
  return uses.includes("shows") && !textUsesIn(otherwise, error).includes("shows")
    ? "outer-message"
    : undefined;
}

/** Whether `?.` follows a value. */
export function hasQuestionDot(value: Term): boolean {
  return (withCasts(nodeOf(value)).parent as ts.PropertyAccessExpression).questionDotToken !== undefined;
}
