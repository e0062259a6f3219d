// What the errors that reach a handler hold beyond their message.
import { globalName, isUnary, ownTerms } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { plainFailing } from "../../known/names.js";
import { variableBehind } from "../checks/aliases.js";
import { isInert } from "../effects.js";
import { rejectedPromise } from "../origins/handlers.js";

/** The `catch` clause or the callback that a variable gets its error from. */
export function handlerOf(error: Term): Term | undefined {
  const variable = variableBehind(error);
  return variable && variable.role !== "variable" && !variable.isReassigned ? variable.parent : undefined;
}

/** The code whose failures a handler gets. */
export function guardedBy(handler: Term | undefined): Term | undefined {
  return handler?.kind === "catch" ? handler.tried : handler && rejectedPromise(handler);
}

/** Whether only errors with nothing to hide can arrive at a handler, so that a link needs no `seal`. */
export function holdsNothingMore(handler: Term | undefined): boolean {
  const failsPlainly = (term: Term | undefined): boolean => {
    if (!term) return true;
    if (term.kind === "variable") return failsPlainly(term.initial);
    if (isUnary(term, "return")) return failsPlainly(term.operand);
    if (term.kind === "assignment")
      return term.operator === "=" && term.target.kind === "name" && failsPlainly(term.value);
    if (term.kind !== "call") return isInert(term);
    return (
      plainFailing.has(globalName(term.callee) ?? "") && term.args.length < 2 && failsPlainly(term.args[0])
    );
  };
  return handler?.kind === "catch" && ownTerms(handler.tried, () => true).every(failsPlainly);
}
