// Code that takes something out of a text.
import { weakMemo } from "../../collections/memo.js";
import { findAll, literalText, methodCallOf, nameOf, pathOf, termsIn } from "../../facts/reading.js";
import type { Call, Choice, Term } from "../../facts/terms.js";
import { names } from "../../known/names.js";
import { wordsOf } from "../../syntax/spelling.js";

const redactingWord = /^(redact|scrub|mask|saniti[sz]|censor|obfuscat|anonymi[sz]|secrets?$)/;
const cuttingMethods = names("replace replaceAll split join slice substring");

/** The names, texts and patterns that some code is spelled with. */
export function spellingsIn(code: Term): string[] {
  return termsIn(code).flatMap((term) =>
    term.kind === "template"
      ? term.parts.filter((part) => typeof part === "string")
      : term.kind === "pattern"
        ? term.source
        : (term.kind === "entry" ? term.name : literalText(term) || nameOf(term)) || [],
  );
}

export function isRedactor(name: string): boolean {
  return wordsOf(name).some((word) => redactingWord.test(word));
}

/** Whether a call is named as if it took secrets out of text, or replaces one. */
export function redacts({ callee, args }: Call): boolean {
  const namesSecret = (spelling: string): boolean =>
    /\*\*\*|redact|hidden|masked|secret|passw|token|api_?key/i.test(spelling);
  return (
    isRedactor(pathOf(callee) ?? nameOf(callee)) ||
    (cuttingMethods.has(nameOf(callee)) && args.flatMap(spellingsIn).some(namesSecret))
  );
}

export const redactsWithin = weakMemo((code: Term): boolean => findAll(code, "call").some(redacts));

/** Whether a call takes something out of the text that it is given, whatever the names. */
export function editsText(call: Call): boolean {
  const name = nameOf(call.callee);
  // As a function of a library, it takes the text first.
  if (["replace", "replaceAll", "replaceString"].includes(name)) return !isLayout(call.args.at(-2));
  if (name !== "join") return false;
  let dropsParts = false;
  for (let step = methodCallOf(call); step; step = methodCallOf(step.object)) {
    if (step.name === "split") return dropsParts || !isLayout(step.args[0]);
    dropsParts ||= step.name === "filter" || step.args.some(editsWithin);
  }
  return false;
}

export function editsWithin(code: Term): boolean {
  return findAll(code, "call").some(editsText);
}

/** Whether a pattern matches nothing but white space, in which no secret can be. */
function isLayout(pattern: Term | undefined): boolean {
  if (pattern?.kind === "pattern")
    return /^(\\[nrts]|[ ^$+*?|()]|\[(\\[nrts]| )+\]|\{[\d,]+\})+$/.test(pattern.source);
  return pattern !== undefined && (literalText(pattern)?.trim() === "" || nameOf(pattern) === "EOL");
}

/** Whether code edits a message: its own, or one in a variable of such a name. */
export function editsMessage(code: Term): boolean {
  return findAll(code, "call").some(
    (call) => editsText(call) && spellingsIn(call.callee).some((name) => /message|msg|text/i.test(name)),
  );
}

const modeWords = names("prod production dev development debug verbose expose");

/** Whether a choice is between a fixed text and another by the mode that the program runs in, as in production. */
export function hidesByMode({ test, whenTrue, whenFalse }: Choice): boolean {
  return (
    (literalText(whenTrue) ?? literalText(whenFalse)) !== undefined &&
    spellingsIn(test)
      .flatMap(wordsOf)
      .some((word) => modeWords.has(word))
  );
}
