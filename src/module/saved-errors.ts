// Whether a name still stands for the error whose text was taken.
import { handlesEveryFailure } from "../code-index/origins/handlers.js";
import { usesOf } from "../code-index/references.js";
import { calleeOf } from "../code-index/types/inference.js";
import {
  accessOn,
  ancestorOf,
  contains,
  enclosingFunction,
  findAll,
  globalName,
  isWritten,
  passedTo,
  pathOf,
  rootOf,
  variableOf,
} from "../facts/reading.js";
import type { Term, Variable } from "../facts/terms.js";
import { isVisibleAt } from "../syntax/scope.js";
import { nodeOf } from "./module.js";

/** Whether `error` still names, at `at`, the error whose text was saved in `local`. */
export function isSameErrorAt(error: Term, local: Variable | undefined, at: Term): boolean {
  if (!local) return true;
  const root = variableOf(rootOf(error));
  if (!root) return enclosingFunction(error) === enclosingFunction(at);
  const writesPath = (use: Term | undefined): boolean =>
    use !== undefined &&
    (isWritten(use) ? `${pathOf(error)}.`.startsWith(`${pathOf(use)}.`) : writesPath(accessOn(use)));
  return (
    isVisibleAt(nodeOf(error), nodeOf(at)) && !root.uses.some((use) => use.id > local.id && writesPath(use))
  );
}

/** Whether one term may run before another, within the life of a variable that both can see. */
function mayRunBefore(first: Term, second: Term, { parent: scope }: Variable): boolean {
  const repeating = (term: Term): Term | undefined => {
    const found = ancestorOf(
      term,
      (each) => each === scope || each.kind === "function" || (each.kind === "block" && each.role === "loop"),
    );
    return found === scope ? undefined : found;
  };
  return (
    (first.first <= second.id && !contains(first, second)) ||
    repeating(first) !== undefined ||
    repeating(second)?.kind === "function"
  );
}

/** Whether code that holds this error may change its message before `at` runs. */
export function messageMayChange(error: Term, at: Term): boolean {
  const root = variableOf(rootOf(error));
  return (root?.uses ?? []).some((use) => {
    if (!mayRunBefore(use, at, root!)) return false;
    let access = accessOn(use);
    while (access && access.name !== "message") access = accessOn(access);
    if (access) return isWritten(access);
    const { call, index } = passedTo(use) ?? {};
    if (!call || call.isNew) return false;
    if (["Object.assign", "Object.defineProperty"].includes(globalName(call.callee) ?? ""))
      return index === 0;
    const fn = calleeOf(call.callee);
    return (
      fn !== undefined && findAll(fn, "member").some((each) => each.name === "message" && isWritten(each))
    );
  });
}

/** Whether a caught name may have been assigned, or declared again, by the time that `at` runs. */
export function wasReplaced(error: Term, at: Term): boolean {
  const variable = variableOf(rootOf(error));
  if (!variable?.isReassigned) return false;
  const isCaught =
    variable.role === "caught" ||
    (variable.role === "parameter" && usesOf(variable.parent!).some(handlesEveryFailure));
  return isCaught && variable.uses.some((use) => isWritten(use) && mayRunBefore(use.parent!, at, variable));
}
