// A throw that only jumps to a `catch` of its own function, which drops the error. Nothing could read a link on it.
import {
  ancestorOf,
  callOf,
  contains,
  globalName,
  isBinary,
  isClass,
  isObject,
  isUnary,
  isUnused,
  methodCallOf,
  nameOf,
  passedTo,
  termsIn,
} from "../../facts/reading.js";
import type { Call, Catch, Term, Variable } from "../../facts/terms.js";
import { changingMethods, names } from "../../known/names.js";
import { messageReadOf } from "../checks/error-text.js";
import { constructionOf } from "../constructions/construction.js";
import { stringified } from "../constructions/mentions.js";
import { isHandedOn } from "../constructions/raising.js";
import { catchesIn } from "../origins/handlers.js";

/** Whether a new error goes nowhere but to such a `catch`. */
export function isLocalJump(made: Term): boolean {
  const { parent } = made;
  if (parent?.kind === "variable")
    return !parent.isExported && parent.uses.length > 0 && parent.uses.every(isThrownAway);
  return isThrownAway(made);
}

function isThrownAway(error: Term): boolean {
  const clause = isUnary(error.parent, "throw") ? clauseFor(error) : undefined;
  return clause !== undefined && dropsError(clause);
}

/** The `catch` that gets what is thrown at a term, also out of a callback as in `await work.catch(() => { ... })`. */
function clauseFor(term: Term): Catch | undefined {
  const code = ancestorOf(
    term,
    (each) => each.kind === "function" || isClass(each) || (each.kind === "block" && each.role === "try"),
  );
  if (code?.kind === "block") return catchesIn(code.file).find(({ tried }) => tried === code);
  const call = code?.kind === "function" ? passedTo(code)?.call : undefined;
  const isAwaited = call && methodCallOf(call)?.name === "catch" && isUnary(call.parent, "await");
  return isAwaited ? clauseFor(call) : undefined;
}

/**
 * Whether a handler at most shows its error's text, and will do no more once it is migrated. An error that it makes may
 * be linked to the caught one, text that it saves may be joined, and a check may become a search of the links.
 */
function dropsError(clause: Catch): boolean {
  const fails = (term: Term): boolean =>
    isUnary(term, "throw") ||
    (term.kind === "call" && (isHandedOn(term) || constructionOf(term) !== undefined));
  const isLocal = (variable: Variable): boolean => contains(clause, variable) && !variable.isReassigned;

  const givesOnlyText = (error: Term): boolean => {
    const parent = error.parent!;
    if (isBinary(parent, "instanceof")) return globalName(parent.right) === "Error";
    if (isUnary(parent, "typeof", "!", "if")) return true;
    if (parent.kind === "variable") return isLocal(parent) && parent.uses.every(givesOnlyText);
    if (parent.kind === "choice") return parent.test === error || givesOnlyText(parent);
    if (isBinary(parent, "||", "??", "&&")) return givesOnlyText(parent);
    if (parent.kind === "member" && textFields.has(parent.name)) return isOnlyShown(parent);
    if (parent.kind === "template" || isBinary(parent, "+")) return isOnlyShown(parent);
    const call = parent.kind === "member" ? callOf(parent) : passedTo(error)?.call;
    return (
      call !== undefined && (stringified(call) ?? messageReadOf(call)?.error) === error && isOnlyShown(call)
    );
  };

  const isOnlyShown = (text: Term): boolean => {
    const parent = text.parent!;
    if (isUnused(text) || isUnary(parent, "return")) return true;
    if (parent.kind === "variable") return isLocal(parent) && parent.uses.every(isOnlyShown);
    const isPart =
      ["template", "list", "entry"].includes(parent.kind) ||
      isObject(parent) ||
      isUnary(parent, "await") ||
      isBinary(parent, "+", "||", "??") ||
      (parent.kind === "choice" && parent.test !== text) ||
      (passedTo(text) !== undefined && !changingMethods.has(nameOf((parent as Call).callee)));
    return isPart && isOnlyShown(parent);
  };

  const { variable } = clause;
  return (
    !termsIn(clause).some(fails) && (!variable || (isLocal(variable) && variable.uses.every(givesOnlyText)))
  );
}

const textFields = names("message name stack");
