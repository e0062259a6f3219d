// Whether a call gives a promise.
import { recursiveMemo } from "../../collections/fixpoint.js";
import { accessOn, globalName, isUnary, methodCallOf, sameValue } from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import { libraryFlow } from "../arrivals/libraries/flows.js";
import { calleeOf } from "./inference.js";

const promiseMakers =
  /^(import|Promise(\.(all|race|any|reject))?|navigator\.(share|clipboard\.(read|write)\w*))$/;

/** In doubt it gives none. */
export function givesPromise(call: Call): boolean {
  return promiseOnce(call, () => {
    if (promiseMakers.test(globalName(call.callee) ?? "") || libraryFlow(call, "rejects")) return true;
    if (["then", "finally"].includes(methodCallOf(call)?.name ?? "")) return true;
    const fn = call.isNew ? undefined : calleeOf(call.callee);
    if (!fn) return !call.isNew && isWaitedForElsewhere(call);
    if (fn.isGenerator) return false;
    const isPromise = (result: Term): boolean => result.kind === "call" && givesPromise(result);
    return fn.isAsync || isTypedPromise(fn) || (fn.results.length > 0 && fn.results.every(isPromise));
  });
}

/** One other call that waits may be a slip, as an `await` of any value is allowed. */
function isWaitedForElsewhere(call: Call): boolean {
  const others = call.file.calls.filter((each) => each !== call && sameValue(each.callee, call.callee));
  const isWaitedFor = (each: Call): boolean =>
    isUnary(each.parent, "await") || ["then", "catch"].includes(accessOn(each)?.name ?? "");
  return others.length > 1 && others.every(isWaitedFor);
}

const promiseOnce = recursiveMemo<Call, boolean>({ least: false });

export function isTypedPromise({ type }: Func): boolean {
  return type?.kind === "type" && type.name !== undefined && globalName(type.name) === "Promise";
}
