// Whether a call gives a promise.
import { recursiveMemo } from "../../collections/fixpoint.js";
import { globalName, methodCallOf } from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import { names } from "../../known/names.js";
import { libraryFlow } from "../arrivals/libraries/flows.js";
import { calleeOf } from "./inference.js";

const promiseMakers = names("Promise Promise.all Promise.race Promise.any Promise.reject import");

/** In doubt it gives none. */
export function givesPromise(call: Call): boolean {
  return promiseOnce(call, () => {
    if (promiseMakers.has(globalName(call.callee) ?? "") || libraryFlow(call, "rejects")) return true;
    if (["then", "finally"].includes(methodCallOf(call)?.name ?? "")) return true;
    const fn = call.isNew ? undefined : calleeOf(call.callee);
    if (!fn || fn.isGenerator) return false;
    const isPromise = (result: Term): boolean => result.kind === "call" && givesPromise(result);
    return fn.isAsync || isTypedPromise(fn) || (fn.results.length > 0 && fn.results.every(isPromise));
  });
}

const promiseOnce = recursiveMemo<Call, boolean>({ least: false });

export function isTypedPromise({ type }: Func): boolean {
  return type?.kind === "type" && type.name !== undefined && globalName(type.name) === "Promise";
}
