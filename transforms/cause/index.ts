import { isOnlyData } from "../../src/code-index/arrivals/arrivals.js";
import { knownClass } from "../../src/code-index/classes/outside.js";
import { handedBy } from "../../src/code-index/classes/slots.js";
import {
  assignedLater,
  type Construction,
  constructionOf,
  isErrorClass,
  isHandedToUnread,
} from "../../src/code-index/constructions/construction.js";
import { isShownNoError, linksOf, standsFor } from "../../src/code-index/constructions/links.js";
import { mentionsOf } from "../../src/code-index/constructions/mentions.js";
import { formatOf } from "../../src/code-index/constructions/message.js";
import { isHandedOn } from "../../src/code-index/constructions/raising.js";
import { spellingsIn } from "../../src/code-index/constructions/redaction.js";
import { runtimeCallName, sentinelCall } from "../../src/code-index/definitions.js";
import { holdsNothingMore } from "../../src/code-index/links/contents.js";
import { secrecyOf } from "../../src/code-index/links/secrets.js";
import { type Handler, handlerAround } from "../../src/code-index/origins/handlers.js";
import { isError, pushedTo } from "../../src/code-index/origins/origins.js";
import { lineageOf, shapeOfName } from "../../src/code-index/types/annotations.js";
import { isString } from "../../src/code-index/types/inference.js";
import { declinesCause } from "../../src/edits/declining.js";
import { bestLink } from "../../src/edits/links/give.js";
import { unlessOwnField } from "../../src/edits/links/own-field.js";
import { unlessHarmful } from "../../src/edits/links/refusals.js";
import type { Outcome, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import {
  contains,
  enclosingFunction,
  findOwn,
  globalName,
  heldBy,
  isNullish,
  isObject,
  isSuperCall,
  nameOf,
  rootOf,
  termsIn,
  valuesOf,
  variableOf,
} from "../../src/facts/reading.js";
import type { Call, Term, Variable } from "../../src/facts/terms.js";
import { errorTypeName, makingWords } from "../../src/known/names.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { Kind } from "../../src/syntax/compiler.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import { speaksOf } from "../../src/syntax/spelling.js";
import { errorf } from "../errorf/index.js";
import { join } from "../join/index.js";
import { nameError } from "./naming.js";
import { followsOtherWork } from "./other-work.js";

/** Links a rethrow that drops the error which it caught. */
export const cause: Transform = {
  find(landmarks, reach) {
    const options = { ...reach, linksDropped: true };
    return landmarks.map(termOf).flatMap((term) => (term.kind === "call" && convert(term, options)) || []);
  },
};

function convert(call: Call, options: TransformOptions & Reach): Outcome | undefined {
  const handler = isSuperCall(call) ? undefined : isRaised(call) ? handlerAround(call) : mapperAround(call);
  if (!handler) return undefined;
  const node = nodeOf(call);
  const caught = handler.variable?.name ? handler.variable : undefined;
  const construction = constructionOf(call);
  if (caught && variableOf(call.callee) === caught) return undefined;
  if (!construction) return reportFactory(call, handler, options);
  if (construction.kind === "custom" && !mayMakeOne(call.callee)) return undefined;

  const links = linksOf(construction).filter((link) => !isNullish(link) && !sentinelCall(link));
  const isWhole = (link: Term): boolean => (caught && holds(link, caught)) || isMadeIn(handler, link);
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
  if (
    caught &&
    (isShownNoError(construction, caught) || (mentionsOf(construction).length > 0 && isOnlyData(caught)))
  )
    return undefined;

  if (caught && links.some((link) => isMadeFrom(link, caught))) return { node, reason: "other-cause" };
  if (caught && isHandedToUnread(construction, caught)) return { node, reason: "unread-class" };
  if (declinesCause(node)) return { node, reason: "hidden-on-purpose", detail: "A comment says so." };
  const inner = { value: handler.variable, handler: handler.code, isShown: false };
  const secrecy = secrecyOf(call, inner);
  if (secrecy) return { node, ...secrecy };
  if (other || links.length > 0 || followsOtherWork(handler, call))
    return { node, reason: "unrelated-error" };
  if (assignedLater(construction, "cause").length > 0) return { node, reason: "cause-set-later" };

  const named = nameError(handler, node);
  if (!named)
    return { node, reason: caught && suppressionAt(nodeOf(caught)) ? "directive" : "error-out-of-reach" };
  const link = bestLink(construction, [named.cause], options);
  const finding = unlessOwnField({ node, edits: named.edits, links: [link] }, construction, caught, options);
  if (finding.reason) return finding;
  // No log would show it, and that is what such a link is for.
  if (link.isHidden)
    return {
      node,
      reason: "other-cause",
      detail: "The new error sets its own `cause`, so a link would be hidden from logs.",
    };
  // Once a `catch` has a binding, ESLint's `preserve-caught-error` takes no other cause for a built-in error.
  const offendsLinter =
    !handler.variable &&
    handler.code.kind === "catch" &&
    globalName(call.callee) !== undefined &&
    moduleOf(node).linting().isLinted &&
    options.allowsRuntime &&
    !holdsNothingMore(handler.code);
  if (offendsLinter) link.given = undefined;
  return unlessHarmful(finding, [inner], ["cause"], options);
}

/** Whether a value is thrown, rejected or handed to a callback, at once or through a constant. */
export function isRaised(call: Call): boolean {
  const { parent } = call;
  const variable = call.isNew
    ? variableOf(parent?.kind === "assignment" ? parent.target : parent)
    : undefined;
  // Of the variables that are assigned to, only the caught one is sure to stand for this failure.
  const isOwn =
    variable &&
    (variable === parent ||
      nodeOf(parent!).kind === Kind.VariableDeclaration ||
      handlerAround(call)?.variable === variable);
  return (isOwn ? variable.uses.filter(({ id }) => id > call.id) : [call]).some(isHandedOn);
}

/** A function that gives back the error which it is handed, or a new one in its place. */
function mapperAround(call: Call): Handler | undefined {
  const code = call.isNew ? enclosingFunction(call) : undefined;
  const variable = code?.results.includes(call) ? code.parameters[0] : undefined;
  return variable && code!.results.some((result) => variableOf(result) === variable) && isError(variable)
    ? { code: code!, variable }
    : undefined;
}

/** A thrown class counts as an error unless it is known not to be one, as a `Response` is. */
function mayMakeOne(callee: Term): boolean {
  return (
    isErrorClass(callee) ||
    errorTypeName.test(nameOf(callee)) ||
    (lineageOf(shapeOfName(callee)).at(-1)?.kind === "named" && !globalName(callee))
  );
}

function isMadeFrom(value: Term, caught: Variable): boolean {
  const variable = variableOf(rootOf(value));
  const sources = [value, ...(variable ? valuesOf(variable) : []), ...pushedTo(value)];
  const readsIt = (term: Term): boolean =>
    variableOf(term) === caught ||
    (term.kind === "name" && term.name === "" && valuesOf(term.variable!).some(readsIt));
  return sources.flatMap(termsIn).some(readsIt);
}

/** Whether a link is the caught error, or a list or another error that it has been put in. A part or a record is not. */
function holds(link: Term, caught: Variable): boolean {
  const value = heldBy(link) ?? link;
  const isPart = value.kind === "member" || isObject(value) || isString(value);
  return standsFor(link, caught) || (!isPart && isMadeFrom(link, caught));
}

/** A link that the handler has made itself is a rethrow of its own, and the chain is whole once that is. */
function isMadeIn({ code }: Handler, link: Term): boolean {
  const value = heldBy(link) ?? link;
  return value.kind === "call" && value.isNew && contains(code, value) && isRaised(value);
}

/** A function that is handed the error, or a method of the error, is trusted with it. */
function isKeptByFactory({ kind, call, args }: Construction, caught: Variable): boolean {
  const given = [...handedBy(args).map(({ value }) => value), rootOf(call.callee)];
  return kind === "factory" && !knownClass(call.callee) && given.some((value) => standsFor(value, caught));
}

/** `%v` is how an author prints an error and does not link it. */
function isPrintedOnly({ kind, call }: Construction, caught: Variable): boolean {
  const pieces = (kind === "errorf" && formatOf(call)) || [];
  return pieces.some(
    (piece) =>
      typeof piece !== "string" && ["%v", "%q"].includes(piece.verb) && isMadeFrom(piece.value, caught),
  );
}

/** Reports `throw makeError("text")`, where the function may return anything. */
function reportFactory(
  call: Call,
  { variable }: Handler,
  options: TransformOptions & Reach,
): Outcome | undefined {
  if (
    call.isNew ||
    runtimeCallName(call) ||
    !spellingsIn(call.callee).some((name) => speaksOf(name, makingWords))
  )
    return undefined;
  const usesError = variable && [call.callee, ...call.args].some((each) => isMadeFrom(each, variable));
  const isListed = errorf.find([call, call.parent!].map(nodeOf), options).length > 0;
  return usesError || isListed || findOwn(call, "call").some(({ isNew }) => isNew)
    ? undefined
    : { node: nodeOf(call), reason: "error-factory" };
}
