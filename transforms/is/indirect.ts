// Code that decides by a message without a check of its own. It can only be reported.

import { messageReadOf } from "../../src/code-index/checks/error-text.js";
import { type Search, searchesAt } from "../../src/code-index/checks/searches.js";
import { constantText } from "../../src/code-index/constants.js";
import { constructionOf } from "../../src/code-index/constructions/construction.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import type { ReasonId } from "../../src/edits/reasons.js";
import {
  heldBy,
  isBinary,
  isCondition,
  isUnused,
  isWritten,
  methodCallOf,
  nameOf,
  termsIn,
  variableOf,
} from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { askingVerbs, lookupMethods, typeWords } from "../../src/known/texts.js";
import { wordsOf } from "../../src/syntax/spelling.js";

export function whyIndirect(term: Term): ReasonId | undefined {
  const key = term.kind === "element" ? term.key : isBinary(term, "in") ? term.left : undefined;
  if (key) return isMessage(key) && !isWritten(term) && !isTally(term) ? "message-lookup" : undefined;
  if (term.kind !== "call" || term.isNew || isUnused(term)) return undefined;
  const index = term.args.findIndex(isMessage);
  if (index < 0) return undefined;
  if (lookupMethods.has(nameOf(term.callee))) return isTally(term) ? undefined : "message-lookup";
  return searchesArgument(term, index) ? "text-passed" : undefined;
}

function isMessage(term: Term): boolean {
  const read = messageReadOf(term);
  return read !== undefined && isError(read.error);
}

/** A table that the same statement fills counts messages, and tells none apart. */
function isTally(term: Term): boolean {
  if (isUnused(term)) return false;
  const parent = term.parent!;
  const fills =
    parent.kind === "assignment"
      ? parent.target.kind === "element"
      : parent.kind === "call" && nameOf(parent.callee) === "set";
  return fills || isTally(parent);
}

function searchesArgument(call: Call, index: number): boolean {
  const callee = constructionOf(call) ? undefined : calleeOf(call.callee);
  const parameter = callee?.hasBody ? callee.parameters[index] : undefined;
  // Of a function that can't be read, the name has to tell.
  if (!callee || !parameter) {
    const [verb = "", object] = wordsOf(nameOf(call.callee));
    return isCondition(call) && askingVerbs.has(verb) && object !== undefined && !typeWords.has(object);
  }
  const isMadeFrom = (text: Term | undefined): boolean =>
    text !== undefined &&
    (variableOf(text) === parameter || isMadeFrom(methodCallOf(text)?.object ?? heldBy(text)));
  const isSearch = ({ text, usesMatch, needles }: Search): boolean =>
    isMadeFrom(text) && !usesMatch && needles.some((needle) => constantText(needle) !== "");
  return termsIn(callee).flatMap(searchesAt).some(isSearch);
}
