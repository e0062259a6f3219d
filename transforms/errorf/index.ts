import { runtimeCallName } from "../../src/code-index/definitions.js";
import { calleeOf, isString } from "../../src/code-index/types/inference.js";
import { spanOf } from "../../src/edits/edit.js";
import { printedChange } from "../../src/edits/links/fields.js";
import { bestLink, causeOfNode, factoryLink } from "../../src/edits/links/give.js";
import { errorArgument, replaceablePieces, wrapLink, wrapThis } from "../../src/edits/links/links.js";
import { type Inner, unlessHarmful } from "../../src/edits/links/refusals.js";
import { isPlainRead, wrappingFormat } from "../../src/edits/links/wrapping-format.js";
import type { Finding, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import { handedBy } from "../../src/errors/classes/slots.js";
import {
  assignedLater,
  type Construction,
  constructionOf,
  holdersOf,
  isHandedToUnread,
  linksOf,
  mentionsOf,
  messageOf,
} from "../../src/errors/construction.js";
import { handlerOf } from "../../src/errors/contents.js";
import { isSameErrorAt, messageOwner, wasReplaced } from "../../src/errors/error-text.js";
import { handlerAround } from "../../src/errors/handler-around.js";
import { type Mention, mentionsIn } from "../../src/errors/mentions.js";
import { type Piece, piecesOf } from "../../src/errors/message.js";
import { mayMakeError, showsError } from "../../src/errors/names.js";
import { isHandedOn, throwsText } from "../../src/errors/raising.js";
import { declinesCause } from "../../src/errors/redaction.js";
import { isCopy, isShownNoError, standsFor } from "../../src/errors/sameness.js";
import { takesWhole } from "../../src/errors/whole-message.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { isThrown } from "../../src/syntax/flow.js";
import {
  bare,
  findOwn,
  type Invocation,
  isBinary,
  isWritten,
  memberOf,
  nameOf,
  passedTo,
  pathOf,
  propertyValue,
  rootOf,
} from "../../src/syntax/nodes.js";
import {
  bindingOf,
  constantValue,
  identifiersWithin,
  isVisibleAt,
  sameValue,
} from "../../src/syntax/scope.js";
import { mistakeIn } from "../format-mistakes.js";
import { companionOf } from "./saved-text.js";

/** Links an error to the errors whose text is pasted into its message. */
export const errorf: Transform = {
  mayHoldSite: (text) => mayMakeError(text) && showsError(text),
  find: (landmarks, reach) => landmarks.flatMap((node) => findingAt(node, reach) ?? []),
};

type Options = TransformOptions & Reach;

function findingAt(node: ts.Node, reach: Options): Finding | undefined {
  // Finding out whether something makes an error may open other files, so its arguments are looked at first.
  const mayMakeOne = ts.isNewExpression(node) || (ts.isCallExpression(node) && isHandedOn(node));
  if (mayMakeOne && !node.arguments?.some((arg) => mentionsIn(arg, true).length > 0))
    return reportCode(node, reach);
  const construction = constructionOf(node);
  if (!construction) return handedToFactory(reportThrown(node), reach) ?? reportAssigned(node);
  return (
    (construction.kind === "errorf" ? mendFormat(node as ts.CallExpression, reach) : undefined) ??
    convert(construction, reach)
  );
}

/** `errorf("load: %w", e.message)` and its like, which were meant to link. */
function mendFormat(node: ts.CallExpression, reach: Options): Finding | undefined {
  const { edits, links, isOfText } = mistakeIn(node) ?? {};
  if (!isOfText) return undefined;
  return (edits ?? links)
    ? unlessHarmful({ node, edits, links }, [], ["cause"], reach)
    : { node, reason: "error-out-of-reach" };
}

/** Converts a call of a function that makes the error, if that can be handed the caught one. */
function handedToFactory(finding: Finding | undefined, reach: Options): Finding | undefined {
  if (finding?.reason !== "error-factory" || !ts.isCallExpression(finding.node)) return finding;
  const { node } = finding;
  const mentions = node.arguments.flatMap((arg) => mentionsIn(arg, false)).filter(isProven);
  const [error, ...others] = distinct(mentions.flatMap(({ error }) => error ?? []));
  if (error && handedBy(node.arguments).some(({ value }) => standsFor(value, error))) return undefined;
  const isPlain =
    error &&
    others.length === 0 &&
    canRepeat(error, node) &&
    mentions.every((each) => each.error && !each.redacted && isSameErrorAt(each.error, each.local, node));
  const link =
    isPlain && !wasReplaced(error, node) ? factoryLink(node, causeOfNode(error), reach) : undefined;
  return link ? unlessHarmful({ node, links: [link] }, [innerOf(error!, node)], ["cause"], reach) : finding;
}

function innerOf(error: ts.Expression, made: Invocation): Inner {
  return { handler: handlerOf(error), isShown: takesWhole(made, { value: error }) };
}

/** Reports a message that has only a field of the caught error, such as its code. `cause` links those. */
function reportCode(node: Invocation, { linksDropped }: Reach): Finding | undefined {
  const caught = linksDropped ? undefined : handlerAround(node)?.name;
  if (!caught || !ts.isIdentifier(caught) || !node.arguments?.[0]) return undefined;
  const isField = (piece: Piece): boolean =>
    typeof piece !== "string" &&
    memberOf(piece.value) !== undefined &&
    sameValue(rootOf(piece.value), caught);
  const construction = constructionOf(node);
  const message = construction && messageOf(construction);
  return message && piecesOf(message).some(isField) && linksOf(construction).length === 0
    ? { node, reason: "cut-message" }
    : undefined;
}

function convert(construction: Construction, reach: Options): Finding | undefined {
  const { node } = construction;
  const mentions = mentionsOf(construction);
  if (mentions.length === 0) return undefined;
  const links = linksOf(construction);
  const isLinked = ({ error }: Mention): boolean =>
    error !== undefined &&
    (links.some((link) => standsFor(link, error)) ||
      isShownNoError(construction, error) ||
      isCopy(construction, error));
  const unlinked = mentions.filter((mention) => !isLinked(mention));
  const proven = unlinked.filter(isProven);
  const errors = distinct(proven.flatMap(({ error }) => error ?? []));
  const setsCauseLater = assignedLater(construction, "cause").length > 0;

  if (unlinked.length === 0) return undefined;
  if (unlinked.some(({ redacted }) => redacted)) return { node, reason: "redacted" };
  if (proven.length === 0) return links.length > 0 ? undefined : { node, reason: "unproven-error" };

  if (errors.some((error) => isHandedToUnread(construction, error))) return { node, reason: "unread-class" };
  if (declinesCause(node)) return { node, reason: "hidden-on-purpose", detail: "A comment says so." };
  if (errors.some((error) => wasReplaced(error, node))) return { node, reason: "error-out-of-reach" };

  // A link made now would take the place of the field, and hide it from `Object.keys`.
  if (setsCauseLater || (errors.length > 1 && assignedLater(construction, "errors").length > 0)) {
    return { node, reason: "cause-set-later" };
  }
  const isSaved = proven.some(({ error, local }) => !error || !isSameErrorAt(error, local, node));
  const finding = isSaved ? linkSaved(construction, proven) : linkNamed(construction, errors, reach);
  const inner = errors.map((error) => innerOf(error, node));
  return (
    finding && unlessHarmful(finding, inner, [errors.length > 1 && !isSaved ? "errors" : "cause"], reach)
  );
}

function linkNamed(construction: Construction, errors: ts.Expression[], reach: Reach): Finding {
  const { node } = construction;
  if (construction.kind === "super") return linkInConstructor(construction, errors, reach);

  const format = formatFor(construction);
  // The plain forms name the error a second time.
  if (!format && !errors.every((error) => canRepeat(error, node)))
    return { node, reason: "error-out-of-reach" };
  return { node, links: [{ ...bestLink(construction, errors.map(causeOfNode), reach), format }] };
}

function canRepeat(error: ts.Expression, after: ts.Node): boolean {
  return (
    pathOf(error) !== undefined &&
    isPlainRead(error) &&
    !identifiersWithin(after, nameOf(rootOf(error))).some(isWritten)
  );
}

function formatFor(construction: Construction): ReturnType<typeof wrappingFormat> {
  const pieces = replaceablePieces(construction, mentionsOf(construction)[0]?.error);
  const isCauseAlready =
    construction.kind === "errorf" &&
    linksOf(construction).some((link) => !/^Err[A-Z0-9]/.test(nameOf(link)));
  return pieces && !isCauseAlready ? wrappingFormat(pieces, construction.node) : undefined;
}

function distinct(errors: ts.Expression[]): ts.Expression[] {
  const isBelowAnother = (error: ts.Expression): boolean =>
    errors.some((other) => standsFor(other, error) && !standsFor(error, other));
  return errors.filter(
    (error, index) =>
      !isBelowAnother(error) && !errors.slice(0, index).some((earlier) => sameValue(earlier, error)),
  );
}

/** Links an error that has gone out of scope, through a variable that saves it along with its text. */
function linkSaved(construction: Construction, mentions: Mention[]): Finding | undefined {
  const { node, kind } = construction;
  const [saved, ...others] = new Set(mentions.map(({ local }) => local));
  const usable = saved && others.length === 0 && kind !== "super" && isVisibleAt(saved.name, node);
  const companion = usable ? companionOf(saved) : undefined;
  if (!companion) return { node, reason: "error-out-of-reach" };
  if (!companion.mayHoldErrorAt(node)) return undefined;
  // The variable may hold no error, and only `wrap` then leaves `cause` out.
  return { node, edits: companion.edits, links: [wrapLink(construction, [[companion.name]])] };
}

function linkInConstructor(construction: Construction, errors: ts.Expression[], reach: Reach): Finding {
  const { node } = construction;
  if (!errors.every((error) => canRepeat(error, node))) return { node, reason: "error-out-of-reach" };
  const change = errors.length === 1 ? printedChange(construction, errors[0]!, reach) : undefined;
  if (change)
    return {
      node,
      links: [
        { ...spanOf(node), inner: [errorArgument(errors[0]!)], given: { edits: [], classes: [change] } },
      ],
    };
  const edit = wrapThis(construction, errors.map(errorArgument));
  return edit ? { node, edits: [edit] } : { node, reason: "error-out-of-reach" };
}

function isProven({ verdict }: Mention): boolean {
  return verdict === "error";
}

/** A call such as `fail("load: " + e.message)`, to a function of the project that makes the error. */
function throwsItsArgument(call: ts.CallExpression): boolean {
  if (throwsText(call)) {
    const mentions = call.arguments.flatMap((arg) => mentionsIn(arg, false)).filter(isProven);
    const handed = handedBy(call.arguments).map(({ value }) => value);
    return mentions.some(({ error }) => !error || !handed.some((value) => sameValue(value, error)));
  }
  const [text] = call.arguments;
  if (!text || !/fail|bail|throw|raise|reject|panic|fatal|abort|^(die|stop)$/i.test(nameOf(call.expression)))
    return false;
  const callee = mentionsIn(text, false).some(isProven) ? calleeOf(call.expression) : undefined;
  return (
    callee !== undefined &&
    findOwn(callee, ts.isNewExpression).some((made) => isThrown(made) && !/\bcause\b/.test(made.getText()))
  );
}

/** A callback that is given `{ ok: false, text }` takes a reply, and no error. */
function isReply(value: ts.Expression): boolean {
  const record = bare(value);
  return (
    ts.isObjectLiteralExpression(record) &&
    (!propertyValue(record, "message") || ["ok", "success"].some((key) => propertyValue(record, key)))
  );
}

/** Reports an error's text that is thrown as a string, or handed to a function that makes the error. */
function reportThrown(node: ts.Node): Finding | undefined {
  if (ts.isCallExpression(node) && throwsItsArgument(node)) return { node, reason: "error-factory" };
  const handed = ts.isCallExpression(node) ? node.arguments.slice(0, 2).find(isHandedOn) : undefined;
  const thrown = ts.isThrowStatement(node) ? node.expression : handed;
  if (!thrown || (!isThrown(thrown) && isReply(thrown))) return undefined;
  const held = constantValue(bindingOf(thrown));
  const awaited = bare(held && ts.isCallExpression(bare(held)) ? held : thrown);
  const value = ts.isAwaitExpression(awaited) ? bare(awaited.expression) : awaited;
  if (ts.isNewExpression(value) || constructionOf(value) || runtimeCallName(value)) return undefined;

  if (!ts.isCallExpression(value) || isString(value)) {
    return mentionsIn(value, false).some(isProven) ? { node: value, reason: "thrown-text" } : undefined;
  }
  if (value.arguments.some((arg) => findOwn(arg, ts.isNewExpression).length > 0)) return undefined;
  return value.arguments.some((arg) => mentionsIn(arg, false).some(isProven))
    ? { node: value, reason: "error-factory" }
    : undefined;
}

/** Reports `error.message = "..." + caught.message`. Adding to an error's own message loses nothing. */
function reportAssigned(node: ts.Node): Finding | undefined {
  const target = isBinary(node, Kind.EqualsToken, Kind.PlusEqualsToken) ? messageOwner(node.left) : undefined;
  const made = target && constantValue(bindingOf(target));
  const construction = made && constructionOf(bare(made));
  if (!construction) return undefined;
  const links = [
    target,
    ...linksOf(construction),
    ...holdersOf(construction).flatMap((use) => passedTo(use)?.call.arguments?.slice(1) ?? []),
  ];
  const isLost = ({ error, verdict }: Mention): boolean =>
    verdict === "error" && !links.some((link) => error && sameValue(link, error));
  return mentionsIn((node as ts.BinaryExpression).right, true).some(isLost)
    ? { node, reason: "message-assigned" }
    : undefined;
}
