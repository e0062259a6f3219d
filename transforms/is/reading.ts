import { isOnlyData } from "../../src/code-index/arrivals/arrivals.js";
import { branchesOf, codeWhen, usesIn } from "../../src/code-index/checks/branches.js";
import { walksCauses } from "../../src/code-index/checks/cause-walk.js";
import { type FieldRead, messageReadOf } from "../../src/code-index/checks/error-text.js";
import { isAnchored, type Predicate } from "../../src/code-index/checks/predicate.js";
import { givesMissing, isCombined, mayBeSkipped } from "../../src/code-index/checks/searches.js";
import { constantOf, constantText } from "../../src/code-index/constants.js";
import { type Mention, mentionsIn } from "../../src/code-index/constructions/mentions.js";
import { isInert } from "../../src/code-index/effects.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { verdictOf } from "../../src/code-index/origins/verdict.js";
import { isErrorShape } from "../../src/code-index/types/annotations.js";
import { shapeOf, uncastShapeOf } from "../../src/code-index/types/inference.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import type { ReasonId } from "../../src/edits/reasons.js";
import {
  type Decided,
  decidedAt,
  enclosingFunction,
  isBinary,
  isNullish,
  nameOf,
  rootOf,
  sameValue,
  variableOf,
} from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { bindingFor, moduleOf, nodeOf } from "../../src/module/module.js";
import { isSameErrorAt, messageMayChange } from "../../src/module/saved-errors.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { isDirectiveComment, suppressionAt } from "../../src/syntax/lines.js";
import { bindingOf } from "../../src/syntax/scope.js";
import { nodeOfCheck, obstacleIn } from "../outer-branches.js";
import { maxListed, nameOfText } from "./alternatives.js";
import type { Check } from "./check.js";
import { mayMatchFallback, patternPredicate, textPredicate } from "./predicates.js";

/** What a check becomes: `is(error, sentinel)` for each predicate. */
export interface Reading {
  subject: FieldRead;
  predicates: Predicate[];
}

/** Undefined if the check is not about an error. */
export function readCheck(check: Check, widen: boolean): Reading | ReasonId | undefined {
  const { test, text, needles, kind } = check;
  if (check.field) return readField(check, check.field);
  const subject = messageReadOf(text);
  const verdict = subject ? verdictOf(subject.error) : "other";
  if (!subject || verdict === "other")
    return !(check.usesMatch && kind === "contains") && searchesErrorText(check) ? "derived-text" : undefined;
  if (needles.every((needle) => constantText(needle) === "")) return undefined;
  if (needles.every(isAnotherMessage) || isOnlyData(subject.error)) return undefined;
  if (verdict === "likely") {
    return kind === "equals" && !needles.some((needle) => constantText(needle))
      ? undefined
      : "unproven-error";
  }
  // A failed match is `null`, so a strict test for `undefined` asks something else.
  const isForUndefined =
    isBinary(test, "===", "!==") && isNullish(test.right) && nodeOf(test.right).kind !== Kind.NullKeyword;
  if (check.usesMatch || isForUndefined) return "match-used";
  // `is` would already match the outer error, and the code would take that for the one it was looking for.
  if (
    walksCauses(subject.error) &&
    usesIn(codeWhen(branchesOf(test, check.negated), "passed", "may have passed"), subject.error).length > 0
  )
    return "search-loop";

  const predicates: Predicate[] = [];
  for (const needle of needles) {
    const predicate =
      kind === "pattern" ? patternPredicate(needle, subject) : textPredicate(needle, kind, subject, widen);
    if (typeof predicate === "string") return predicate;
    const constant = nameOfText(needle);
    predicates.push({
      ...predicate,
      strings: subject.strings,
      isOuter: !widen,
      meetsNoString: meetsNoString(check, subject),
      constant,
      namesText: constant !== undefined,
      comment: needle.file === test.file ? commentOn(nodeOf(needle)) : undefined,
    });
  }
  if (predicates.some((predicate) => mayMatchFallback(predicate, subject))) return "derived-text";
  const anchored = predicates.some((each) => typeof each.text === "string" && isAnchored(each.text));
  if (anchored && !widen) return "outermost-only";
  if (
    moduleOf(test).legacyEncoding &&
    predicates.some((each) => /[^\0-\x7f]/.test(each.message + String(each.text)))
  )
    return "unknown-encoding";
  if (isCombined(check, subject.error)) return "combined-text";
  if (subject.optional && mayBeSkipped(check) && (check.tellsMissing || (!widen && givesMissing(check))))
    return "missing-message";
  const { error, local } = subject;
  const declaration = local && bindingFor(local);
  const isLoopHead = declaration && ts.isForStatement(declaration.parent.parent);
  if (isLoopHead || !isSameErrorAt(error, local, test) || (local && messageMayChange(error, test)))
    return "error-out-of-reach";
  const repeated = local || subject.strings || subject.onlyErrors || needles.length > 1;
  if (repeated && !isInert(error)) return "error-out-of-reach";
  const isExpected = declaration && suppressionAt(declaration) === "ts-expect-error";
  return obstacleIn(nodeOfCheck(check)) ?? (isExpected ? "ts-expect-error" : { subject, predicates });
}

