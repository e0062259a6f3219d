// A failed call's error often repeats its input. If that input is a secret, a link would print it.

import { functionName } from "../code-index/callers.js";
import { moduleOf } from "../code-index/module.js";
import { classNameOf } from "../syntax/classes.js";
import { ts } from "../syntax/compiler.js";
import { importOf } from "../syntax/imports.js";
import {
  accessOn,
  bare,
  enclosingFunction,
  findAll,
  findOwn,
  type Invocation,
  isInvocation,
  memberOf,
  pathOf,
  propertyValue,
  rootOf,
} from "../syntax/nodes.js";
import { bindingOf, constantValue, referencesTo, sameValue } from "../syntax/scope.js";
import { rejectedPromise } from "./origins/handlers.js";
import { redacts } from "./redaction.js";

const secretName =
  /secret|passw(or)?d|passphrase|credential|decrypt|plaintext|(private|api|access)[-_]?key|token(?!i[sz])|authorization|\bdsn\b|(connection|database|db|redis|mongo\w*|postgres\w*)[-_]?(string|ur[il])/i;
/** Addresses that often have a user and a password in them. */
const loginAddress = /proxy|remote/i;

/** Calls whose error repeats what they were given, by the name of the function or of its package. */
const repeating: {
  call: RegExp;
  from?: RegExp;
  inMessage?: boolean;
  byFunctionName?: boolean;
  takesAddress?: boolean;
}[] = [
  { call: /^(JSON5?\.parse|atob)$/, inMessage: true, byFunctionName: true },
  { call: /^URL$|url_?parse|parse_?url/i, byFunctionName: true, takesAddress: true },
  { call: /\.(parse|load)$/, byFunctionName: true },
  { call: /^(\w+\.)?(exec|spawn|execa)(File|Command)?(Sync|Async)?$/ },
  { call: /./, from: /^(axios|got|ky|superagent|execa|(node:)?child_process)$/ },
];

/**
 * Why the error that a handler has caught may hold a secret, if it may. With `isPasted` its message is out already, so
 * only what it holds beyond that counts.
 */
export function secretIn(handler: ts.Node, isPasted: boolean): string | undefined {
  const guarded = ts.isCatchClause(handler)
    ? handler.parent.tryBlock
    : ts.isExpression(handler)
      ? rejectedPromise(handler)
      : undefined;
  const calls = guarded ? findOwn(guarded, isInvocation) : [];
  const masked = findAll(handler, ts.isCallExpression)
    .filter(redacts)
    .flatMap(({ expression, arguments: args }) => [...args, memberOf(expression)?.object ?? []].flat());
  const isMasked = (arg: ts.Expression): boolean =>
    findAll(arg, ts.isExpression).some((each) => masked.some((value) => sameValue(value, each)));
  if (masked.length > 0 && calls.some(({ arguments: args = [] }) => args.some(isMasked)))
    return "The handler masks a value that the failed call was given, and the error may repeat it.";

  const fn = enclosingFunction(handler);
  const isGivenSecret = (call: Invocation): boolean => {
    if (sendsSecretHeaders(call)) return true;
    const [callee, args] = [call.expression, [...(call.arguments ?? [])]];
    const root = bindingOf(rootOf(callee));
    const from = (root && importOf(root)?.specifier) ?? "";
    const row = repeating.find(
      (each) => each.call.test(pathOf(callee) ?? "") && (each.from?.test(from) ?? true),
    );
    if (!row || (row.inMessage && isPasted) || ts.isRegularExpressionLiteral(rootOf(callee))) return false;
    // `readCredentials(text)` says what `text` is.
    const isParameter = row.byFunctionName && fn && args[0] && bindingOf(args[0])?.parent === fn;
    const names = `${pathOf(args[0] ?? callee)} ${(fn && functionName(fn)) ?? ""} ${classNameOf(ts.findAncestor(handler, ts.isClassLike) ?? handler)}`;
    if (row.takesAddress && loginAddress.test(names)) return true;
    return args.some(namesSecret) || (isParameter === true && secretName.test(functionName(fn!) ?? ""));
  };
  return calls.some(isGivenSecret)
    ? "The failed call was given a secret, and its error may repeat that."
    : undefined;
}

/** Their errors keep the request. A client is often a field or an injected service, so it is known by its package. */
const httpClients = ["axios", "@nestjs/axios", "got", "ky", "superagent"];

function sendsSecretHeaders(call: Invocation): boolean {
  const headers = /^(get|post|put|patch|delete|head|request)$/.test(memberOf(call.expression)?.name ?? "")
    ? (call.arguments ?? [])
        .map(bare)
        .filter(ts.isObjectLiteralExpression)
        .flatMap((options) => propertyValue(options, "headers") ?? [])
    : [];
  // A variable may be filled entry by entry.
  const parts = headers.flatMap((value) => {
    const variable = bindingOf(value);
    return [
      value,
      ...(variable
        ? referencesTo(variable).flatMap(
            (use) => (accessOn(use) && ts.findAncestor(use, ts.isExpressionStatement)?.expression) || [],
          )
        : []),
    ];
  });
  const isSecret = (part: ts.Expression): boolean => namesSecret(part) || /\bauth\b/i.test(part.getText());
  return parts.some(isSecret) && httpClients.some((name) => moduleOf(call).versionOf(name) !== undefined);
}

/** By the names in an argument and in the constant that it is, and by its flags. Other texts are no evidence. */
function namesSecret(arg: ts.Expression): boolean {
  const held = constantValue(bindingOf(arg));
  const isNamed = (node: ts.Node): boolean =>
    ts.isMemberName(node) || ts.isStringLiteralLike(node)
      ? secretName.test(node.text) &&
        (!ts.isStringLiteralLike(node) || /^--\S+$|^authorization$/i.test(node.text))
      : false;
  return [arg, held ?? []]
    .flat()
    .some((each) => findAll(each, (node): node is ts.Node => isNamed(node)).length > 0);
}
