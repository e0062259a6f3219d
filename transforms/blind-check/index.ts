import type { Transform } from "../../src/edits/site.js";
import { guardAround } from "../../src/errors/checks/guards.js";
import { showsError } from "../../src/errors/names.js";
import { as } from "../as/index.js";
import { is } from "../is/index.js";
import { missFor, withMiss } from "../misses.js";
import { mayBeBlind, standingCheckAt } from "../outer-sites.js";

/** Finds the checks that `is` and `as` repair. One in a guard is reported at each call that it fails. */
export const blindCheck: Transform = {
  mayHoldSite: (text) =>
    showsError(text) &&
    (/\b(code|name|message)\b|[=!]== ?[A-Z]|\bswitch\b/.test(text) || as.mayHoldSite(text, { widen: false })),
  find(landmarks, reach) {
    const misses = landmarks.flatMap((node) => {
      const check = mayBeBlind(node) ? standingCheckAt(node) : undefined;
      const miss = check && !guardAround(check) ? missFor(check, reach) : undefined;
      return check && miss?.isBug ? { landmark: node, node: check.node, miss } : [];
    });
    const nodes = misses.map(({ landmark }) => landmark);
    const repairs = [is, as].flatMap((transform) => transform.find(nodes, { ...reach, widen: false }));
    return misses.map(
      ({ node, miss }) =>
        repairs.find((each) => each.node === node && each.problem) ?? withMiss({ node }, miss, reach),
    );
  },
};
