// Checks of the project's own classes that nothing can pass.
import { flowsBehind } from "../../src/code-index/arrivals/flow.js";
import { caughtBy } from "../../src/code-index/arrivals/throws.js";
import { isSameError, variableBehind } from "../../src/code-index/checks/aliases.js";
import { prototypeResetIn } from "../../src/code-index/classes/prototypes.js";
import { areUsesKnown, constructionsOf, familyOf } from "../../src/code-index/classes/uses.js";
import { placeOf, surroundingsOf } from "../../src/code-index/code-index.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { handlerAround } from "../../src/code-index/origins/handlers.js";
import { lineageOf } from "../../src/code-index/types/annotations.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import type { Shape } from "../../src/code-index/types/shape.js";
import type { Reach } from "../../src/edits/site.js";
import { findAll, isBinary, isClass, isSuperCall, keyOf } from "../../src/facts/reading.js";
import type { Call, Structure } from "../../src/facts/terms.js";
import type { Asking } from "../askings.js";
import { passingOf, wantsOf } from "../blindness.js";
import { related } from "../proof.js";
import { type Finding, hasOwnBranch } from "./finding.js";

function classAskedBy({ asked, test, error }: Asking): Structure | undefined {
  const [question, ...others] = wantsOf(asked);
  if (question?.kind !== "class" || !question.isOwn || others.length > 0) return undefined;
  const guard = test.kind === "call" ? calleeOf(test.callee) : undefined;
  return findAll(guard ?? test, "binary")
    .filter((each) => isBinary(each, "instanceof") && (guard || isSameError(each.left, error)))
    .map(({ right }) => definitionOf(right))
    .find((each): each is Structure => isClass(each) && keyOf(each) === question.key);
}

/** A base gives each error of the class its own prototype. */
export function lostPrototype(asking: Asking, reach: Reach): Finding | undefined {
  const owner = classAskedBy(asking);
  const resetOf = (by: Structure): ReturnType<typeof prototypeResetIn> =>
    prototypeResetIn(lineageOf({ kind: "declared", by }));
  const reset = owner && resetOf(owner);
  const hasOwnTest = (shape: Shape): boolean =>
    shape.kind === "declared" &&
    shape.by.entries.some(({ key, modifiers }) => key && modifiers.includes("static"));
  if (!reset || lineageOf({ kind: "declared", by: owner }).some(hasOwnTest)) return undefined;
  if (![...familyOf(owner)].every((each) => resetOf(each)?.to === reset.to)) return undefined;
  return {
    problem: {
      message: `The constructor of ${reset.to.name} makes each ${owner.name} a plain ${reset.to.name}.`,
      related: [related(placeOf(reset.call), "This replaces the prototype.", reach)],
    },
    detail: "Set the prototype to `new.target.prototype` there.",
  };
}

/** The class is made only by handlers that get the error after this one. */
export function madeFurtherOut(asking: Asking, reach: Reach): Finding | undefined {
  const owner = classAskedBy(asking);
  const handler = variableBehind(asking.error)?.parent;
  if (!owner || handler?.kind !== "catch" || !hasOwnBranch(asking) || passingOf(asking).length > 0)
    return undefined;
  const isProgram = (path: string): boolean => !surroundingsOf(owner).index.isTest(path);
  const made: Call[] = [];
  for (const call of constructionsOf(owner, isProgram)) {
    if (isSuperCall(call)) continue;
    const outer = handlerAround(call)?.code;
    if (!outer || outer === handler || !flowsBehind(caughtBy(outer, [])).has(caughtBy(handler, [])))
      return undefined;
    made.push(call);
  }
  if (made.length === 0 || !areUsesKnown(owner)) return undefined;
  return {
    problem: {
      message: `No ${owner.name} can arrive, since only a handler further out makes one.`,
      related: made.map((call) =>
        related(placeOf(call), `This makes the ${owner.name}, after the check has run.`, reach),
      ),
    },
    detail: "Test for the error that arrives here, or convert it before this check.",
  };
}