/** Two messages that are compared with each other name no condition. One that a module declares does. */
function isAnotherMessage(needle: Term): boolean {
  const other = constantText(needle) === undefined ? messageReadOf(needle)?.error : undefined;
  const variable = other && variableOf(rootOf(other));
  return (
    other !== undefined &&
    (!variable || variable.role === "caught" || enclosingFunction(variable) !== undefined)
  );
}

/** Whether a thrown string is kept from a check by a guard or a type, or would have crashed it. */
function meetsNoString(check: Check, { error, onlyErrors, optional }: FieldRead): boolean {
  const guards = ({ test, holds }: Decided): boolean =>
    holds && isBinary(test, "instanceof") && sameValue(test.left, error);
  const crashes = optional === true && check.kind === "contains" && !mayBeSkipped(check);
  return (
    onlyErrors === true || crashes || isErrorShape(uncastShapeOf(error)) || decidedAt(check.test).some(guards)
  );
}

/** `e.code === "ENOENT"` and `e.name === "AbortError"`. */
function readField(check: Check, read: FieldRead): Reading | ReasonId {
  const { test, needles, list } = check;
  const { error, field, local } = read;
  if (!isError(error)) return "unproven-error";
  const values = needles.flatMap((needle) => constantOf(needle) ?? []);
  const isLoose = isBinary(test, "==", "!=") && values.some((each) => !Number.isNaN(Number(each)));
  if (needles.length === 0 || isLoose || (list && needles.length > maxListed)) return "inexact-check";
  if (values.length < needles.length) return "dynamic-text";
  // The code may be what tells the members of a union apart.
  if (alternatives(shapeOf(error)).length > 1 && test.file.isTypeScript) return "narrowing";
  if (((local || needles.length > 1) && !isInert(error)) || !isSameErrorAt(error, local, test))
    return "error-out-of-reach";
  const predicates = values.map((value, at): Predicate => {
    const message = String(value);
    // A number says nothing, and the constant that holds it may.
    const constant =
      typeof value === "number" && /^[A-Z]/.test(nameOf(needles[at]!)) ? nameOf(needles[at]!) : undefined;
    return field === "code" ? { message, code: value, constant } : { message, name: message };
  });
  return obstacleIn(nodeOfCheck(check)) ?? { subject: { ...read, onlyErrors: false }, predicates };
}

/** Whether a check searches text that is made from an error's message or stack. */
function searchesErrorText({ text, kind, needles }: Check): boolean {
  const isConstant = (): boolean => needles.every((needle) => constantText(needle));
  // Other fields are often codes or lists, which code compares and does not search.
  const mentions = mentionsIn(text, nameOf(text) === "stack" || kind !== "equals").filter(
    ({ verdict }) => verdict === "error",
  );
  // A command's output and a response's body are data that the error carries, and no wrap hides or repeats them.
  const isOwnText = ({ field }: Mention): boolean =>
    field === undefined || field === "message" || field === "stack";
  if (mentions.length === 0 || !mentions.every(isOwnText)) return false;
  if (kind === "pattern") return true;
  const isMessage = mentions.some(({ field }) => field !== undefined || kind === "equals");
  return kind === "equals"
    ? isMessage && isConstant()
    : isMessage || (!isError(text) && (isConstant() || mentionsIn(text, false).length > 0));
}

/** What is said above a constant. The constant may go with its last check, so the sentinel repeats that. */
function commentOn(needle: ts.Expression): string | undefined {
  const declaration = ts.isIdentifier(needle) ? bindingOf(needle) : undefined;
  const statement =
    declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  const { text } = needle.getSourceFile();
  const comments =
    statement && statement.pos > 0 ? (ts.getLeadingCommentRanges(text, statement.pos) ?? []) : [];
  const said = comments[0] && text.slice(comments[0].pos, statement!.getStart());
  return said && !/\n\s*\n/.test(said) && !isDirectiveComment(said)
    ? said
        .trim()
        .replace(/\r?\n[ \t]*/g, "\n")
        .replace(/^\*/gm, " *")
    : undefined;
}
