// Whether a link would print what the code keeps out of sight. A failed call's message often quotes its input.
import {
  accessOn,
  ancestorOf,
  assignmentTo,
  declaredName,
  enclosingFunction,
  findAll,
  findOwn,
  globalName,
  heldBy,
  isClass,
  isObject,
  literalText,
  methodCallOf,
  nameOf,
  passedTo,
  pathOf,
  sameValue,
  termsIn,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Choice, Term } from "../../facts/terms.js";
import {
  decryptingCalls,
  type Input,
  loginWords,
  quoting,
  secretWords,
  vaguePhrases,
  vagueTexts,
} from "../../known/secrets.js";
import { speaksOf, wordsOf } from "../../syntax/spelling.js";
import { librariesIn } from "../arrivals/libraries/rows.js";
import { readsError } from "../checks/aliases.js";
import { classOf, constructorsOf, superCallOf } from "../classes/constructors.js";
import { handedBy, isCauseObject } from "../classes/slots.js";
import { constantText } from "../constants.js";
import { assignedLater, constructionOf, holdersOf } from "../constructions/construction.js";
import { mentionsIn } from "../constructions/mentions.js";
import { editsText, redacts, spellingsIn } from "../constructions/redaction.js";
import { assignedToThis, calleeOf } from "../types/inference.js";
import { guardedBy, handlerOf } from "./contents.js";
import { callsBehind, packageBehind } from "./packages.js";
import { takesWhole } from "./whole-message.js";

/** An error that is to be linked. */
export interface Inner {
  /** The error or its list, if that has a name. */
  value?: Term;
  /** Where it was caught, if that is known. */
  handler?: Term;
  /** The new error shows all of its message already. */
  isShown: boolean;
}

export function innerOf(error: Term, made: Call): Inner {
  return { value: error, handler: handlerOf(error), isShown: takesWhole(made, { value: error }) };
}

export interface Secrecy {
  reason: "redacted" | "hidden-on-purpose" | "secret";
  detail?: string;
}

/** Why the error that a call makes may not be linked to an inner one, even where messages may be shown. */
export function secrecyOf(
  made: Call,
  { value, handler, isShown }: Inner,
  isSealed = true,
): Secrecy | undefined {
  if (editsInPlace(made, value) || (!isShown && editsOnTheWay(made, value, handler)))
    return { reason: "redacted" };
  const hidden = isShown ? undefined : signOfHiding(made, handler);
  if (hidden) return { reason: "hidden-on-purpose", detail: hidden };
  const detail =
    (isShown ? undefined : secretIn(handler)) ??
    (!isSealed && holdsRequest(handler)
      ? "It holds a request, a query or a command, and only the runtime can seal that."
      : undefined);
  return detail === undefined ? undefined : { reason: "secret", detail };
}

function hides(call: Call): boolean {
  return redacts(call) || editsText(call);
}

function hidesWithin(code: Term): boolean {
  return findAll(code, "call").some(hides);
}

/** Whether the new error's message is edited once it is made, or the inner one's has been, which its stack still has. */
function editsInPlace(made: Call, inner: Term | undefined): boolean {
  const construction = constructionOf(made);
  const constructors = constructorsOf(classOf(made));
  const earlier = (variableOf(inner)?.uses ?? []).flatMap((use) => {
    const access = use.id < made.id ? accessOn(use) : undefined;
    return (access?.name === "message" && assignmentTo(access)) || [];
  });
  const messages = [
    ...earlier,
    ...(construction ? assignedLater(construction, "message") : []),
    ...constructors.flatMap((each) => assignedToThis(each, "message")),
  ];
  const calls = [
    ...constructors.flatMap((each) => findAll(each, "call")),
    ...(construction ? holdersOf(construction) : []).flatMap((use) => passedTo(use)?.call ?? []),
  ];
  return messages.some(hidesWithin) || calls.some(redacts);
}

/** Whether the handler, or the code that makes the new message, edits the error's text or shows it only at times. */
function editsOnTheWay(made: Call, inner: Term | undefined, handler: Term | undefined): boolean {
  const code = new Set<Term>([made]);
  for (const each of code)
    for (const { variable } of findAll(each, "name"))
      if (variable?.role === "variable" && !calleeOf(variable))
        for (const value of valuesOf(variable)) code.add(value);
  const reads = (term: Term): boolean => inner?.file === term.file && readsError(term, inner);
  const hasText = (term: Term): boolean => reads(term) || mentionsIn(term, true).length > 0;
  const edits = (call: Call): boolean =>
    hides(call) || [call.callee, ...call.args].flatMap((each) => calleeOf(each) ?? []).some(hidesWithin);
  const isByMode = ({ test, whenTrue, whenFalse }: Choice): boolean =>
    (literalText(whenTrue) ?? literalText(whenFalse)) !== undefined &&
    [whenTrue, whenFalse].some(hasText) &&
    !hasText(test);
  const supers = constructorsOf(classOf(made)).flatMap((each) => superCallOf(each) ?? []);
  return (
    findAll(made, "call").some(redacts) ||
    supers.some(hidesWithin) ||
    (handler !== undefined && findAll(handler, "call").some((call) => hides(call) && reads(call))) ||
    [...code].some(
      (each) =>
        findAll(each, "call").some((call) => !call.isNew && hasText(call) && edits(call)) ||
        findAll(each, "choice").some(isByMode),
    )
  );
}

