// Where a converted check may gain a match: a rethrow that keeps its error, and not all of that error's text.

import { moduleOf } from "../../src/code-index/module.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import { weakMemo } from "../../src/collections/memo.js";
import type { Reach } from "../../src/edits/site.js";
import { constructionOf, linksOf, mentionsOf, messageOf } from "../../src/errors/construction.js";
import { messageOwner } from "../../src/errors/error-text.js";
import { handlerAround } from "../../src/errors/handler-around.js";
import { mentionsIn } from "../../src/errors/mentions.js";
import { rejectedPromise } from "../../src/errors/origins/handlers.js";
import { isHandedOn } from "../../src/errors/raising.js";
import { standsFor } from "../../src/errors/sameness.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { lineOf } from "../../src/syntax/lines.js";
import {
  accessOn,
  findAll,
  type Invocation,
  isBinary,
  isFunction,
  isInvocation,
  passedTo,
  rootOf,
} from "../../src/syntax/nodes.js";
import { bindingOf, isCatchBinding } from "../../src/syntax/scope.js";

const placesNamed = 3;

/** A note on the places that hide an error's text on its way to a check, if errmod can see any. */
export function maskNote(error: ts.Expression, reach: Reach): string | undefined {
  const places = new Set<string>();
  for (const code of codeBehind(error)) {
    for (const node of masksIn(code)[reach.linksDropped ? "all" : "linked"])
      places.add(`${reach.nameOf(moduleOf(node).path)}:${lineOf(node)}`);
    if (places.size > placesNamed) break;
  }
  if (places.size === 0) return undefined;
  const nearest = [...places].slice(0, placesNamed).join(", ");
  return `The check may now also match an error from ${nearest}${places.size > placesNamed ? " and more" : ""}, whose own message lacks the text but whose cause may have it.`;
}

/** The code whose failure a caught error is, and the functions of the project which that calls, nearest first. */
function* codeBehind(error: ts.Expression): Generator<ts.Node> {
  const binding = bindingOf(rootOf(error));
  const start = isCatchBinding(binding)
    ? binding.parent.parent.tryBlock
    : binding && ts.isParameter(binding) && ts.isExpression(binding.parent)
      ? rejectedPromise(binding.parent)
      : undefined;
  const reached = new Set<ts.Node>(start ? [start] : []);
  for (const code of reached) {
    yield code;
    for (const callee of calleesIn(code)) reached.add(callee);
  }
}

const calleesIn = weakMemo((code: ts.Node): ts.Node[] =>
  findAll(code, ts.isCallExpression).flatMap(({ expression: callee, arguments: args }) => {
    const binding = bindingOf(callee);
    // A function that runs a callback may be called again from it, as in nested retries.
    if (binding && ts.isParameter(binding)) return [binding.parent];
    return [callee, ...args.filter(ts.isIdentifier)]
      .flatMap((each) => calleeOf(each) ?? [])
      .filter((fn) => isFunction(fn) && !moduleOf(fn).path.includes("node_modules"));
  }),
);

/** The masks in some code: those that link their error or paste from it, and all, with those that drop it. */
const masksIn = weakMemo((code: ts.Node): Record<"linked" | "all", ts.Node[]> => {
  const masks = findAll(code, ts.isExpression).flatMap((node) => {
    const kind = isBinary(node, Kind.EqualsToken)
      ? assignedMask(node)
      : isInvocation(node)
        ? builtMask(node)
        : undefined;
    return kind ? { node, kind } : [];
  });
  return {
    linked: masks.filter(({ kind }) => kind === "linked").map(({ node }) => node),
    all: masks.map(({ node }) => node),
  };
});

function assignedMask({ left, right }: ts.BinaryExpression): "linked" | undefined {
  const owner = messageOwner(left);
  return owner && isCatchBinding(bindingOf(owner)) && !holdsWhole(right, owner) ? "linked" : undefined;
}

function builtMask(node: Invocation): "linked" | "dropped" | undefined {
  const handler = isHandedOn(node) || passedTo(node) ? handlerAround(node) : undefined;
  const construction = handler && constructionOf(node);
  if (!construction) return undefined;
  const caught = handler.name && ts.isIdentifier(handler.name) ? handler.name : undefined;
  const printed =
    construction.kind === "errorf"
      ? construction.args
      : [messageOf(construction) ?? construction.args].flat();
  if (caught && printed.some((each) => holdsWhole(each, caught, construction.kind !== "custom")))
    return undefined;
  const pastes = mentionsOf(construction).some(({ verdict, redacted }) => verdict === "error" && !redacted);
  return pastes || linksOf(construction).length > 0 ? "linked" : "dropped";
}

/** Whether a text has all of an error's message in it. Unless it is `printed`, the error itself is only passed on. */
function holdsWhole(text: ts.Expression, error: ts.Expression, printed = true): boolean {
  return mentionsIn(text, printed).some(({ error: source, field = "message", redacted }) => {
    if (!source || redacted || !standsFor(source, error) || !/^(message|stack)$/.test(field)) return false;
    const message = accessOn(source)?.node;
    return !/^(slice|split|substring|substr|match)$/.test((message && accessOn(message)?.name) ?? "");
  });
}
