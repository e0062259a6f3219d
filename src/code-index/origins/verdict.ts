// What is made of a value that nothing shows to be an error.
import { globalName, heldBy, isUnary, listBehind, nameOf, variableOf } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { errorName, errorTypeName, payloadWords } from "../../known/names.js";
import { wordsOf } from "../../syntax/spelling.js";
import { isErrorShape, lineageOf, shapeOfType } from "../types/annotations.js";
import { shapeOf } from "../types/inference.js";
import { alternatives, present } from "../types/shape.js";
import { isError } from "./origins.js";

/** A value is shown to be an error, or only looks like one, or is something else. */
export type Verdict = "error" | "likely" | "other";

export function verdictOf(term: Term): Verdict {
  return isError(term) ? "error" : looksLikeError(term) ? "likely" : "other";
}

/** The same or less. A parameter of no known type may be one, and its callers are not asked. */
export function mayBeError(term: Term): boolean {
  const { role, type } = variableOf(term) ?? {};
  return (role === "parameter" && (!type || shapeOfType(type).kind === "any")) || verdictOf(term) !== "other";
}

/** Whether a value is named or typed like an error, and not known to be plain data. */
function looksLikeError(term: Term): boolean {
  const members = alternatives(shapeOf(term));
  const isTypedSo = members.some(
    (shape) =>
      isErrorShape(shape) ||
      lineageOf(shape).some((each) => each.kind === "named" && errorTypeName.test(each.name)),
  );
  const isOpen = members.some(({ kind }) => kind === "unknown" || kind === "any");
  return (
    isTypedSo ||
    (isOpen &&
      (errorName.test(nameOf(term)) || isPartOfError(term)) &&
      !isPayload(term) &&
      !isDocumentedText(term))
  );
}

/** A comment proves nothing, but it outweighs a name. */
export function isDocumentedText(term: Term): boolean {
  const type = variableOf(term)?.documented;
  return type !== undefined && present(shapeOfType(type)).kind === "string";
}

/** An element of `e.errors`, which may be an error or a record of a validator's. */
function isPartOfError(term: Term): boolean {
  const variable = variableOf(term);
  const list = variable && listBehind(variable);
  return list?.kind === "member" && list.name === "errors" && isError(list.object);
}

/** Whether a value is read out of parsed JSON or a response's body, where `error` is data. */
function isPayload(term: Term): boolean {
  if (term.kind === "member") {
    return payloadWords.has(wordsOf(nameOf(term.object)).at(-1) ?? "") || isPayload(term.object);
  }
  if (isUnary(term, "await")) return isPayload(term.operand);
  if (term.kind === "call") return globalName(term.callee) === "JSON.parse" || nameOf(term.callee) === "json";
  const variable = variableOf(term);
  const source = heldBy(term) ?? (variable && listBehind(variable));
  return source !== undefined && source.id < term.id && isPayload(source);
}