function signOfHiding({ args }: Call, handler: Term | undefined): string | undefined {
  if (callsBehind(guardedBy(handler), 0).some(({ callee }) => decryptingCalls.has(nameOf(callee))))
    return "Why a decryption failed can tell an attacker about the key or the text.";
  const texts = handedBy(args).map(({ value }) => wordsOf(constantText(value) ?? "").join(" "));
  return texts.some((text) => vagueTexts.includes(text) || vaguePhrases.some((each) => text.includes(each)))
    ? "The message is vague by design."
    : undefined;
}

/** Whether an error that holds a request, a query or a command is known to arrive at a handler. */
function holdsRequest(handler: Term | undefined): boolean {
  const isTelling = ({ callee }: Call): boolean =>
    librariesIn(packageBehind(callee) ?? "").some(({ holdsInput }) => holdsInput) ||
    globalName(callee) === "URL";
  const isGivenRecord = (call: Call): boolean =>
    constructionOf(call) !== undefined &&
    call.args.some((arg) => isObject(heldBy(arg) ?? arg) && !isCauseObject(arg));
  // A library hands its own errors to a callback, as axios does to an interceptor.
  const given = handler?.kind === "function" ? passedTo(handler)?.call : undefined;
  return (
    (given !== undefined && isTelling(given)) ||
    callsBehind(guardedBy(handler)).some((call) => isTelling(call) || isGivenRecord(call))
  );
}

function inputQuotedBy({ callee }: Call): Input | undefined {
  const from = packageBehind(callee) ?? "";
  const name = callee.kind === "member" ? `.${callee.name}` : nameOf(callee);
  const input = librariesIn(from)[0]?.quotes ?? quoting.find(({ calls }) => calls.has(name))?.input;
  return from === "path" || pathOf(callee) === "Date.parse" ? undefined : input;
}

function isSecretName(name: string): boolean {
  return speaksOf(name, secretWords);
}

/** What the message of the error that a handler has caught is known to quote, if anything. */
export function inputQuotedAt(handler: Term | undefined): Input | undefined {
  return callsBehind(guardedBy(handler)).map(inputQuotedBy).find(Boolean);
}

/** Why that message is known to quote a secret, if it is. */
function secretIn(handler: Term | undefined): string | undefined {
  const guarded = guardedBy(handler);
  if (!handler || !guarded) return undefined;
  const calls = findOwn(guarded, "call");
  const masked = findAll(handler, "call")
    .filter(redacts)
    .flatMap((call) => [call.args, methodCallOf(call)?.object ?? []].flat());
  const isMasked = (arg: Term): boolean =>
    termsIn(arg).some((each) => masked.some((value) => sameValue(value, each)));
  if (masked.length > 0 && calls.some(({ args }) => args.some(isMasked)))
    return "The handler masks a value that the failed call was given, and the error may repeat it.";
  if (callsBehind(guarded).some(isGivenSecret))
    return "The failed call was given a secret, and its error may repeat that.";
  const parses = (call: Call): boolean => callsBehind(call).some((each) => inputQuotedBy(each) === "text");
  return calls.some((call) => fieldsReadFrom(call).some(isSecretName) && parses(call))
    ? "The text that is parsed holds a secret, and the parser's error may quote it."
    : undefined;
}

function isGivenSecret(call: Call): boolean {
  const input = inputQuotedBy(call);
  const [first] = call.args;
  if (!input || !first) return false;
  const [fn, within] = [enclosingFunction(call), ancestorOf(call, isClass)];
  const owner = (fn && declaredName(fn)) ?? "";
  // `readCredentials(text)` says what `text` is.
  const isNamedByOwner = variableOf(first)?.role === "parameter" && isSecretName(owner);
  if (input !== "URL") return call.args.some(namesSecret) || (input === "text" && isNamedByOwner);
  const isLogin = speaksOf(`${pathOf(first)} ${owner} ${within && declaredName(within)}`, loginWords);
  return namesSecret(first) || (nameOf(call.callee) !== "fetch" && (isLogin || isNamedByOwner));
}

/** The names of the variable in which a call's result is put, and of the fields that are taken from it. */
function fieldsReadFrom(call: Call): string[] {
  const holder = ancestorOf(
    call,
    ({ kind }) => kind === "variable" || kind === "assignment" || kind === "function",
  );
  const target = holder?.kind === "assignment" ? holder.target : variableOf(holder);
  const fieldsOn = (value: Term): string[] => {
    const { parent } = value;
    if (parent?.kind === "member") return [parent.name, ...fieldsOn(parent)];
    return parent?.kind === "variable"
      ? [parent.name, ...(parent.name === "" ? parent.uses.flatMap(fieldsOn) : [])]
      : [];
  };
  const variable = variableOf(target);
  return variable ? [variable.name, ...variable.uses.flatMap(fieldsOn)] : target ? spellingsIn(target) : [];
}

/** By the names in an argument and in the constant that it is, and by its flags. Other texts are no evidence. */
function namesSecret(arg: Term): boolean {
  const spellingOf = (term: Term): string =>
    (term.kind === "entry" ? term.name : /^--\S+$/.exec(literalText(term) ?? "")?.[0]) ?? nameOf(term);
  return [arg, heldBy(arg) ?? []]
    .flat()
    .flatMap(termsIn)
    .some((term) => isSecretName(spellingOf(term)));
}
