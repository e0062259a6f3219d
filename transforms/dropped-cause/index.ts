import { moduleOf } from "../../src/code-index/module.js";
import { shapeOfName } from "../../src/code-index/types/annotations.js";
import { memberDeclaration } from "../../src/code-index/types/lineage.js";
import type { Finding, Reach, Transform } from "../../src/edits/site.js";
import { useOfArgument } from "../../src/errors/classes/argument-use.js";
import { constructorsOf, setsCause } from "../../src/errors/classes/constructors.js";
import { firstConstructorOf, shadowsCause } from "../../src/errors/classes/first-constructor.js";
import { handedBy } from "../../src/errors/classes/slots.js";
import { assignedLater, constructionOf, linksOf } from "../../src/errors/construction.js";
import { classOf } from "../../src/syntax/classes.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { lineOf } from "../../src/syntax/lines.js";
import { type Invocation, isInvocation, isNullish, nameOf } from "../../src/syntax/nodes.js";
import { sameValue } from "../../src/syntax/scope.js";

/** Finds `new X(text, { cause })`, where nothing in the class does anything with that cause. */
export const droppedCause: Transform = {
  mayHoldSite: (text) => /[{,]\s*cause\s*[:,}]/.test(text),
  find: (landmarks, reach) =>
    landmarks.flatMap((node) => (isInvocation(node) && findingAt(node, reach)) || []),
};

function findingAt(node: Invocation, { nameOf: fileName }: Reach): Finding | undefined {
  const isConstruction = ts.isNewExpression(node) || node.expression.kind === Kind.SuperKeyword;
  const handed = isConstruction
    ? handedBy(node.arguments ?? []).find(({ slot, value }) => slot.key === "cause" && !isNullish(value))
    : undefined;
  const construction = handed && constructionOf(node);
  if (!construction || construction.wrapper || assignedLater(construction, "cause").length > 0)
    return undefined;
  const callee = classOf(node);
  const first = firstConstructorOf(callee);
  const { cause, holders, hasEffects } = useOfArgument(first, handed.slot);
  const owner = first.kind === "own" ? first.constructor : first.kind === "builtin" ? first.heir : undefined;
  // The same error may be handed over in another slot too.
  const isKept = linksOf(construction).some((link) => sameValue(link, handed.value));
  if (!owner || hasEffects || holders.length > 0 || isKept || (cause && !wipesCause(callee)))
    return undefined;
  const name = nameOf(callee);
  const why = cause
    ? "Its field `cause` is defined after `super` has set it."
    : "Its constructor does not pass the cause on.";
  return {
    node,
    problem: {
      message: `${name} drops the \`cause\` that it is handed here.`,
      related: [{ file: fileName(moduleOf(owner).path), line: lineOf(owner), message: why }],
    },
  };
}

function wipesCause(callee: ts.Expression): boolean {
  const field = memberDeclaration(shapeOfName(callee), "cause");
  return (
    field !== undefined &&
    ts.isPropertyDeclaration(field) &&
    shadowsCause(callee) &&
    !constructorsOf(callee).some(setsCause)
  );
}
