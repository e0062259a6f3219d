// A failed call's message often quotes its input. Where a rethrow kept that message out, a link would print it.
import {
  ancestorOf,
  declaredName,
  enclosingFunction,
  findAll,
  findOwn,
  heldBy,
  isClass,
  literalText,
  methodCallOf,
  nameOf,
  pathOf,
  sameValue,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { redacts, spellingsIn } from "../constructions/redaction.js";
import { guardedBy } from "./contents.js";
import { callsBehind, packageBehind } from "./packages.js";

const secretName =
  /secret|passw(or)?d|passphrase|credential|decrypt|plaintext|(private|api|access)[-_]?key|token(?!i[sz])|authorization|presigned|signed_?ur[il]|\bdsn\b|(connection|database|db|redis|mongo\w*|postgres\w*)[-_]?(string|ur[il])/i;
/** Addresses that often have a user and a password in them. */
const loginAddress = /proxy|remote/i;

export type Input = "text" | "URL" | "command";

/** Calls whose message quotes what they were given, by the name of the function or by its package. */
const quoting: { input: Input; call: RegExp; packages: string[] }[] = [
  {
    input: "URL",
    call: /^(URL|fetch)$|url_?parse|parse_?url/i,
    packages: ["node-fetch", "got", "ky", "ofetch"],
  },
  {
    input: "text",
    call: /^atob$|\.(parse|load)$/,
    packages: ["yaml", "js-yaml", "json5", "toml", "smol-toml"],
  },
  {
    input: "command",
    call: /^(\w+\.)?(exec|spawn|execa)(File|Command)?(Sync|Async)?$/,
    packages: ["execa", "child_process", "zx"],
  },
];

function inputQuotedBy({ callee }: Call): Input | undefined {
  const from = packageBehind(callee) ?? "";
  const row =
    quoting.find(({ packages }) => packages.includes(from)) ??
    quoting.find(({ call }) => call.test(pathOf(callee) ?? ""));
  return from === "path" || pathOf(callee) === "Date.parse" ? undefined : row?.input;
}

/** What the message of the error that a handler has caught is known to quote, if anything. */
export function inputQuotedAt(handler: Term | undefined): Input | undefined {
  return callsBehind(guardedBy(handler)).map(inputQuotedBy).find(Boolean);
}

/** Why that message is known to quote a secret, if it is. */
export function secretIn(handler: Term | undefined): string | undefined {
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
  return calls.some((call) => fieldsReadFrom(call).some((name) => secretName.test(name)) && parses(call))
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
  const isNamedByOwner = variableOf(first)?.role === "parameter" && secretName.test(owner);
  if (input !== "URL") return call.args.some(namesSecret) || (input === "text" && isNamedByOwner);
  const isLogin = loginAddress.test(`${pathOf(first)} ${owner} ${within && declaredName(within)}`);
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
    .some((term) => secretName.test(spellingOf(term)));
}
