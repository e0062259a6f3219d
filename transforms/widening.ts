// Where --widen leaves a check of the outer error, since a wrap may be meant to keep the error from it.

import { allUsesOf, functionName } from "../src/code-index/callers.js";
import { runtimeCallName } from "../src/code-index/definitions.js";
import { placeOf } from "../src/code-index/place.js";
import type { Finding, Reach, Refusal } from "../src/edits/site.js";
import type { Arrival, Wrap } from "../src/errors/arrivals/arrivals.js";
import { variableBehind } from "../src/errors/checks/aliases.js";
import type { OuterCheck } from "../src/errors/checks/comparisons.js";
import { guardAround } from "../src/errors/checks/guards.js";
import { constructionOf, linksOf, mentionsOf } from "../src/errors/construction.js";
import { handlerAround } from "../src/errors/handler-around.js";
import { ts } from "../src/syntax/compiler.js";
import { bare, callOf, findOwn, isFunction } from "../src/syntax/nodes.js";
import { isCatchBinding } from "../src/syntax/scope.js";
import { askedBy, mayMeet, missesOf } from "./blindness.js";
import { holdersAt, placeName, translated, translates } from "./gains.js";
import { ladderOf } from "./ladders.js";
import { standingCheckAt } from "./outer-sites.js";

/** A check's edit, unless the wraps on the way speak against it. */
export function widened(check: OuterCheck, finding: Finding, reach: Reach): Finding {
  const refusal = finding.reason ? undefined : whyNotWidened(check, reach);
  return { ...(refusal ? { node: finding.node, ...refusal } : finding), ladder: ladderOf(check) };
}

function whyNotWidened(check: OuterCheck, reach: Reach): Refusal | undefined {
  // For a check in a guard, that is decided at the guard's calls.
  const guard = guardAround(check);
  const calls = (guard ? allUsesOf(guard) : []).flatMap((use) => callOf(use) ?? []);
  const misses = (guard ? calls.flatMap((call) => standingCheckAt(call) ?? []) : [check]).flatMap((each) =>
    missesOf(each)
      .filter(({ origin }) => mayMeet(askedBy(check), origin))
      .map((miss) => ({ miss, meant: meantWrapOf(miss, each) })),
  );
  const meant = misses.find((each) => each.meant)?.meant;
  if (meant) return translated(meant, reach);
  const isDeadEnd = ({ kind, unfollowed }: Wrap): boolean =>
    unfollowed !== undefined || (kind === "dropped" && !reach.linksDropped);
  const broken = misses[0]?.miss.wraps.findLast(isDeadEnd);
  if (broken) return missingLink(broken, reach);
  const variable = misses.length === 0 ? variableBehind(check.error) : undefined;
  const own = isCatchBinding(variable) ? wrapThrownIn(variable.parent.parent.tryBlock) : undefined;
  return (
    own && {
      reason: "translated",
      detail: `${placeName(placeOf(own), reach)} throws an error to this very handler, and counts on its not matching.`,
    }
  );
}

/** The wrap that may be there to keep an error from a check, which is then for those that come bare. */
function meantWrapOf({ origin, wraps }: Arrival, check: OuterCheck): Wrap | undefined {
  if (wraps.some(translates)) return wraps.find(translates);
  const variable = variableBehind(check.error)!;
  // A function that is handed errors may have its check for the sake of other callers.
  const isShared =
    ts.isParameter(variable) && isFunction(variable.parent) && functionName(variable.parent) !== undefined;
  const isDoubted = origin.isCommon === true || isShared || wraps.some(({ kind }) => kind !== "context");
  const comesBare = (each: Arrival): boolean =>
    each.wraps.length === 0 && (origin.isCommon === true || !each.origin.isOpen);
  return isDoubted && holdersAt(check.error, askedBy(check)).some(comesBare) ? wraps.at(-1) : undefined;
}

export function missingLink({ raised, kind, unfollowed }: Wrap, reach: Reach): Refusal {
  const detail = unfollowed
    ? `${raised.library} keeps it in \`${unfollowed}\`, so test \`${unfollowed}\` of the caught error.`
    : `Give the error at ${placeName(raised, reach)} the caught one as its \`cause\`, as \`errmod migrate${kind === "dropped" ? " --all" : ""}\` does where it can, and run again.`;
  return { reason: "missing-link", detail };
}

/** A new error with another inside it, or about to have one, that some code throws itself. */
function wrapThrownIn(code: ts.Block): ts.Node | undefined {
  return findOwn(code, ts.isThrowStatement).find(({ expression }) => {
    if (/^(wrap|join|joinWith)$/.test(runtimeCallName(bare(expression)) ?? "")) return true;
    const construction = constructionOf(bare(expression));
    return (
      construction &&
      (handlerAround(expression) || linksOf(construction).length + mentionsOf(construction).length > 0)
    );
  });
}
