// A failed call's message often quotes its input. Where a rethrow kept that message out, a link would print it.

import { functionName } from "../code-index/callers.js";
import { classNameOf } from "../syntax/classes.js";
import { Kind, ts } from "../syntax/compiler.js";
import {
  accessOn,
  enclosingFunction,
  findAll,
  findOwn,
  type Invocation,
  isBinary,
  isInvocation,
  keyOf,
  memberOf,
  nameOf,
  pathOf,
} from "../syntax/nodes.js";
import { bindingOf, constantValue, referencesTo, sameValue } from "../syntax/scope.js";
import { guardedBy } from "./contents.js";
import { callsBehind, packageBehind } from "./library-calls.js";
import { redacts } from "./redaction.js";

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

function inputQuotedBy({ expression: callee }: Invocation): Input | undefined {
  const from = packageBehind(callee) ?? "";
  const row =
    quoting.find(({ packages }) => packages.includes(from)) ??
    quoting.find(({ call }) => call.test(pathOf(callee) ?? ""));
  return from === "path" || pathOf(callee) === "Date.parse" ? undefined : row?.input;
}

/** What the message of the error that a handler has caught is known to quote, if anything. */
export function inputQuotedAt(handler: ts.Node | undefined): Input | undefined {
  return callsBehind(guardedBy(handler)).map(inputQuotedBy).find(Boolean);
}

/** Why that message is known to quote a secret, if it is. */
export function secretIn(handler: ts.Node | undefined): string | undefined {
  const guarded = guardedBy(handler);
  if (!handler || !guarded) return undefined;
  const calls = findOwn(guarded, isInvocation);
  const masked = findAll(handler, ts.isCallExpression)
    .filter(redacts)
    .flatMap(({ expression, arguments: args }) => [...args, memberOf(expression)?.object ?? []].flat());
  const isMasked = (arg: ts.Expression): boolean =>
    findAll(arg, ts.isExpression).some((each) => masked.some((value) => sameValue(value, each)));
  if (masked.length > 0 && calls.some(({ arguments: args = [] }) => args.some(isMasked)))
    return "The handler masks a value that the failed call was given, and the error may repeat it.";
  if (callsBehind(guarded).some(isGivenSecret))
    return "The failed call was given a secret, and its error may repeat that.";
  const parses = (call: Invocation): boolean =>
    callsBehind(call).some((each) => inputQuotedBy(each) === "text");
  return calls.some((call) => fieldsReadFrom(call).some((name) => secretName.test(name)) && parses(call))
    ? "The text that is parsed holds a secret, and the parser's error may quote it."
    : undefined;
}

function isGivenSecret(call: Invocation): boolean {
  const input = inputQuotedBy(call);
  const [first] = call.arguments ?? [];
  if (!input || !first) return false;
  const fn = enclosingFunction(call);
  const owner = (fn && functionName(fn)) ?? "";
  const names = `${pathOf(first)} ${owner} ${classNameOf(ts.findAncestor(call, ts.isClassLike) ?? call)}`;
  if (input === "URL")
    return (
      namesSecret(first) ||
      (nameOf(call.expression) !== "fetch" && (loginAddress.test(names) || isParameterOfSecret(first, owner)))
    );
  return call.arguments!.some(namesSecret) || (input === "text" && isParameterOfSecret(first, owner));
}

/** `readCredentials(text)` says what `text` is. */
function isParameterOfSecret(arg: ts.Expression, owner: string): boolean {
  return bindingOf(arg)?.kind === Kind.Parameter && secretName.test(owner);
}

/** The names of the fields that are taken from the variable in which a call's result is put. */
function fieldsReadFrom(call: Invocation): string[] {
  const { parent } = ts.findAncestor(
    call,
    (each) => !ts.isExpression(each.parent) || isBinary(each.parent, Kind.EqualsToken),
  )!;
  const target = ts.isVariableDeclaration(parent)
    ? parent.name
    : isBinary(parent, Kind.EqualsToken)
      ? parent.left
      : undefined;
  const namesIn = (node: ts.Node): string[] => findAll(node, ts.isIdentifier).map((name) => keyOf(name)!);
  if (!target || !ts.isIdentifier(target)) return target ? namesIn(target) : [];
  const fieldsOn = (value: ts.Expression): string[] => {
    const access = accessOn(value);
    if (access) return [access.name, ...fieldsOn(access.node)];
    return ts.isVariableDeclaration(value.parent) ? namesIn(value.parent.name) : [];
  };
  const variable = bindingOf(target);
  return [target.text, ...(variable ? referencesTo(variable).flatMap(fieldsOn) : [])];
}

/** By the names in an argument and in the constant that it is, and by its flags. Other texts are no evidence. */
function namesSecret(arg: ts.Expression): boolean {
  const isNamed = (node: ts.Node): node is ts.Node =>
    (ts.isMemberName(node) || (ts.isStringLiteralLike(node) && /^--\S+$/.test(node.text))) &&
    secretName.test(node.text);
  return [arg, constantValue(bindingOf(arg)) ?? []].flat().some((each) => findAll(each, isNamed).length > 0);
}
