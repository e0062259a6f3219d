// Functions that tell whether an error is of some kind.
import { weakMemo } from "../../collections/memo.js";
import {
  accessOn,
  assignmentTo,
  declaredName,
  enclosingFunction,
  globalName,
  isBinary,
  isObject,
  isStatement,
  isUnary,
  isUnused,
  nameOf,
  ownTerms,
  passedTo,
  pathOf,
} from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import { errorTypeName, fieldsOfEveryError, names } from "../../known/names.js";
import { answeringCalls, askingVerbs, libraryGuards } from "../../known/texts.js";
import { wordsOf } from "../../syntax/spelling.js";
import { isErrorClass } from "../constructions/construction.js";
import { definitionOf, runtimeCallName } from "../definitions.js";
import { mayBeError, verdictOf } from "../origins/verdict.js";
import { usesOf } from "../references.js";
import { calleeOf } from "../types/inference.js";
import { isNodeOfTree, variableBehind } from "./aliases.js";
import { comparisonAt, type OuterCheck } from "./comparisons.js";
import { isShapeTest, isSpecific, type Question, questionsIn } from "./condition.js";
import { conditionOf } from "./read-condition.js";

/** A test by class, code, name, identity or guard. */
export function outerCheckAt(test: Term): OuterCheck | undefined {
  const check = comparisonAt(test) ?? (test.kind === "call" ? guardCallOf(test) : undefined);
  return check && mayBeError(check.error) && !isNodeOfTree(check.error) ? check : undefined;
}

function guardCallOf(test: Call): OuterCheck | undefined {
  const {
    callee,
    args: [error],
  } = test;
  if (!error || test.isNew || isUnused(test) || pathOf(error) === undefined) return undefined;
  if (runtimeCallName(test) || !mayBeError(error) || verdictOf(error) === "other") return undefined;
  const fn = calleeOf(callee);
  // Of a library's guard, only the name is known.
  const name = nameOf(callee);
  const isNamedSo =
    libraryGuards.has(name) || (wordsOf(name)[0] === "is" && name !== "isError" && errorTypeName.test(name));
  if (!(fn?.hasBody ? isOwnGuard(fn) : isNamedSo)) return undefined;
  const condition = conditionOf(test, error);
  // A guard that searches the tree, or the message, is no test of the outer error.
  const asksOuter = questionsIn(condition).some(isOfOuter);
  const seesThrough = questionsIn(condition).some(({ isDeep }) => isDeep) && isTypePredicate(fn);
  return (asksOuter || !fn?.hasBody) && !seesThrough && !isShapeTest(condition)
    ? { test, kind: "guard", error, targets: [callee] }
    : undefined;
}

/** Whether a question is one that a wrapper answers in its own way. Its text mostly holds the inner error's. */
export function isOfOuter(question: Question): boolean {
  if (question.isDeep) return false;
  if (question.kind === "has") return !fieldsOfEveryError.has(question.field);
  return question.kind === "field" ? question.field !== "message" : isSpecific(question);
}

const comparisons = names("== === != !== < <= > >= in instanceof");

/** Whether a function does nothing but answer yes or no. */
export const isOwnGuard = weakMemo((fn: Func): boolean => {
  const isAnswer = (term: Term): boolean => {
    if (isBinary(term, "&&", "||", "??")) return isAnswer(term.right);
    if (term.kind === "call")
      return (
        answeringCalls.has(nameOf(term.callee)) || askingVerbs.has(wordsOf(nameOf(term.callee))[0] ?? "")
      );
    return (
      isUnary(term, "!") ||
      (term.kind === "literal" && typeof term.value === "boolean") ||
      (term.kind === "binary" && comparisons.has(term.operator))
    );
  };
  const acts = (term: Term): boolean => isUnary(term, "throw") || isStatement(term);
  const isTypedSo = fn.type?.kind === "type" && (fn.type.form === "predicate" || fn.type.form === "boolean");
  return (
    fn.results.length > 0 &&
    !fn.isAsync &&
    (isTypedSo || fn.results.every(isAnswer)) &&
    !ownTerms(fn).some(acts)
  );
});

export function isTypePredicate(fn: Func | undefined): boolean {
  return fn?.type?.kind === "type" && fn.type.form === "predicate";
}

/** The named guard whose first parameter a check tests. */
export function guardAround({ error }: Pick<OuterCheck, "error">): Func | undefined {
  const variable = variableBehind(error);
  const fn = variable?.role === "parameter" ? (variable.parent as Func) : undefined;
  return fn && fn.parameters[0] === variable && declaredName(fn) !== undefined && isOwnGuard(fn)
    ? fn
    : undefined;
}

/** Whether `as` would take a constructor for a guard, and run it: nothing is known to give it a base or a method. */
export function isBareConstructor(matcher: Term): boolean {
  const fn = definitionOf(matcher);
  if (fn?.kind !== "function" || !fn.hasBody) return false;
  const isPrototype = (term: Term | undefined): boolean =>
    term?.kind === "member" && term.name === "prototype";
  const isBase = (term: Term | undefined): boolean =>
    isPrototype(term) && globalName(term!) !== "Object.prototype";
  const hasMember = (term: Term | undefined): boolean =>
    isObject(term) && term.entries.some(({ name }) => name !== undefined && name !== "constructor");
  const marks = (use: Term): boolean => {
    const part = isPrototype(use.parent) ? use.parent! : use;
    const { call, index } = passedTo(part) ?? {};
    if (call && index === 0) {
      if (part === use) return nameOf(call.callee) === "inherits";
      const global = globalName(call.callee);
      return global === "Object.setPrototypeOf"
        ? isBase(call.args[1])
        : global === "Object.assign" && hasMember(call.args[1]);
    }
    const member = accessOn(part);
    if (part === use || member)
      return part !== use && member!.name !== "constructor" && !!assignmentTo(member!);
    const value = assignmentTo(part)?.value;
    if (value?.kind !== "call") return hasMember(value);
    return value.isNew
      ? isErrorClass(value.callee)
      : globalName(value.callee) === "Object.create" && isBase(value.args[0]);
  };
  return !usesOf(fn).some(
    (use) => use.guard === fn.guard && enclosingFunction(use) === enclosingFunction(fn) && marks(use),
  );
}
