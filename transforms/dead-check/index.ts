import type { Transform } from "../../src/edits/site.js";
import { askingsAmong, oncePerCondition } from "../askings.js";
import { bugOf, mayBeOfEngine, wantsOf } from "../blindness.js";
import { nodeOfCheck } from "../outer-branches.js";
import { quoted } from "../proof.js";
import { lostPrototype, madeFurtherOut } from "./classes.js";
import { nearMiss, staleText } from "./values.js";

/**
 * Finds the checks that nothing can pass. Handlers are full of checks that are merely idle, so each kind of finding
 * also shows which error the check was written for.
 */
export const deadCheck: Transform = {
  find(landmarks, reach) {
    const found = askingsAmong(landmarks).flatMap((asking) => {
      const finding =
        wantsOf(asking.asked).length > 0 && !mayBeOfEngine(asking.asked) && !bugOf(asking)
          ? (lostPrototype(asking, reach) ??
            nearMiss(asking, reach) ??
            madeFurtherOut(asking, reach) ??
            staleText(asking, reach))
          : undefined;
      return finding ? { asking, ...finding } : [];
    });
    return oncePerCondition(found, ({ edits }) => edits !== undefined).map(
      ({ asking, problem, detail, edits }) => ({
        detail,
        node: nodeOfCheck(asking),
        edits,
        problem: {
          ...problem,
          message: `${quoted(asking.test, "This check")} can never match. ${problem.message}`,
        },
      }),
    );
  },
};
