import { flowAt } from "../../src/code-index/arrivals/arrivals.js";
import type { Arrival } from "../../src/code-index/arrivals/flow.js";
import { switchOn } from "../../src/code-index/checks/branches.js";
import { ladderOf } from "../../src/code-index/checks/ladders.js";
import { namer } from "../../src/edits/new-locals.js";
import { reasons } from "../../src/edits/reasons.js";
import type { Outcome, Problem, Reach, Transform } from "../../src/edits/site.js";
import { convertOuter } from "../as/outer.js";
import { type Asking, askingsAmong, oncePerCondition } from "../askings.js";
import { bugOf, wantsOnlyText } from "../blindness.js";
import { placeName } from "../gains.js";
import { convertComparison } from "../is/index.js";
import { nodeOfCheck } from "../outer-branches.js";
import { insteadOf, quoted, theError, wayOf, wrapping } from "../proof.js";
import { whyNotRepaired } from "./repair.js";

/** Finds the checks that miss a wrapped error. One in a guard is reported, and repaired, at each call that it fails. */
export const blindCheck: Transform = {
  find(landmarks, reach) {
    const [name, options] = [namer(), { ...reach, widen: true }];
    const blind = askingsAmong(landmarks).flatMap((asking) => {
      const miss = bugOf(asking);
      return miss ? { asking, miss } : [];
    });
    return oncePerCondition(blind, ({ asking }) => asking.outer !== undefined).map(
      ({ asking, miss }): Outcome => {
        const { outer } = asking;
        const found = {
          node: nodeOfCheck(asking),
          problem: problemOf(asking, miss, reach),
          ladder: ladderOf(asking),
        };
        if (!outer || outer.kind === "message") return { ...found, detail: adviceFor(miss, reach) };
        const repair =
          whyNotRepaired(outer, miss, reach) ??
          (outer.kind === "class" || outer.kind === "guard"
            ? convertOuter(outer, name)
            : convertComparison(switchOn(outer.test) ?? outer.test, outer, options));
        if (!repair || !("reason" in repair) || !repair.reason)
          return { ...repair, ...found, detail: undefined };
        const why = repair.detail ?? `${reasons[repair.reason].summary}.`;
        return {
          ...found,
          detail:
            repair.reason === "missing-link" ? why : `${adviceFor(miss, reach)} \`--fix\` leaves it. ${why}`,
        };
      },
    );
  },
};

function problemOf(asking: Asking, miss: Arrival, reach: Reach): Problem {
  const { origin, wraps } = miss;
  const wrap = wraps.findLast(({ shows }) => shows === "nothing" && wantsOnlyText(asking)) ?? wraps.at(-1)!;
  const wrapper = wrap.raised.library ?? placeName(wrap.raised, reach);
  return {
    message: `${quoted(asking.test, "This check")} misses ${theError(origin)} from ${placeName(origin, reach)}, which ${wrapper} ${wrapping(wrap)}.`,
    related: [...wayOf(flowAt(asking.error), miss, reach), ...insteadOf(asking, miss, reach)],
  };
}

/** For a check that `--fix` leaves. */
function adviceFor({ wraps }: Arrival, reach: Reach): string {
  const unlinked = wraps.findLast(({ isUnlinked }) => isUnlinked);
  if (unlinked)
    return `Rethrow that error as it is at ${placeName(unlinked.raised, reach)}, or keep it as the \`cause\` there and test that.`;
  const path = wraps.map(({ unfollowed = "cause" }) => unfollowed).reverse();
  return path.length > 3
    ? "Follow the caught error's `cause` to the inner one, and test that too."
    : `Also test the inner error, which is the caught one's \`${path.join(".")}\`.`;
}
