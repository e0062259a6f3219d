import { errorTypeName, runtimeCallName, sentinelCall } from "../../src/code-index/definitions.js";
import { shapeOfName } from "../../src/code-index/types/annotations.js";
import { lineageOf } from "../../src/code-index/types/lineage.js";
import { bestLink } from "../../src/edits/links/give.js";
import type { Finding, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import { knownClass } from "../../src/errors/classes/outside.js";
import { handedBy } from "../../src/errors/classes/slots.js";
import {
  assignedLater,
  type Construction,
  constructionOf,
  isErrorClass,
  linksOf,
  mentionsOf,
} from "../../src/errors/construction.js";
import { type Handler, handlerAround } from "../../src/errors/handler-around.js";
import { pushedTo } from "../../src/errors/origins/origins.js";
import { isHandedOn } from "../../src/errors/raising.js";
import { isNormaliser, standsFor } from "../../src/errors/sameness.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import {
  findAll,
  findOwn,
  type Invocation,
  isInvocation,
  isNullish,
  nameOf,
  rootOf,
  withCasts,
} from "../../src/syntax/nodes.js";
import { bindingOf, globalName, identifiersWithin, referencesTo, valuesOf } from "../../src/syntax/scope.js";
import { errorf } from "../errorf/index.js";
import { join } from "../join/index.js";
import { followsOtherWork, signOfHiding } from "./intent.js";
import { nameError } from "./naming.js";

const handlerSign = /\bcatch\b|\.then\(|["']error["']|\(\s*(e|er|err|error|\w+Err(or)?)\b/;
const raiseSign =
  /\bthrow\s+(?!\w+\s*[;\n}])|\b(\w*reject\w*|cb|callback|done|next|destroy|error|abort)\(\s*(new\b|[\w.]+\()|(=|["']error["'],)\s*new [\w.]*(Error|Exception)/i;

/** Links a rethrow that drops the error which it caught. */
export const cause: Transform = {
  mayHoldSite: (text) => handlerSign.test(text) && raiseSign.test(text),
  find: (landmarks, options) =>
    landmarks.flatMap((node) => (isInvocation(node) && convert(node, options)) || []),
};

function convert(node: Invocation, options: TransformOptions & Reach): Finding | undefined {
  const handler = isRaised(node) ? handlerAround(node) : undefined;
  if (!handler || node.expression.kind === Kind.SuperKeyword) return undefined;
  const caught = handler.name && ts.isIdentifier(handler.name) ? handler.name : undefined;
  const construction = constructionOf(node);
  if (!construction) return reportFactory(node, handler, options);
  if (construction.kind === "custom" && !mayBeError(node.expression)) return undefined;

  const links = linksOf(construction).filter((link) => !isNullish(link) && !sentinelCall(link));
  if (caught && (links.some((link) => holds(link, caught)) || isKeptByFactory(construction, caught)))
    return undefined;
  // A rethrow that pastes the error's text is another transform's site.
  const [other] = [errorf, join].flatMap((transform) => transform.find([node], options));
  const mentions = other ? mentionsOf(construction) : [];
  const pastesOthers =
    mentions.length > 0 && mentions.every(({ error }) => error && !(caught && holds(error, caught)));
  if (other && !(pastesOthers && !other.reason)) return undefined;
  if (caught && !ts.isThrowStatement(node.parent) && isNormaliser(construction, caught)) return undefined;

  const sign = signOfHiding(handler, construction);
  if (sign) return { node, reason: "hidden-on-purpose", detail: sign };
  if (other || links.length > 0 || followsOtherWork(handler, node))
    return { node, reason: "unrelated-error" };
  if (assignedLater(construction, "cause").length > 0) return { node, reason: "cause-set-later" };
  const named = nameError(handler, node);
  if (!named) return { node, reason: caught && suppressionAt(caught) ? "directive" : "error-out-of-reach" };
  return { node, edits: named.edits, links: [bestLink(construction, [named.cause], options)] };
}

/** Whether a value is thrown, rejected or handed to a callback, at once or through a constant. */
export function isRaised(node: Invocation): boolean {
  const { parent } = withCasts(node);
  const variable =
    ts.isVariableDeclaration(parent) && ts.isNewExpression(node) && ts.isIdentifier(parent.name)
      ? bindingOf(parent.name)
      : undefined;
  return (variable ? referencesTo(variable) : [node]).some(isHandedOn);
}

/** A thrown class counts as an error unless it is known not to be one, as a `Response` is. */
function mayBeError(callee: ts.Expression): boolean {
  return (
    isErrorClass(callee) ||
    errorTypeName.test(nameOf(callee)) ||
    (lineageOf(shapeOfName(callee)).at(-1)?.kind === "named" && !globalName(callee))
  );
}

/** Whether a link is the caught error, a part of it, or a list or a variable that it has been put in. */
function holds(link: ts.Expression, caught: ts.Identifier): boolean {
  const isMadeFrom = (value: ts.Node): boolean =>
    identifiersWithin(value, caught.text).some((use) => bindingOf(use) === bindingOf(caught));
  const variable = bindingOf(rootOf(link));
  return (
    [link, ...(variable ? valuesOf(variable) : []), ...pushedTo(link)].some(isMadeFrom) ||
    standsFor(link, caught)
  );
}

/** A function that is handed the error is trusted with it. */
function isKeptByFactory({ kind, node, args }: Construction, caught: ts.Identifier): boolean {
  return (
    kind === "factory" &&
    !knownClass(node.expression) &&
    handedBy(args).some(({ value }) => standsFor(value, caught))
  );
}

/** Reports `throw makeError("text")`, where the function may return anything. */
function reportFactory(
  node: Invocation,
  { name }: Handler,
  options: TransformOptions & Reach,
): Finding | undefined {
  if (
    !ts.isCallExpression(node) ||
    runtimeCallName(node) ||
    !/err|exception|fail/i.test(node.expression.getText())
  )
    return undefined;
  const usesError =
    name &&
    findAll(name, ts.isIdentifier).some(
      (caught) => node.arguments.some((arg) => holds(arg, caught)) || holds(node.expression, caught),
    );
  const isListed = errorf.find([node, withCasts(node).parent], options).length > 0;
  return usesError || isListed || findOwn(node, ts.isNewExpression).length > 0
    ? undefined
    : { node, reason: "error-factory" };
}
