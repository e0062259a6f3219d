// Code that takes something out of a text.
import { findAll, literalText, methodCallOf, nameOf, pathOf, termsIn } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { redactingWords, replacingMethods, secretWords } from "../../known/secrets.js";
import { speaksOf } from "../../syntax/spelling.js";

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

/** Whether a call, or a function that it is handed, is named as if it took secrets out of text, or it replaces one. */
export function redacts(call: Call): boolean {
  const { callee, args } = call;
  const isTelling = (spelling: string): boolean =>
    spelling.includes("***") || speaksOf(spelling, secretWords) || speaksOf(spelling, redactingWords);
  const mappers = nameOf(callee) === "map" ? args : [];
  return (
    [callee, ...mappers].some((each) => speaksOf(pathOf(each) ?? nameOf(each), redactingWords)) ||
    (editsText(call) && [callee, ...args].flatMap(spellingsIn).some(isTelling))
  );
}

/** Whether a call takes something out of the text that it is given, whatever the names. */
export function editsText(call: Call): boolean {
  const name = nameOf(call.callee);
  // As a function of a library, it takes the text first.
  if (replacingMethods.has(name)) return !isLayout(call.args.at(-2));
  if (name !== "join") return false;
  let dropsParts = false;
  for (let step = methodCallOf(call); step; step = methodCallOf(step.object)) {
    if (step.name === "split") return dropsParts || !isLayout(step.args[0]);
    dropsParts ||= step.name === "filter" || step.args.some((arg) => findAll(arg, "call").some(editsText));
  }
  return false;
}

/** Whether a pattern matches nothing but white space, in which no secret can be. */
export function isLayout(pattern: Term | undefined): boolean {
  if (pattern?.kind === "pattern")
    return /^(\\[nrts]|[ ^$+*?|()]|\[(\\[nrts]| )+\]|\{[\d,]+\})+$/.test(pattern.source);
  return pattern !== undefined && (literalText(pattern)?.trim() === "" || nameOf(pattern) === "EOL");
}
