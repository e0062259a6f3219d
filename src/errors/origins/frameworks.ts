// The callbacks to which common libraries pass an error. A new library is a row.

import { moduleOf } from "../../code-index/module.js";
import { shapeOf } from "../../code-index/types/inference.js";
import { lineageOf, memberDeclaration } from "../../code-index/types/lineage.js";
import { present, unknown } from "../../code-index/types/shape.js";
import { ts } from "../../syntax/compiler.js";
import { importOf } from "../../syntax/imports.js";
import {
  type FunctionNode,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  withCasts,
} from "../../syntax/nodes.js";
import { bindingOf } from "../../syntax/scope.js";
import { errorWord } from "../names.js";

interface Row {
  /** The name of the function that is given the callback. Absent if the callback's own name tells. */
  call?: RegExp;
  /** Which argument the callback is. */
  at?: number;
  /** The callback's name as an option, a method or an attribute. */
  key?: RegExp;
  /** The text of the call's first argument. */
  event?: RegExp;
  /** Which parameter is the error, if not the first. */
  error?: number;
  /** The file imports this package, or its package depends on it. */
  from?: string;
  /** It runs for every failure, so a new error that it throws stands for that one. */
  isHandler?: boolean;
}

const listening = /^(on|once|addListener|prependListener|prependOnceListener)$/;

const rows: Row[] = [
  // Promises and event emitters.
  { call: /^catch$/, at: 0, isHandler: true },
  { call: /^then$/, at: 1, isHandler: true },
  {
    call: listening,
    at: 1,
    event: /^(error|uncaughtException|unhandledRejection|clientError)$/,
    isHandler: true,
  },
  { call: listening, at: 1, event: /[-_:]error$|[a-z]Error$/ },
  { call: listening, at: 1, event: /^failed$/, error: 1, from: "bullmq" },
  // Fastify, Hono and Elysia, Nest. Express's handlers are known by their four parameters, and Koa's is an event.
  { call: /^(setErrorHandler|onError)$/, at: 0 },
  { call: /^addHook$/, at: 1, event: /^onError$/, error: 2 },
  { key: /^catch$/, from: "@nestjs/common" },
  // React, Vue, Angular, and the many libraries with such an option.
  {
    key: /^(onError|onUncaughtError|onCaughtError|onRecoverableError|componentDidCatch|getDerivedStateFromError|errorCaptured)$/,
  },
  { call: /^onErrorCaptured$/, at: 0 },
  { key: /^handleError$/, from: "@angular/core" },
  { call: /^use\w*(Query|Mutation)$/, key: /^(retry|retryDelay|onSettled)$/, error: 1 },
  // RxJS.
  { call: /^catchError$/, at: 0, isHandler: true },
  { call: /^(subscribe|tap)$/, key: /^error$/ },
  { call: /^subscribe$/, at: 1, from: "rxjs" },
  { call: /^retry$/, key: /^delay$/, from: "rxjs" },
  // neverthrow, Effect and fp-ts.
  { call: /^(mapErr|orTee)$/, at: 0 },
  { call: /^orElse$/, at: 0, from: "neverthrow" },
  { call: /^(match|fromPromise|fromThrowable|fromAsyncThrowable)$/, at: 1, from: "neverthrow" },
  { call: /^(try|tryPromise)$/, key: /^catch$/ },
  { call: /^tryCatch$/, at: 1, from: "fp-ts" },
  // axios's interceptors, axios-retry and async-retry.
  { call: /^use$/, at: 1, from: "axios" },
  { key: /^retryCondition$/ },
  { key: /^onRetry$/, from: "async-retry" },
];

/** The rows that fit an expression which stands for a function, or a method. */
function rowsAt(use: ts.Expression | FunctionNode): Row[] {
  const holder = ts.isExpression(use) ? withCasts(use).parent : use;
  const named = ts.isJsxExpression(holder) ? holder.parent : holder;
  const isNamed = ts.isObjectLiteralElement(named) || ts.isClassElement(named);
  const key = isNamed ? keyOf(named.name) : undefined;
  const given = isNamed ? named.parent : use;
  const passed = ts.isExpression(given) ? passedTo(given) : undefined;
  if (!passed && key === undefined) return [];
  const module = moduleOf(use);
  const name = passed ? nameOf(passed.call.expression) : "";
  if (/^(catch|then)$/.test(name) && isNoPromise(memberOf(passed!.call.expression)?.object)) return [];
  return rows.filter(
    (row) =>
      (row.key ? row.key.test(key ?? "") : !isNamed && row.at === passed?.index) &&
      (row.call?.test(name) ?? true) &&
      (row.event?.test(keyOf(passed?.call.arguments?.[0]) ?? "") ?? true) &&
      (!row.from || module.text.includes(row.from) || module.versionOf(row.from) !== undefined),
  );
}

/** Schemas have a `catch` too, which gives a fallback. */
function isNoPromise(receiver: ts.Expression | undefined): boolean {
  let start = receiver;
  for (let method; start && (method = methodCallOf(start)) && !/parse|then/i.test(method.name);)
    start = method.object;
  if (!receiver || !start) return false;
  if (ts.isIdentifier(start) && /^(zod|valibot)/.test(importOf(bindingOf(start) ?? start)?.specifier ?? ""))
    return true;
  const shape = ts.isIdentifier(receiver) ? present(shapeOf(receiver)) : unknown;
  return (
    shape.kind === "declared" &&
    lineageOf(shape).every(({ kind }) => kind === "declared") &&
    !memberDeclaration(shape, "then")
  );
}

/** Whether a library passes an error as a parameter. Other code uses such names too, so the parameter's must agree. */
export function isGivenError(use: ts.Expression | FunctionNode, parameter: ts.ParameterDeclaration): boolean {
  const index = parameter.parent.parameters.indexOf(parameter);
  const agrees = errorWord.test(parameter.name.getText());
  return rowsAt(use).some(({ error = 0, isHandler }) => error === index && (isHandler || agrees));
}

/** Whether the function that `use` stands for runs whenever something has failed, and only then. */
export function handlesEveryFailure(use: ts.Expression): boolean {
  return rowsAt(use).some(({ isHandler }) => isHandler);
}

export function isListening(callee: ts.Expression): boolean {
  return listening.test(nameOf(callee));
}

/** Express tells its error handlers by their four parameters. */
export function isExpressHandler({ parameters }: FunctionNode): boolean {
  const names = parameters.map(({ name }) => keyOf(name)).join();
  return /^_?(e|err|error),_*req(uest)?,_*res(ponse)?,_*(next)?$/.test(names);
}
