import { errorTypeName, runtimeCallName, sentinelCall } from "../../src/code-index/definitions.js";
import { moduleOf } from "../../src/code-index/module.js";
import { shapeOfName } from "../../src/code-index/types/annotations.js";
import { isString } from "../../src/code-index/types/inference.js";
import { lineageOf } from "../../src/code-index/types/lineage.js";
import { bestLink } from "../../src/edits/links/give.js";
import { unlessHarmful } from "../../src/edits/links/refusals.js";
import type { Finding, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import { knownClass } from "../../src/errors/classes/outside.js";
import { handedBy } from "../../src/errors/classes/slots.js";
import {
  assignedLater,
  type Construction,
  constructionOf,
  isErrorClass,
  isHandedToUnread,
  linksOf,
  mentionsOf,
} from "../../src/errors/construction.js";
import { holdsNothingMore } from "../../src/errors/contents.js";
import { type Handler, handlerAround } from "../../src/errors/handler-around.js";
import { formatOf } from "../../src/errors/message.js";
import { errorName } from "../../src/errors/names.js";
import { isError, pushedTo } from "../../src/errors/origins/origins.js";
import { isHandedOn } from "../../src/errors/raising.js";
import { isShownNoError, standsFor } from "../../src/errors/sameness.js";
import { secretIn } from "../../src/errors/secrets.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import {
  bare,
  contains,
  enclosingFunction,
  findAll,
  findOwn,
  type Invocation,
  isBinary,
  isInvocation,
  isNullish,
  memberOf,
  nameOf,
  resultsOf,
  rootOf,
  withCasts,
} from "../../src/syntax/nodes.js";
import {
  bindingOf,
  constantValue,
  globalName,
  identifiersWithin,
  referencesTo,
  sameValue,
  valuesOf,
} from "../../src/syntax/scope.js";
import { errorf } from "../errorf/index.js";
import { join } from "../join/index.js";
import { followsOtherWork, signOfHiding } from "./intent.js";
import { nameError } from "./naming.js";

