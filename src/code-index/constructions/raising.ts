// The ways to hand on a failure.
import {
  globalName,
  isUnary,
  literalText,
  nameOf,
  passedTo,
  pathOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import { failureCallbacks, failureChannels, throwingMethods } from "../../known/names.js";
import { calleeOf } from "../types/inference.js";

/** "resolve" or "reject", for the parameters of a promise's executor. */
export function executorRole(term: Term): "resolve" | "reject" | undefined {
  const variable = variableOf(term);
  const fn = variable?.parent;
  const call = variable?.role === "parameter" && fn?.kind === "function" ? passedTo(fn)?.call : undefined;
  if (!call || globalName(call.callee) !== "Promise") return undefined;
  return (fn as Func).parameters[0] === variable ? "resolve" : "reject";
}

/** Whether a value goes straight to `throw` or to a rejection. */
export function isThrown(term: Term): boolean {
  const passed = passedTo(term);
  return isUnary(term.parent, "throw") || (passed?.index === 0 && nameOf(passed.call.callee) === "reject");
}

/** Whether a value is thrown, rejected, emitted as an "error", or handed to a callback as its failure. */
export function isHandedOn(value: Term): boolean {
  const { parent } = value;
  if (parent?.kind === "choice" && parent.test !== value) return isHandedOn(parent);
  if (isThrown(value)) return true;
  const { call, index } = passedTo(value) ?? {};
  if (!call) return false;
  const { callee } = call;
  const name = nameOf(callee);
  if (index !== 0) return index === 1 && name === "emit" && literalText(call.args[0]) === "error";
  if (callee.kind !== "member") return failureCallbacks.has(name) || executorRole(callee) === "reject";
  if (name === "assign") return globalName(callee) === "Object.assign" && isHandedOn(call);
  return (
    name === "destroy" ||
    ((name === "error" || name === "abort") && failureChannels.has(nameOf(callee.object).toLowerCase()))
  );
}

export function throwsText({ callee }: Call): boolean {
  return callee.kind === "member" && throwingMethods.has(pathOf(callee) ?? "") && !calleeOf(callee);
}
