// What some code asks of one error, as plain data that outlasts the tree.

import { fieldsOfEveryError, names } from "../../known/names.js";
import type { Constant } from "../constants.js";

export type Condition = { kind: "all" | "any"; parts: Condition[] } | Question;

export type Question = Asked & {
  negated?: boolean;
  /** It is asked of the error's whole tree. */
  isDeep?: boolean;
};

type Asked =
  /** True of every Error. With `onlyErrors`, of nothing else. */
  | { kind: "present"; onlyErrors?: boolean }
  | { kind: "has"; field: string }
  /** Without `values`, something that can't be read is asked of the field. */
  | { kind: "field"; field: string; values?: Constant[] }
  /** With `isOwn`, the project declares the class or the error. `from` is the package that does. */
  | { kind: "class" | "identity"; key: string; isOwn?: boolean; from?: string }
  | ({ kind: "text" } & TextSearch)
  | { kind: "unrelated" | "unknown" };

/** With neither texts nor a pattern, something that can't be read is asked of the text. */
export interface TextSearch {
  texts?: string[];
  at?: "start" | "end";
  pattern?: [source: string, flags: string];
  /** Set if it is the message that is searched, and no other text of the error. */
  casing?: "kept" | "ignored";
  /** The project gives a constraint of its database one of the texts as its name. */
  isOfConstraint?: boolean;
}

export function questionsIn(condition: Condition): Question[] {
  return "parts" in condition ? condition.parts.flatMap(questionsIn) : [condition];
}

export function negation(condition: Condition): Condition {
  return "parts" in condition
    ? { kind: condition.kind === "all" ? "any" : "all", parts: condition.parts.map(negation) }
    : { ...condition, negated: !condition.negated };
}

export const allOf = (parts: Condition[]): Condition => ({ kind: "all", parts });
export const anyOf = (parts: Condition[]): Condition => ({ kind: "any", parts });

/** The fields that say nothing of which error one has. */
const commonFields = names("code name message stack errno");

/** Whether a condition only asks that a value is an error, and has fields such as `code`. */
export function isShapeTest(condition: Condition): boolean {
  const questions = questionsIn(condition);
  const isOfShape = (each: Question): boolean =>
    each.kind === "present" || (each.kind === "has" && commonFields.has(each.field));
  return questions.length > 0 && questions.every(isOfShape) && isMet(condition, ({ negated }) => !negated);
}

/** Whether a condition holds, given what each of its questions comes to, with its negation. */
export function isMet(condition: Condition, answer: (question: Question) => boolean): boolean {
  if (!("parts" in condition)) return answer(condition);
  const partHolds = (part: Condition): boolean => isMet(part, answer);
  return condition.kind === "all" ? condition.parts.every(partHolds) : condition.parts.some(partHolds);
}

/** Whether a question tells one kind of error from others. */
export function isSpecific(question: Question): boolean {
  return (
    question.kind === "class" ||
    question.kind === "identity" ||
    (question.kind === "field" && question.values !== undefined)
  );
}

/** The same, or it searches for a text that is known. */
export function isTelling(question: Question): boolean {
  return (
    isSpecific(question) || (question.kind === "text" && (question.texts ?? question.pattern) !== undefined)
  );
}

/** Whether a condition fails unless the error answers yes to one of some questions. */
export function requires(condition: Condition, isOne: (question: Question) => boolean): boolean {
  return !isMet(condition, (question) => !isOne(question) || question.negated === true);
}

export function isTrueOfErrors(question: Question): boolean {
  return question.kind === "present" || (question.kind === "has" && fieldsOfEveryError.has(question.field));
}
