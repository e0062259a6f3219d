import { allArrivals } from "../../src/code-index/arrivals/arrivals.js";
import { type Arrival, meets } from "../../src/code-index/arrivals/flow.js";
import { failingTermsIn, thrownAt } from "../../src/code-index/arrivals/throws.js";
import { askedByClass } from "../../src/code-index/checks/read-condition.js";
import { placeOf } from "../../src/code-index/code-index.js";
import { catchesIn } from "../../src/code-index/origins/handlers.js";
import type { Edit } from "../../src/edits/edit.js";
import { declareBefore } from "../../src/edits/new-locals.js";
import type { Outcome, Reach, Transform } from "../../src/edits/site.js";
import {
  contains,
  enclosingFunction,
  isUnary,
  pathOf,
  rootOf,
  sameValue,
  variableOf,
} from "../../src/facts/reading.js";
import type { Catch, Term } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { related } from "../proof.js";
import { type Undoing, undoingOfCall, undoingOfThrow } from "./undoing.js";

/** Finds the handlers that undo what their own `try` throws. What a callee throws is often meant to be flattened. */
export const caughtOwnThrow: Transform = {
  find: (landmarks, reach) =>
    landmarks[0]
      ? catchesIn(termOf(landmarks[0]).file).flatMap((handler) => findingAt(handler, reach) ?? [])
      : [],
};

interface Loss extends Undoing {
  at: Term;
}

function findingAt(handler: Catch, reach: Reach): Outcome | undefined {
  const losses = failingTermsIn(handler.tried).flatMap((at): Loss | [] => {
    const undoing = isUnary(at, "throw") ? undoingOfThrow(at.operand, handler) : undoingOfCall(at, handler);
    return undoing ? { ...undoing, at } : [];
  });
  const [first, ...others] = losses;
  if (!first) return undefined;
  return {
    node: nodeOf(first.at),
    edits: rethrowing(handler, losses),
    problem: {
      message: `This ${first.what} is caught by its own \`catch\`, which ${first.becomes}.`,
      related: [
        ...others.map(({ at, what }) => related(placeOf(at), `So is this ${what}.`, reach)),
        related(
          placeOf(first.end ?? handler),
          first.end ? "The caller gets this instead." : "It ends here.",
          reach,
        ),
      ],
    },
    detail: first.advice,
  };
}

/** Lets the errors through just before the handler's last `throw`, if no others of their class can arrive. */
function rethrowing(handler: Catch, losses: Loss[]): Edit[] | undefined {
  const { variable, tried } = handler;
  const classes = losses.map(({ at }) =>
    isUnary(at, "throw") && at.operand.kind === "call" && at.operand.isNew ? at.operand.callee : undefined,
  );
  const [made] = classes;
  const last = nodeOf(handler).block.statements.at(-1);
  if (!made || !variable?.name || !classes.every((each) => each && sameValue(each, made))) return undefined;
  if (!last || !ts.isThrowStatement(last) || !losses.every(({ end }) => end && contains(termOf(last), end)))
    return undefined;
  const declared = variableOf(rootOf(made));
  const others = failingTermsIn(tried).filter((term) => !losses.some(({ at }) => at === term));
  const asked = { ...askedByClass(made), isOwn: true };
  const mayBeOne = (each: Arrival): boolean =>
    !each.origin.isUnlikely && each.wraps.length === 0 && meets(asked, each, () => true);
  if (
    (declared && enclosingFunction(declared)) ||
    allArrivals(
      handler,
      others.flatMap((term) => thrownAt(term, [])),
    ).some(mayBeOne)
  )
    return undefined;
  const { name } = variable;
  return declareBefore(last, [`if (${name} instanceof ${pathOf(made)}) throw ${name}`]);
}
