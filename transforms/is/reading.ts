import { walksCauses } from "../../src/code-index/checks/cause-walk.js";
import type { FieldRead } from "../../src/code-index/checks/comparisons.js";
import { isAnchored, type Predicate } from "../../src/code-index/checks/predicate.js";
import { constantOf, constantText } from "../../src/code-index/constants.js";
import { mentionsIn } from "../../src/code-index/constructions/mentions.js";
import { isInert } from "../../src/code-index/effects.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { verdictOf } from "../../src/code-index/origins/verdict.js";
import { allUsesOf } from "../../src/code-index/references.js";
import { isErrorShape } from "../../src/code-index/types/annotations.js";
import { shapeOf, uncastShapeOf } from "../../src/code-index/types/inference.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import type { ReasonId } from "../../src/edits/reasons.js";
import { isSameErrorAt, messageMayChange } from "../../src/errors/saved-errors.js";
import { isExport } from "../../src/facts/reading.js";
import { moduleOf, nodeOf, termOf, variableFor } from "../../src/module/module.js";
import { branchesOf, usesIn } from "../../src/syntax/branches.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { type Fact, factsAt, isCondition } from "../../src/syntax/flow.js";
import { isDirectiveComment, suppressionAt } from "../../src/syntax/lines.js";
import {
  callOf,
  enclosingFunction,
  hasComment,
  isBinary,
  nameOf,
  passedTo,
  rootOf,
  withCasts,
} from "../../src/syntax/nodes.js";
import { bindingOf, isCatchBinding, referencesTo, sameValue } from "../../src/syntax/scope.js";
import { namesCondition } from "./alternatives.js";
import { type Check, mayBeSkipped } from "./checks.js";
import { isCombined } from "./conditions.js";
import { mayMatchFallback, patternPredicate, textPredicate } from "./predicates.js";
import { type Subject, subjectOf } from "./subject.js";

/** What a check becomes: `is(error, sentinel)` for each predicate. */
export interface Reading {
  subject: Subject;
  predicates: Predicate[];
}

/** Undefined if the check is not about an error. */
export function readCheck(check: Check, widen: boolean): Reading | ReasonId | undefined {
  const { node, text, needles, kind } = check;
  if (check.field) return readField(check, check.field);
  const subject = subjectOf(text);
  const verdict = subject ? verdictOf(termOf(subject.error)) : "other";
  if (!subject || verdict === "other")
    return !(check.usesMatch && kind === "contains") && searchesErrorText(check) ? "derived-text" : undefined;
  if (needles.every((needle) => constantText(termOf(needle)) === "")) return undefined;
  if (needles.every(isAnotherMessage)) return undefined;
  if (verdict === "likely") {
    return kind === "equals" && !needles.some((needle) => constantText(termOf(needle)))
      ? undefined
      : "unproven-error";
  }
  if (check.usesMatch) return "match-used";
  // `is` would already match the outer error, and the code would take that for the one it was looking for.
  if (
    walksCauses(termOf(subject.error)) &&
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
    const constant = isTelling && namesCondition(nameOf(needle)) ? nameOf(needle) : undefined;
    predicates.push({
      ...predicate,
      strings: subject.strings,
      isOuter: !widen,
      meetsNoString: meetsNoString(check, subject),
      constant,
      comment: commentOn(needle),
    });
  }
  if (predicates.some((predicate) => mayMatchFallback(predicate, subject))) return "derived-text";
  const anchored = predicates.some((each) => typeof each.text === "string" && isAnchored(each.text));
  if (anchored && !widen) return "outermost-only";
  if (
    moduleOf(node).legacyEncoding &&
    predicates.some((each) => /[^\0-\x7f]/.test(each.message + String(each.text)))
  )
    return "unknown-encoding";
  if (isCombined(check, subject.error)) return "combined-text";
  if (subject.optional && mayBeSkipped(check) && (check.tellsMissing || (!widen && givesMissing(check))))
    return "missing-message";
  const isLoopHead = subject.local && ts.isForStatement(subject.local.parent.parent);
  if (
    isLoopHead ||
    !isSameErrorAt(termOf(subject.error), subject.local && variableFor(subject.local), termOf(node)) ||
    (subject.local && messageMayChange(termOf(subject.error), termOf(node)))
  )
    return "error-out-of-reach";
  const repeated = subject.local || subject.strings || subject.onlyErrors || needles.length > 1;
  if (repeated && !isInert(termOf(subject.error))) return "error-out-of-reach";
  return (
    obstacleIn(node) ??
    (subject.local && suppressionAt(subject.local) === "ts-expect-error"
      ? "ts-expect-error"
      : { subject, predicates })
  );
}

