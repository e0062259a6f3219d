// The functions that axios runs on each request and each answer of a client.
import { weakMemo } from "../../../collections/memo.js";
import { accessOn, callOf, isNullish } from "../../../facts/reading.js";
import type { Call, Term } from "../../../facts/terms.js";
import { namedAround } from "../../around.js";
import { libraryCallOf } from "./rows.js";
import { trailOf } from "./trails.js";

export interface Interceptors {
  /** They run before the request or after a good answer, and may fail themselves. */
  steps: Term[];
  /** It gets each error, and its own take their place. */
  handler?: Term;
}

/** Those of a request's client. Undefined unless it is known which client each of the project's is for. */
export const interceptorsOf = weakMemo((request: Call): Interceptors | undefined => {
  const { trail } = libraryCallOf(request) ?? {};
  if (trail?.from !== "axios" || trail.isPartlySeen) return undefined;
  const interceptors: Interceptors = { steps: [] };
  for (const member of namedAround(request, "interceptors")) {
    const side = accessOn(member);
    const use = side && accessOn(side)?.name === "use" ? callOf(side.parent!) : undefined;
    const client = use && trailOf(member);
    if (!client || client.isPartlySeen) return undefined;
    if (client.calls[0] !== trail.calls.at(-2)) continue;
    const [step, handler] = use.args.map((arg) => (isNullish(arg) ? undefined : arg));
    if (step) interceptors.steps.push(step);
    if (!handler || side!.name !== "response") continue;
    // Of two handlers the order is not known, and one under a test may not be there.
    if (interceptors.handler || use.guard) return undefined;
    interceptors.handler = handler;
  }
  return interceptors;
});
