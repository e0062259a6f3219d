import { useOfArgument } from "../../src/code-index/classes/argument-use.js";
import {
  classOf,
  constructorsOf,
  firstConstructorOf,
  setsCause,
  shadowsCause,
} from "../../src/code-index/classes/constructors.js";
import { handedBy } from "../../src/code-index/classes/slots.js";
import { placeOf } from "../../src/code-index/code-index.js";
import { assignedLater, constructionOf } from "../../src/code-index/constructions/construction.js";
import { linksOf } from "../../src/code-index/constructions/links.js";
import { memberDeclaration, shapeOfName } from "../../src/code-index/types/annotations.js";
import type { Outcome, Reach, Transform } from "../../src/edits/site.js";
import { isNullish, isSuperCall, nameOf, sameValue } from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";

/** Finds `new X(text, { cause })`, where nothing in the class does anything with that cause. */
export const droppedCause: Transform = {
  find: (landmarks, reach) =>
    landmarks.map(termOf).flatMap((term) => (term.kind === "call" && findingAt(term, reach)) || []),
};

function findingAt(call: Call, { nameOf: fileName }: Reach): Outcome | undefined {
  const handed =
    call.isNew || isSuperCall(call)
      ? handedBy(call.args).find(({ slot, value }) => slot.key === "cause" && !isNullish(value))
      : undefined;
  const construction = handed && constructionOf(call);
  if (!construction || construction.wrapper || assignedLater(construction, "cause").length > 0)
    return undefined;
  const callee = classOf(call);
  const first = firstConstructorOf(callee);
  const { cause, holders, hasEffects } = useOfArgument(first, handed.slot);
  const owner = first.kind === "own" ? first.constructor : first.kind === "builtin" ? first.heir : undefined;
  // The same error may be handed over in another slot too.
  const isKept = linksOf(construction).some((link) => sameValue(link, handed.value));
  const isStoredWhole = useOfArgument(first, { index: handed.slot.index }).holders.length > 0;
  if (!owner || isStoredWhole || hasEffects || holders.length > 0 || isKept || (cause && !wipesCause(callee)))
    return undefined;
  const why = cause
    ? "Its field `cause` is defined after `super` has set it."
    : "Its constructor does not pass the cause on.";
  return {
    node: nodeOf(call),
    problem: {
      message: `${nameOf(callee)} drops the \`cause\` that it is handed here.`,
      related: [{ file: fileName(owner.file.path), line: placeOf(owner).line, message: why }],
    },
  };
}

function wipesCause(callee: Term): boolean {
  const field = memberDeclaration(shapeOfName(callee), "cause");
  return field?.role === "field" && shadowsCause(callee) && !constructorsOf(callee).some(setsCause);
}