const handlerSign = /\bcatch\b|\.then\(|["']error["']|\(\s*(e|er|err|error|\w+Err(or)?)\b/;
const raiseSign =
  /\bthrow\s+(?!\w+\s*[;\n}])|\b(\w*reject\w*|cb|callback|done|next|destroy|error|abort)\(\s*(new\b|[\w.]+\()|(=|\breturn|["']error["'],)\s*new [\w.]*(Error|Exception)/i;

/** Links a rethrow that drops the error which it caught. */
export const cause: Transform = {
  mayHoldSite: (text) => handlerSign.test(text) && raiseSign.test(text),
  find: (landmarks, options) =>
    landmarks.flatMap(
      (node) => (isInvocation(node) && convert(node, { ...options, linksDropped: true })) || [],
    ),
};

function convert(node: Invocation, options: TransformOptions & Reach): Finding | undefined {
  const handler = isRaised(node) ? handlerAround(node) : mapperAround(node);
  if (!handler || node.expression.kind === Kind.SuperKeyword) return undefined;
  const caught = handler.name && ts.isIdentifier(handler.name) ? handler.name : undefined;
  const construction = constructionOf(node);
  if (caught && sameValue(node.expression, caught)) return undefined;
  if (!construction) return reportFactory(node, handler, options);
  if (construction.kind === "custom" && !mayBeError(node.expression)) return undefined;

  const links = linksOf(construction).filter((link) => !isNullish(link) && !sentinelCall(link));
  const isWhole = (link: ts.Expression): boolean =>
    (caught && holds(link, caught)) || isMadeIn(handler, link);
  if (
    links.some(isWhole) ||
    (caught && (isKeptByFactory(construction, caught) || isPrintedOnly(construction, caught)))
  )
    return undefined;
  // A rethrow that pastes the error's text is another transform's site.
  const [other] = [errorf, join].flatMap((transform) => transform.find([node], options));
  const mentions = other ? mentionsOf(construction) : [];
  const pastesOthers =
    mentions.length > 0 && mentions.every(({ error }) => error && !(caught && isMadeFrom(error, caught)));
  if (other && !(pastesOthers && !other.reason)) return undefined;
  if (caught && isShownNoError(construction, caught)) return undefined;
  if (caught && links.some((link) => isMadeFrom(link, caught))) return { node, reason: "other-cause" };

  if (caught && isHandedToUnread(construction, caught)) return { node, reason: "unread-class" };

  const sign = signOfHiding(handler, construction);
  if (sign) return { node, reason: "hidden-on-purpose", detail: sign };
  const secret = secretIn(handler.node);
  if (secret) return { node, reason: "secret", detail: secret };
  if (other || links.length > 0 || followsOtherWork(handler, node))
    return { node, reason: "unrelated-error" };
  if (assignedLater(construction, "cause").length > 0) return { node, reason: "cause-set-later" };
  const named = nameError(handler, node);
  if (!named) return { node, reason: caught && suppressionAt(caught) ? "directive" : "error-out-of-reach" };
  const link = bestLink(construction, [named.cause], options);
  // No log would show it, and that is what such a link is for.
  if (link.isHidden)
    return {
      node,
      reason: "other-cause",
      detail: "The new error sets its own `cause`, so a link would be hidden from logs.",
    };
  // `wrap(new Failure(error), error)` would say it twice.
  if (!link.given && caught && construction.args.some((arg) => standsFor(arg, caught)))
    return {
      node,
      reason: "other-cause",
      detail: "The class is handed the error, and can't safely be made to link it.",
    };
  // Once a `catch` has a binding, ESLint's `preserve-caught-error` takes no other cause for a built-in error.
  const offendsLinter =
    !handler.name &&
    ts.isCatchClause(handler.node) &&
    globalName(node.expression) !== undefined &&
    moduleOf(node).linting().isLinted &&
    options.allowsRuntime &&
    !holdsNothingMore(handler.node);
  if (offendsLinter) link.given = undefined;
  const inner = [{ handler: handler.node, isShown: false }];
  return unlessHarmful({ node, edits: named.edits, links: [link] }, inner, ["cause"], options);
}

/** Whether a value is thrown, rejected or handed to a callback, at once or through a constant. */
export function isRaised(node: Invocation): boolean {
  const { parent } = withCasts(node);
  const name = ts.isVariableDeclaration(parent)
    ? parent.name
    : isBinary(parent, Kind.EqualsToken)
      ? parent.left
      : undefined;
  const variable = name && ts.isIdentifier(name) && ts.isNewExpression(node) ? bindingOf(name) : undefined;
  // Of the variables that are assigned to, only the caught one is sure to stand for this failure.
  const isOwn = variable && (ts.isVariableDeclaration(parent) || handlerAround(node)?.name === variable.name);
  return (isOwn ? referencesTo(variable).filter(({ pos }) => pos >= node.end) : [node]).some(isHandedOn);
}

/** A function that gives back the error which it is handed, or a new one in its place. */
function mapperAround(node: Invocation): Handler | undefined {
  const fn = ts.isNewExpression(node) ? enclosingFunction(node) : undefined;
  const name = fn?.parameters[0]?.name;
  if (!fn || !name || !ts.isIdentifier(name) || !errorName.test(name.text)) return undefined;
  const results = resultsOf(fn).map(bare);
  return results.includes(node) && results.some((result) => sameValue(result, name)) && isError(name)
    ? { node: fn, name }
    : undefined;
}

/** A thrown class counts as an error unless it is known not to be one, as a `Response` is. */
function mayBeError(callee: ts.Expression): boolean {
  return (
    isErrorClass(callee) ||
    errorTypeName.test(nameOf(callee)) ||
    (lineageOf(shapeOfName(callee)).at(-1)?.kind === "named" && !globalName(callee))
  );
}

function isMadeFrom(value: ts.Expression, caught: ts.Identifier): boolean {
  const variable = bindingOf(rootOf(value));
  return [value, ...(variable ? valuesOf(variable) : []), ...pushedTo(value)].some((each) =>
    identifiersWithin(each, caught.text).some((use) => bindingOf(use) === bindingOf(caught)),
  );
}

/** Whether a link is the caught error, or a list or another error that it has been put in. A part or a record is not. */
function holds(link: ts.Expression, caught: ts.Identifier): boolean {
  const value = bare(constantValue(bindingOf(link)) ?? link);
  const isPart = memberOf(value) !== undefined || ts.isObjectLiteralExpression(value) || isString(value);
  return standsFor(link, caught) || (!isPart && isMadeFrom(link, caught));
}

/** A link that the handler has made itself is a rethrow of its own, and the chain is whole once that is. */
function isMadeIn({ node: handler }: Handler, link: ts.Expression): boolean {
  const value = bare(constantValue(bindingOf(link)) ?? link);
  return ts.isNewExpression(value) && contains(handler, value) && isRaised(value);
}

/** A function that is handed the error, or a method of the error, is trusted with it. */
function isKeptByFactory({ kind, node, args }: Construction, caught: ts.Identifier): boolean {
  const given = [...handedBy(args).map(({ value }) => value), rootOf(node.expression)];
  return (
    kind === "factory" && !knownClass(node.expression) && given.some((value) => standsFor(value, caught))
  );
}

/** `%v` is how an author prints an error and does not link it. */
function isPrintedOnly(construction: Construction, caught: ts.Identifier): boolean {
  const pieces = construction.kind === "errorf" ? formatOf(construction) : undefined;
  return (
    pieces?.some(
      (piece) => typeof piece !== "string" && /[vq]$/.test(piece.verb) && isMadeFrom(piece.value, caught),
    ) ?? false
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
      (caught) =>
        node.arguments.some((arg) => isMadeFrom(arg, caught)) || isMadeFrom(node.expression, caught),
    );
  const isListed = errorf.find([node, withCasts(node).parent], options).length > 0;
  return usesError || isListed || findOwn(node, ts.isNewExpression).length > 0
    ? undefined
    : { node, reason: "error-factory" };
}
