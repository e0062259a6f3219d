// Whether a call writes to a log.
import { ancestorOf, isUnused, nameOf, pathOf } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { loggers, loggerWords, loggingVerbs } from "../../known/names.js";
import { wordsOf } from "../../syntax/spelling.js";

export function isLogger(callee: Term): boolean {
  const owners = (pathOf(callee) ?? nameOf(callee)).split(".");
  const name = owners.pop()!;
  return (
    owners.some((owner) => loggers.has(owner) || loggerWords.has(wordsOf(owner).at(-1) ?? "")) ||
    loggingVerbs.has(wordsOf(name)[0] ?? "")
  );
}

export function isLogging(term: Term): boolean {
  return term.kind === "call" && isLogger(term.callee);
}

/** Whether a value is part of what a log call is given. */
export function isLogged(value: Term): boolean {
  const call = ancestorOf(value, (each) => isLogging(each) || isUnused(each));
  return !isUnused(value) && call !== undefined && isLogging(call);
}
