import { isOnlyData } from "../../src/code-index/arrivals/arrivals.js";
import { isSameError } from "../../src/code-index/checks/aliases.js";
import { printedRequest } from "../../src/code-index/classes/fields.js";
import { handedBy } from "../../src/code-index/classes/slots.js";
import {
  assignedLater,
  type Construction,
  constructionOf,
  isHandedToUnread,
  messageOf,
} from "../../src/code-index/constructions/construction.js";
import { isCopy, isShownNoError, linksOf, standsFor } from "../../src/code-index/constructions/links.js";
import { type Mention, mentionsIn, mentionsOf } from "../../src/code-index/constructions/mentions.js";
import { type Piece, piecesOf } from "../../src/code-index/constructions/message.js";
import { isHandedOn } from "../../src/code-index/constructions/raising.js";
import { isSentinel } from "../../src/code-index/constructions/sentinels.js";
import { isPlainRead } from "../../src/code-index/effects.js";
import { innerOf } from "../../src/code-index/links/secrets.js";
import { handlerAround } from "../../src/code-index/origins/handlers.js";
import { declinesCause } from "../../src/edits/declining.js";
import { spanOf } from "../../src/edits/edit.js";
import { bestLink, causeOfNode, factoryLink } from "../../src/edits/links/give.js";
import { errorArgument, replaceablePieces, wrapLink, wrapThis } from "../../src/edits/links/links.js";
import { unlessOwnField } from "../../src/edits/links/own-field.js";
import { unlessHarmful } from "../../src/edits/links/refusals.js";
import { lineBreaksOf, wrappingFormat } from "../../src/edits/links/wrapping-format.js";
import type { Outcome, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import { heldBy, isWritten, nameOf, rootOf, termsIn, variableOf } from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { bindingFor, nodeOf, termOf } from "../../src/module/module.js";
import { isSameErrorAt, wasReplaced } from "../../src/module/saved-errors.js";
import { ts } from "../../src/syntax/compiler.js";
import { pathOf } from "../../src/syntax/nodes.js";
import { lookup, sameValue } from "../../src/syntax/scope.js";
import { mistakeIn } from "../format-mistakes.js";
import { isProven, provenIn, reportAssigned, reportThrown } from "./lost-text.js";
import { companionOf } from "./saved-text.js";

/** Links an error to the errors whose text is pasted into its message. */
export const errorf: Transform = {
  find: (landmarks, reach) => landmarks.flatMap((node) => findingAt(termOf(node), reach) ?? []),
};

type Options = TransformOptions & Reach;

function findingAt(term: Term, reach: Options): Outcome | undefined {
  // Finding out whether something makes an error may open other files, so its arguments are looked at first.
  const mayMakeOne = term.kind === "call" && (term.isNew || isHandedOn(term));
  if (mayMakeOne && !term.args.some((arg) => mentionsIn(arg, true).length > 0))
    return reportCode(term, reach);
  const construction = constructionOf(term);
  if (!construction) return handedToFactory(reportThrown(term), reach) ?? reportAssigned(term);
  return (
    (construction.kind === "errorf" ? mendFormat(nodeOf(term) as ts.CallExpression, reach) : undefined) ??
    convert(construction, reach)
  );
}

/** `errorf("load: %w", e.message)` and its like, which were meant to link. */
function mendFormat(node: ts.CallExpression, reach: Options): Outcome | undefined {
  const { edits, links, isOfText } = mistakeIn(node) ?? {};
  if (!isOfText) return undefined;
  return (edits ?? links)
    ? unlessHarmful({ node, edits, links }, [], ["cause"], reach)
    : { node, reason: "error-out-of-reach" };
}

/** Converts a call of a function that makes the error, if that can be handed the caught one. */
function handedToFactory(finding: Outcome | undefined, reach: Options): Outcome | undefined {
  if (finding?.reason !== "error-factory" || !ts.isCallExpression(finding.node)) return finding;
  const { node } = finding;
  const call = termOf(node);
  const mentions = call.args.flatMap(provenIn);
  const [error, ...others] = distinct(mentions.flatMap(({ error }) => error ?? []));
  if (error && handedBy(call.args).some(({ value }) => standsFor(value, error))) return undefined;
  const isPlain =
    error &&
    others.length === 0 &&
    canRepeat(error, call) &&
    mentions.every((each) => each.error && isSameErrorAt(each.error, each.local, call));
  const link =
    isPlain && !wasReplaced(error, call) ? factoryLink(node, causeOfNode(nodeOf(error)), reach) : undefined;
  return link ? unlessHarmful({ node, links: [link] }, [innerOf(error!, call)], ["cause"], reach) : finding;
}

/** Reports a message that has only a field of the caught error, such as its code. `cause` links those. */
function reportCode(call: Call, { linksDropped }: Reach): Outcome | undefined {
  const caught = linksDropped || call.args.length === 0 ? undefined : handlerAround(call)?.variable;
  const construction = caught && constructionOf(call);
  const message = construction && messageOf(construction);
  const isField = (piece: Piece): boolean =>
    typeof piece !== "string" && piece.value.kind === "member" && variableOf(rootOf(piece.value)) === caught;
  return message && piecesOf(message).some(isField) && linksOf(construction).length === 0
    ? { node: nodeOf(call), reason: "cut-message" }
    : undefined;
}

function convert(construction: Construction, reach: Options): Outcome | undefined {
  const { call } = construction;
  const node = nodeOf(call);
  const mentions = mentionsOf(construction);
  if (mentions.length === 0) return undefined;

  const links = linksOf(construction);
  const isLinked = ({ error }: Mention): boolean =>
    error !== undefined &&
    (links.some((link) => covers(link, error) || isSameError(link, error)) ||
      isShownNoError(construction, error) ||
      isCopy(construction, error) ||
      (!innerOf(error, call).isShown && isOnlyData(error)));
  const unlinked = mentions.filter((mention) => !isLinked(mention));
  const proven = unlinked.filter(isProven);
  const errors = distinct(proven.flatMap(({ error }) => error ?? []));

  if (unlinked.length === 0) return undefined;
  if (proven.length === 0) return links.length > 0 ? undefined : { node, reason: "unproven-error" };
  if (errors.some((error) => isHandedToUnread(construction, error))) return { node, reason: "unread-class" };
  if (declinesCause(node)) return { node, reason: "hidden-on-purpose", detail: "A comment says so." };
  if (errors.some((error) => wasReplaced(error, call))) return { node, reason: "error-out-of-reach" };
  // A link made now would take the place of the field, and hide it from `Object.keys`.
  if (
    assignedLater(construction, "cause").length > 0 ||
    (errors.length > 1 && assignedLater(construction, "errors").length > 0)
  )
    return { node, reason: "cause-set-later" };

  const isSaved = proven.some(({ error, local }) => !error || !isSameErrorAt(error, local, call));
  const finding = isSaved ? linkSaved(construction, proven) : linkNamed(construction, errors, reach);
  if (!finding) return undefined;
  const inner = errors.map((error) => innerOf(error, call));
  const gain = errors.length > 1 && !isSaved ? "errors" : "cause";
  return unlessOwnField(unlessHarmful(finding, inner, [gain], reach), construction, errors[0], reach);
}

function linkNamed(construction: Construction, errors: Term[], reach: Reach): Outcome {
  const { call, kind, args } = construction;
  const node = nodeOf(call);
  const lineBreaks = kind === "Error" && args[0] ? lineBreaksOf(nodeOf(args[0])) : undefined;
  const format = kind === "super" ? undefined : formatFor(construction, lineBreaks !== undefined);
  // The plain forms name the error a second time.
  if (!format && !errors.every((error) => canRepeat(error, call)))
    return { node, reason: "error-out-of-reach" };
  if (kind === "super") return linkInConstructor(construction, errors, reach);
  const link = bestLink(construction, errors.map(nodeOf).map(causeOfNode), reach);
  return { node, links: [{ ...link, format, lineBreaks }] };
}

function canRepeat(error: Term, after: Term): boolean {
  const rewrites = (term: Term): boolean => nameOf(term) === nameOf(rootOf(error)) && isWritten(term);
  return pathOf(nodeOf(error)) !== undefined && isPlainRead(error) && !termsIn(after).some(rewrites);
}

function formatFor(construction: Construction, keepsLines: boolean): ReturnType<typeof wrappingFormat> {
  const pieces = replaceablePieces(construction, mentionsOf(construction)[0]?.error);
  const isCauseAlready = construction.kind === "errorf" && !linksOf(construction).every(isSentinel);
  return pieces && !isCauseAlready
    ? wrappingFormat(pieces, nodeOf(construction.call), keepsLines)
    : undefined;
}

/** Whether a link to one error leaves no need for a link to another, such as its `original`. */
function covers(link: Term, error: Term): boolean {
  const source = heldBy(error) ?? error;
  return standsFor(link, error) || (source.kind === "member" && standsFor(link, source.object));
}

function distinct(errors: Term[]): Term[] {
  const isBelowAnother = (error: Term): boolean =>
    errors.some((other) => covers(other, error) && !covers(error, other));
  return errors.filter(
    (error, index) =>
      !isBelowAnother(error) &&
      !errors.slice(0, index).some((earlier) => sameValue(nodeOf(earlier), nodeOf(error))),
  );
}

/** Links an error that has gone out of scope, through a variable that saves it along with its text. */
function linkSaved(construction: Construction, mentions: Mention[]): Outcome | undefined {
  const node = nodeOf(construction.call);
  const [saved, ...others] = new Set(mentions.map(({ local }) => local));
  const isUsable =
    saved &&
    others.length === 0 &&
    construction.kind !== "super" &&
    lookup(saved.name, node) === bindingFor(saved);
  const companion = isUsable ? companionOf(bindingFor(saved)) : undefined;
  if (!companion) return { node, reason: "error-out-of-reach" };
  if (!companion.mayHoldErrorAt(node)) return undefined;
  // The variable may hold no error, and only `wrap` then leaves `cause` out.
  return { node, edits: companion.edits, links: [wrapLink(construction, [[companion.name]])] };
}

function linkInConstructor(construction: Construction, errors: Term[], reach: Reach): Outcome {
  const node = nodeOf(construction.call);
  const inner = errors.map((error) => errorArgument(nodeOf(error)));
  const request = errors.length === 1 ? printedRequest(construction, errors[0]!, reach) : undefined;
  if (request) return { node, links: [{ ...spanOf(node), inner, given: { edits: [], classes: [request] } }] };
  const edit = wrapThis(construction, inner);
  return edit ? { node, edits: [edit] } : { node, reason: "error-out-of-reach" };
}
