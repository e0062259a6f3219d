// The names that a handler gives one error, and whether it looks below that error.
import { bisect } from "../../collections/bisect.js";
import { recursiveMemo } from "../../collections/fixpoint.js";
import { weakMemo } from "../../collections/memo.js";
import {
  accessOn,
  ancestorOf,
  constantValue,
  globalName,
  heldBy,
  importedAs,
  isBinary,
  isUnused,
  isWritten,
  listBehind,
  literalText,
  nameOf,
  passedTo,
  rootOf,
  sameValue,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Term, Variable } from "../../facts/terms.js";
import { causeField, names } from "../../known/names.js";
import { descendingWords } from "../../known/texts.js";
import { wordsOf } from "../../syntax/spelling.js";
import { isHandedOn } from "../constructions/raising.js";
import { runtimeCallName } from "../definitions.js";
import { calleeOf } from "../types/inference.js";
import { walksCauses } from "./cause-walk.js";

/** The variable that a value is, through constants and `toError(e)`. */
export function variableBehind(term: Term): Variable | undefined {
  const held = heldBy(term);
  const source = held && sameErrorAs(held);
  return (source && variableBehind(source)) ?? variableOf(term);
}

/** The value that `x instanceof Error` tests. */
export function testedForError(test: Term): Term | undefined {
  return isBinary(test, "instanceof") && globalName(test.right) === "Error" ? test.left : undefined;
}

const normalisers = names("toError asError ensureError normaliseError normalizeError");

/** The value that a term gives back as it is, if that is an Error. */
export function sameErrorAs(term: Term): Term | undefined {
  if (term.kind === "name") return term;
  if (term.kind === "choice") {
    const tested = testedForError(term.test);
    return tested && sameValue(tested, term.whenTrue) ? term.whenTrue : undefined;
  }
  if (term.kind !== "call" || !normalisers.has(nameOf(term.callee))) return undefined;
  const fn = calleeOf(term.callee);
  const picksKinds = fn && termsIn(fn).some((each) => isBinary(each, "instanceof") && !testedForError(each));
  return picksKinds ? undefined : term.args[0];
}

export function isSameError(left: Term, right: Term): boolean {
  const variable = variableBehind(left);
  return variable ? variable === variableBehind(right) : sameValue(left, right);
}

/** The variable whose first value a use is part of. */
export function variableAround(use: Term): Variable | undefined {
  return variableOf(ancestorOf(use, ({ kind }) => kind === "variable" || kind === "function"));
}

/** The uses of a variable, and of the constants that are other names for it. */
export const usesOfError = weakMemo((variable: Variable): Term[] => {
  const aliases = new Set([variable]);
  for (const each of aliases)
    for (const use of each.uses) {
      const alias = variableAround(use);
      const held = constantValue(alias);
      if (held && variableOf(sameErrorAs(held)) === each) aliases.add(alias!);
    }
  return [...aliases].flatMap(({ uses }) => uses);
});

/** Whether a term reads an error, or a variable that was made from it. */
export function readsError(term: Term, error: Term): boolean {
  // The test that a `case` stands for has no place of its own.
  if (term.file.terms[term.id] !== term)
    return (
      term.kind === "binary" ? [term.left, term.right] : term.kind === "unary" ? [term.operand] : []
    ).some((part) => readsError(part, error));
  const variable = variableBehind(rootOf(error));
  if (!variable) return termsIn(term).some((each) => sameValue(each, error));
  const ids = usesMadeFrom(variable);
  return (ids[bisect(ids, (id) => id >= term.first)] ?? Infinity) <= term.id;
}

const usesMadeFrom = weakMemo((variable: Variable): number[] => {
  const made = new Set([variable]);
  for (const each of made) for (const use of each.uses) made.add(variableAround(use) ?? each);
  return [...made].flatMap(({ uses }) => uses.map(({ id }) => id)).sort((a, b) => a - b);
});

/** The fields in which libraries keep the errors below one. */
export function isInnerField(name: string | undefined): boolean {
  return name !== undefined && (causeField.test(name) || name === "errors" || name === "driverError");
}

const looksOnce = recursiveMemo<Variable, boolean>({ least: false });

/** Whether code reads what lies below the error in a variable, or decides by a function that does. */
export function looksAtCause(variable: Variable): boolean {
  return looksOnce(variable, () =>
    usesOfError(variable).some((use) => {
      const { parent } = use;
      if (isWritten(use) || isInnerField(accessOn(use)?.name)) return true;
      if (isBinary(parent, "in")) return isInnerField(literalText(parent.left));
      if (parent?.kind === "variable") return walksCauses(parent);
      const passed = passedTo(use);
      return passed !== undefined && isAskedAbout(passed.call, passed.index);
    }),
  );
}

function isAskedAbout(call: Call, index: number): boolean {
  const isShown = call.parent?.kind === "template" || call.parent?.kind === "entry";
  if (call.isNew || isShown || isHandedOn(call) || passedTo(call) || isUnused(call) || runtimeCallName(call))
    return false;
  const parameter = calleeOf(call.callee)?.parameters[index];
  return (
    wordsOf(nameOf(call.callee)).some((word) => descendingWords.has(word)) ||
    (parameter !== undefined && looksAtCause(parameter))
  );
}

const walkingFunctions = names("as all allAs split unwrap");

/** Whether a value was found in an error's tree, or is offered to a test by one who walks that tree. */
export function isNodeOfTree(term: Term): boolean {
  const variable = variableBehind(term);
  const source = variable ? (listBehind(variable) ?? constantValue(variable)) : term;
  if (walkingFunctions.has(runtimeCallName(source) ?? "")) return true;
  const fn = variable?.role === "parameter" ? (variable.parent as Func) : undefined;
  const entry = fn?.parent?.kind === "entry" ? fn.parent : undefined;
  const isHook =
    entry?.role === "method" &&
    (entry.name === "is" || entry.name === "as") &&
    !entry.modifiers.includes("static");
  return isHook || (fn !== undefined && isMatcher(fn)) || walksCauses(variable ?? term);
}

/** Whether a term is what `as` is asked to look for. */
export function isMatcher(term: Term): boolean {
  const passed = passedTo(term);
  return passed?.index === 1 && ["as", "allAs"].includes(importedAs(passed.call.callee)?.name ?? "");
}
