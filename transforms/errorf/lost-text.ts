// An error's text that goes on without a construction to link. It can only be reported.
import { handedBy } from "../../src/code-index/classes/slots.js";
import { constructionOf, holdersOf } from "../../src/code-index/constructions/construction.js";
import { linksOf } from "../../src/code-index/constructions/links.js";
import { type Mention, mentionsIn } from "../../src/code-index/constructions/mentions.js";
import { isHandedOn, isThrown, throwsText } from "../../src/code-index/constructions/raising.js";
import { runtimeCallName } from "../../src/code-index/definitions.js";
import { calleeOf, isString } from "../../src/code-index/types/inference.js";
import type { Outcome } from "../../src/edits/site.js";
import {
  constantValue,
  findOwn,
  heldBy,
  isObject,
  isUnary,
  mentionsName,
  nameOf,
  passedTo,
  propertyValue,
  sameValue,
  variableOf,
} from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { throwingWords } from "../../src/known/names.js";
import { nodeOf } from "../../src/module/module.js";
import { speaksOf } from "../../src/syntax/spelling.js";

export function isProven({ verdict }: Mention): boolean {
  return verdict === "error";
}

/** The errors whose text a value carries. */
export function provenIn(value: Term): Mention[] {
  return mentionsIn(value, false).filter(isProven);
}

/** A call such as `fail("load: " + e.message)`, to a function of the project that makes the error. */
function throwsItsArgument(call: Call): boolean {
  if (throwsText(call))
    return call.args
      .flatMap(provenIn)
      .some(({ error }) => !error || !handedBy(call.args).some(({ value }) => sameValue(value, error)));
  const [text] = call.args;
  if (!text || !speaksOf(nameOf(call.callee), throwingWords)) return false;
  const fn = provenIn(text).length > 0 ? calleeOf(call.callee) : undefined;
  return (
    fn !== undefined &&
    findOwn(fn, "call").some((made) => made.isNew && isThrown(made) && !mentionsName(made, "cause"))
  );
}

/** A callback that is given `{ ok: false, text }` takes a reply, and no error. */
function isReply(value: Term): boolean {
  return (
    isObject(value) &&
    (!propertyValue(value, "message") || ["ok", "success"].some((key) => propertyValue(value, key)))
  );
}

/** Reports an error's text that is thrown as a string, or handed to a function that makes the error. */
export function reportThrown(term: Term): Outcome | undefined {
  if (term.kind === "call" && throwsItsArgument(term)) return { node: nodeOf(term), reason: "error-factory" };
  const thrown = isUnary(term, "throw")
    ? term.operand
    : term.kind === "call"
      ? term.args.slice(0, 2).find(isHandedOn)
      : undefined;
  if (!thrown || (!isThrown(thrown) && isReply(thrown))) return undefined;
  const held = constantValue(variableOf(thrown));
  const awaited = held?.kind === "call" && !held.isNew ? held : thrown;
  const value = isUnary(awaited, "await") ? awaited.operand : awaited;
  if (value.kind === "call" && (value.isNew || constructionOf(value) || runtimeCallName(value)))
    return undefined;
  if (value.kind !== "call" || isString(value))
    return provenIn(value).length > 0 ? { node: nodeOf(value), reason: "thrown-text" } : undefined;
  if (value.args.some((arg) => findOwn(arg, "call").some(({ isNew }) => isNew))) return undefined;
  return value.args.flatMap(provenIn).length > 0
    ? { node: nodeOf(value), reason: "error-factory" }
    : undefined;
}

/** Reports `error.message = "..." + caught.message`. Adding to an error's own message loses nothing. */
export function reportAssigned(term: Term): Outcome | undefined {
  if (term.kind !== "assignment" || term.target.kind !== "member" || term.target.name !== "message")
    return undefined;
  const { object } = term.target;
  const construction = constructionOf(heldBy(object));
  if (!construction) return undefined;
  const links = [
    object,
    ...linksOf(construction),
    ...holdersOf(construction).flatMap((use) => passedTo(use)?.call.args.slice(1) ?? []),
  ];
  const isLost = ({ error, verdict }: Mention): boolean =>
    verdict === "error" && !links.some((link) => error && sameValue(link, error));
  return mentionsIn(term.value, true).some(isLost)
    ? { node: nodeOf(term), reason: "message-assigned" }
    : undefined;
}
