// Whether a rethrow lies between the producers of a sentinel and its checks. Code that can't be read may lead anywhere.
import { type Flow, originsOf, unread } from "../../code-index/arrivals/flow.js";
import { startsOf } from "../../code-index/arrivals/own-throws.js";
import { caughtBy, errorsIn } from "../../code-index/arrivals/throws.js";
import { type Place, placeOf } from "../../code-index/code-index.js";
import type { Construction } from "../../code-index/constructions/construction.js";
import { runtimeCallName } from "../../code-index/definitions.js";
import { handlerAround } from "../../code-index/origins/handlers.js";
import { isError } from "../../code-index/origins/origins.js";
import { allUsesOf } from "../../code-index/references.js";
import { isExport, passedTo, termsIn } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";

/** The test for the rethrows of one sentinel. Without a check of its own, a project may have users who check it. */
export function betweenTest(sentinel: Call, producers: readonly Construction[]): (rethrow: Term) => boolean {
  const checked = [...allUsesOf(sentinel)].flatMap(checkedAt);
  const reachesCheck = sourceTest(checked.length > 0 ? checked : [unread]);
  const starts = producers.flatMap(startsOf).map(placeOf);
  return (rethrow) => reachesCheck(placeOf(rethrow)) && starts.some(sourceTest(pastedBy(rethrow)));
}

/** Whether an error from some place may be among those of some flows. */
function sourceTest(flows: Flow[]): (place: Place) => boolean {
  const origins = originsOf({ from: flows });
  return ({ path, line }) =>
    origins.some((origin) => origin.unread === "own" || (origin.path === path && origin.line === line));
}

/** The errors that are tested where a sentinel is used. One that is kept, as in a table, may be tested against any. */
function checkedAt(use: Term): Flow[] {
  const call = passedTo(use)?.call;
  const name = runtimeCallName(call);
  if (name === "is") return errorsIn(call!.args[0]!, []);
  return isExport(use) || name === "wrap" || name === "errorf" ? [] : [unread];
}

function pastedBy(rethrow: Term): Flow[] {
  const handler = handlerAround(rethrow);
  const named = termsIn(rethrow).filter((term) => term.kind === "name" && isError(term));
  return [...named.flatMap((error) => errorsIn(error, [])), handler ? caughtBy(handler.code, []) : unread];
}