/** Whether the `undefined` that a search through `?.` may give is used as more than a no. */
function givesMissing({ node }: Check): boolean {
  return ts.isOptionalChain(node) && !isOnlyTested(node, new Set());
}

function isOnlyTested(value: ts.Expression, seen: Set<ts.Node>): boolean {
  if (isCondition(value) || seen.size === seen.add(value).size) return true;
  const outer = withCasts(value);
  const { parent } = outer;
  if (isBinary(parent, Kind.BarBarToken) && parent.left === outer) return true;
  if (isBinary(parent, Kind.AmpersandAmpersandToken, Kind.BarBarToken)) return isOnlyTested(parent, seen);
  const variable = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && bindingOf(parent.name);
  if (variable) return referencesTo(variable).every((use) => isOnlyTested(use, seen));
  const fn =
    ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? enclosingFunction(value) : undefined;
  const isAsked = (use: ts.Expression): boolean => {
    const call = callOf(use);
    const taker = nameOf(passedTo(use)?.call.expression ?? use);
    return call
      ? isOnlyTested(call, seen)
      : isExport(termOf(use)) || ["some", "every", "filter", "find"].includes(taker);
  };
  return fn !== undefined && [...allUsesOf(termOf(fn))].map(nodeOf).every(isAsked);
}

/** Two messages that are compared with each other name no condition. One that a module declares does. */
function isAnotherMessage(needle: ts.Expression): boolean {
  const other = constantText(termOf(needle)) === undefined ? subjectOf(needle)?.error : undefined;
  const binding = other && bindingOf(rootOf(other));
  return (
    other !== undefined && (!binding || isCatchBinding(binding) || enclosingFunction(binding) !== undefined)
  );
}

/** Whether a thrown string is kept from a check by a guard or a type, or would have crashed it. */
function meetsNoString(check: Check, { error, onlyErrors, optional }: Subject): boolean {
  const guards = ({ condition, holds }: Fact): boolean =>
    holds && isBinary(condition, Kind.InstanceOfKeyword) && sameValue(condition.left, error);
  const crashes = optional === true && check.kind === "contains" && !mayBeSkipped(check);
  return (
    onlyErrors === true ||
    crashes ||
    isErrorShape(uncastShapeOf(termOf(error))) ||
    factsAt(check.node).some(guards)
  );
}

function obstacleIn(node: ts.Node): ReasonId | undefined {
  return hasComment(node) ? "comment-inside" : suppressionAt(node);
}

/** Each code of a list gets a call of its own, and more than these read worse than the list. */
const maxListed = 3;

/** `e.code === "ENOENT"` and `e.name === "AbortError"`. */
function readField({ node, needles, list }: Check, { error, field, local }: FieldRead): Reading | ReasonId {
  if (!isError(error)) return "unproven-error";
  const values = needles.flatMap((needle) => constantOf(termOf(needle)) ?? []);
  const isLoose =
    isBinary(node, Kind.EqualsEqualsToken, Kind.ExclamationEqualsToken) &&
    values.some((each) => !Number.isNaN(Number(each)));
  if (needles.length === 0 || isLoose || (list && needles.length > maxListed)) return "inexact-check";
  if (values.length < needles.length) return "dynamic-text";
  // The code may be what tells the members of a union apart.
  if (alternatives(shapeOf(error)).length > 1 && moduleOf(node).typescript) return "narrowing";
  if (((local || needles.length > 1) && !isInert(error)) || !isSameErrorAt(error, local, termOf(node)))
    return "error-out-of-reach";
  const predicates = values.map((value, at): Predicate => {
    const message = String(value);
    // A number says nothing, and the constant that holds it may.
    const constant =
      typeof value === "number" && /^[A-Z]/.test(nameOf(needles[at]!)) ? nameOf(needles[at]!) : undefined;
    return field === "code" ? { message, code: value, constant } : { message, name: message };
  });
  return obstacleIn(node) ?? { subject: { error: nodeOf(error) }, predicates };
}

/** Whether a check searches text that is made from an error's message or stack, or is a message that it carries. */
function searchesErrorText({ text, kind, needles }: Check): boolean {
  const isConstant = (): boolean => needles.every((needle) => constantText(termOf(needle)));
  // Other fields are often codes or lists, which code compares and does not search.
  const mentions = mentionsIn(termOf(text), nameOf(text) === "stack" || kind !== "equals").filter(
    ({ verdict }) => verdict === "error",
  );
  if (kind === "pattern" || mentions.length === 0) return mentions.length > 0;
  const isMessage = mentions.some(({ field }) =>
    /(message|stack)$/.test(field ?? (kind === "equals" ? "message" : "")),
  );
  return kind === "equals"
    ? isMessage && isConstant()
    : isMessage || (!isError(termOf(text)) && (isConstant() || mentionsIn(termOf(text), false).length > 0));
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
