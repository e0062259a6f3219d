import { guardAround } from "../../src/code-index/checks/guards.js";
import { ladderOf } from "../../src/code-index/checks/ladders.js";
import { namer } from "../../src/edits/new-locals.js";
import type { Outcome, Transform } from "../../src/edits/site.js";
import { termOf } from "../../src/module/module.js";
import { convertOuter } from "../as/outer.js";
import { bugOf } from "../blindness.js";
import { convertComparison } from "../is/index.js";
import { nodeOfCheck } from "../outer-branches.js";
import { mayBeBlind, standingCheckAt } from "../outer-sites.js";
import { problemOf } from "./problem.js";
import { whyNotRepaired } from "./repair.js";

/** Finds the checks that miss a wrapped error. One in a guard is reported, and repaired, at each call that it fails. */
export const blindCheck: Transform = {
  find(landmarks, reach) {
    const [name, options] = [namer(), { ...reach, widen: true }];
    return landmarks.flatMap((landmark): Outcome | [] => {
      const test = termOf(landmark);
      const check = mayBeBlind(test) ? standingCheckAt(test) : undefined;
      const miss = check && !guardAround(check) ? bugOf(check) : undefined;
      if (!check || !miss) return [];
      const repair =
        whyNotRepaired(check, miss, reach) ??
        (check.kind === "class" || check.kind === "guard"
          ? convertOuter(check, name)
          : convertComparison(test, check, options));
      const node = nodeOfCheck(check);
      return { ...repair, node, problem: problemOf(node, miss, reach), ladder: ladderOf(check) };
    });
  },
};
