// Where --widen leaves a check of the outer error, since a wrap may be meant to keep the error from it.

import { arrivalsAt, mayMeet } from "../src/code-index/arrivals/arrivals.js";
import type { Arrival, Wrap } from "../src/code-index/arrivals/flow.js";
import { variableBehind } from "../src/code-index/checks/aliases.js";
import type { OuterCheck } from "../src/code-index/checks/comparisons.js";
import { guardAround } from "../src/code-index/checks/guards.js";
import { ladderOf } from "../src/code-index/checks/ladders.js";
import { placeOf } from "../src/code-index/code-index.js";
import { constructionOf } from "../src/code-index/constructions/construction.js";
import { linksOf } from "../src/code-index/constructions/links.js";
import { mentionsOf } from "../src/code-index/constructions/mentions.js";
import { runtimeCallName } from "../src/code-index/definitions.js";
import { handlerAround } from "../src/code-index/origins/handlers.js";
import { allUsesOf } from "../src/code-index/references.js";
import type { Outcome, Reach, Refusal } from "../src/edits/site.js";
import { callOf, declaredName, findOwn, isUnary } from "../src/facts/reading.js";
import type { Call, Func, Term } from "../src/facts/terms.js";
import { askingOf } from "./askings.js";
import { askedBy, missesOf } from "./blindness.js";
import { placeName, translated, translates } from "./gains.js";
import { standingCheckAt } from "./outer-sites.js";

/** A check's edit, unless the wraps on the way speak against it. */
export function widened(check: OuterCheck, finding: Outcome, reach: Reach): Outcome {
  const refusal = finding.reason ? undefined : whyNotWidened(check, reach);
  return { ...(refusal ? { node: finding.node, ...refusal } : finding), ladder: ladderOf(check) };
}

function whyNotWidened(check: OuterCheck, reach: Reach): Refusal | undefined {
  // For a check in a guard, that is decided at the guard's calls.
  const guard = guardAround(check);
  const calls = [...(guard ? allUsesOf(guard) : [])].flatMap((use) => callOf(use) ?? []);
  const misses = (guard ? calls.flatMap((call) => standingCheckAt(call) ?? []) : [check]).flatMap((each) =>
    missesOf(askingOf(each))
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
  const own =
    variable?.parent?.kind === "catch" && variable.role === "caught"
      ? wrapThrownIn(variable.parent.tried)
      : undefined;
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
  const isShared = variable.role === "parameter" && declaredName(variable.parent as Func) !== undefined;
  const isDoubted = origin.isCommon === true || isShared || wraps.some(({ kind }) => kind !== "context");
  const comesBare = (each: Arrival): boolean =>
    each.wraps.length === 0 && (origin.isCommon === true || !each.origin.isOpen);
  return isDoubted && arrivalsAt(check.error, { asked: askedBy(check) }).some(comesBare)
    ? wraps.at(-1)
    : undefined;
}

export function missingLink({ raised, kind, unfollowed }: Wrap, reach: Reach): Refusal {
  const detail = unfollowed
    ? `${raised.library?.replace(/^the /, "The ")} keeps it in \`${unfollowed}\`, so test \`${unfollowed}\` of the caught error.`
    : `Give the error at ${placeName(raised, reach)} the caught one as its \`cause\`, as \`errmod migrate${kind === "dropped" ? " --all" : ""}\` does where it can, and run again.`;
  return { reason: "missing-link", detail };
}

/** A new error with another inside it, or about to have one, that some code throws itself. */
function wrapThrownIn(code: Term): Call | undefined {
  return findOwn(code, "call").find((call) => {
    if (!isUnary(call.parent, "throw")) return false;
    if (["wrap", "join", "joinWith"].includes(runtimeCallName(call) ?? "")) return true;
    const construction = constructionOf(call);
    return (
      construction &&
      (handlerAround(call) || linksOf(construction).length + mentionsOf(construction).length > 0)
    );
  });
}
