// Code that turns a dependency's texts into the project's own errors. Go code reads text there too.

import { producersAt } from "../../src/code-index/arrivals/own-throws.js";
import { variableBehind } from "../../src/code-index/checks/aliases.js";
import { controlledBy, switchOn, termsRunIn } from "../../src/code-index/checks/branches.js";
import { messageReadOf } from "../../src/code-index/checks/error-text.js";
import { literalOfPattern } from "../../src/code-index/checks/predicate.js";
import { type Search, searchesAt } from "../../src/code-index/checks/searches.js";
import { constantText, isCapitalised } from "../../src/code-index/constants.js";
import { constructionOf, messageOf } from "../../src/code-index/constructions/construction.js";
import { isHandedOn, isThrown } from "../../src/code-index/constructions/raising.js";
import { isSentinel } from "../../src/code-index/constructions/sentinels.js";
import { definitionOf, runtimeCallName } from "../../src/code-index/definitions.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import { weakMemo } from "../../src/collections/memo.js";
import { conditionAround, heldBy, isUnary, nameOf, termsIn } from "../../src/facts/reading.js";
import type { Term, Variable } from "../../src/facts/terms.js";
import { errorTypeName } from "../../src/known/names.js";
import { overList } from "./check.js";

/** Whether a search picks one of the project's errors, or stands in a handler that does so for several texts. */
export function isAtBoundary(search: Search): boolean {
  const error = messageReadOf(search.text)?.error;
  if (!error) return false;
  const variable = variableBehind(error);
  return (
    (picksOwnError(search) || (variable !== undefined && isBoundary(variable))) && !isOwnText(search, error)
  );
}

const isBoundary = weakMemo((error: Variable): boolean => {
  const picking = searchesOf(error).filter(
    (each) => picksOwnError(each) && !isOwnText(each, messageReadOf(each.text)!.error),
  );
  return new Set(picking.map(({ test }) => conditionAround(test))).size > 1;
});

function scopeOf({ parent, file }: Variable): Term[] {
  return parent ? termsIn(parent) : file.terms;
}

const searchesOf = weakMemo((error: Variable): Search[] =>
  scopeOf(error)
    .flatMap(searchesAt)
    .filter(({ text }) => variableBehind(messageReadOf(text)?.error ?? text) === error && messageReadOf(text))
    .map(overList),
);

/** The searches of an error's message, and the calls of `is` that have taken the place of some. */
export function textChecksOf(error: Term): Term[] {
  const variable = variableBehind(error);
  if (!variable) return [];
  const calls = variable.uses.flatMap(({ parent }) => (runtimeCallName(parent) === "is" ? parent! : []));
  return [...searchesOf(variable).map(({ test }) => test), ...calls];
}

function isOwnText({ needles }: Search, error: Term): boolean {
  return needles.some((needle) => {
    const text = needle.kind === "pattern" ? literalOfPattern(needle.source) : constantText(needle);
    return text && producersAt(error, text).length > 0;
  });
}

/** Whether the code that a search lets run ends with one of the project's errors, with no further test. */
function picksOwnError({ test, negated }: Search): boolean {
  const isPicked = (term: Term): boolean =>
    (isHandedOn(term) ||
      isUnary(term.parent, "return") ||
      term.parent?.kind === "choice" ||
      term.parent?.kind === "assignment") &&
    isOwnError(heldBy(term) ?? term);
  const [last] = controlledBy(test, negated).passed.slice(switchOn(test) ? 0 : -1);
  const terms = last ? termsRunIn(last) : [];
  const isDecided = (term: Term): boolean => terms.some((each) => each === term.guard?.test);
  return terms.some((term) => isPicked(term) && !isDecided(term));
}

/** An error of the project's own class or factory, or one that it tells by a sentinel or by a constant message. */
function isOwnError(term: Term): boolean {
  const construction = constructionOf(term);
  if (term.kind === "call" && runtimeCallName(term))
    return term.args.some((arg) => isSentinel(arg) || isOwnError(arg));
  if (!construction) return isSentinel(term) || isMadeByOwnFunction(term);
  if (construction.kind === "custom" || construction.kind === "factory") {
    const definition = definitionOf(construction.call.callee);
    return (
      definition !== undefined &&
      definition.kind !== "file" &&
      !definition.file.isDeclarations &&
      ["structure", "function", "call"].includes(definition.kind)
    );
  }
  const message = messageOf(construction);
  return message !== undefined && isCapitalised(nameOf(message)) && constantText(message) !== undefined;
}

/** A function may have a library make the error, as `NotFoundError()` does with http-errors. */
function isMadeByOwnFunction(term: Term): boolean {
  if (term.kind !== "call" || calleeOf(term.callee)?.file.isDeclarations !== false) return false;
  const name = nameOf(term.callee);
  // `throw toError(e)` hands on the error that there is.
  const takesError = term.args.some(isError);
  return !takesError && (isThrown(term) || (/^[A-Z]/.test(name) && errorTypeName.test(name)));
}
