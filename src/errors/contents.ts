// What the errors that reach a handler hold beyond their message.

import { isInert } from "../code-index/effects.js";
import { Kind, ts } from "../syntax/compiler.js";
import { bare, isBinary, isInvocation } from "../syntax/nodes.js";
import { globalName, isCatchBinding, isReassigned } from "../syntax/scope.js";
import { variableBehind } from "./checks/aliases.js";
import { callsBehind, packageBehind } from "./library-calls.js";
import { rejectedPromise } from "./origins/handlers.js";

/** The `catch` clause or the callback that a variable gets its error from. */
export function handlerOf(error: ts.Expression): ts.Node | undefined {
  const variable = variableBehind(error);
  const isCaught = variable && (isCatchBinding(variable) || ts.isParameter(variable));
  return isCaught && !isReassigned(variable) ? variable.parent : undefined;
}

/** The code whose failures a handler gets. */
export function guardedBy(handler: ts.Node | undefined): ts.Node | undefined {
  if (handler && ts.isCatchClause(handler)) return handler.parent.tryBlock;
  return handler && ts.isExpression(handler) ? rejectedPromise(handler) : undefined;
}

/** Functions of the language whose errors have a name, a message and a stack, and no more. */
const plainFailing = ["JSON.parse", "BigInt", "RegExp", "decodeURI", "decodeURIComponent"];

/** Whether only errors with nothing to hide can arrive at a handler, so that a link needs no `seal`. */
export function holdsNothingMore(handler: ts.Node | undefined): boolean {
  const failsPlainly = (node: ts.Expression | undefined): boolean => {
    if (!node) return true;
    const value = bare(node);
    if (isBinary(value, Kind.EqualsToken)) return ts.isIdentifier(value.left) && failsPlainly(value.right);
    if (!isInvocation(value)) return isInert(value);
    const [input, ...others] = value.arguments ?? [];
    return (
      plainFailing.includes(globalName(value.expression) ?? "") && others.length === 0 && failsPlainly(input)
    );
  };
  const code = guardedBy(handler);
  return (
    code !== undefined &&
    ts.isBlock(code) &&
    code.statements.every((each) =>
      ts.isVariableStatement(each)
        ? each.declarationList.declarations.every(({ initializer }) => failsPlainly(initializer))
        : (ts.isReturnStatement(each) || ts.isExpressionStatement(each)) && failsPlainly(each.expression),
    )
  );
}

/** Packages whose errors hold the request, the query or the command that failed. */
const tellingPackages = new Set(
  `axios @nestjs/axios got ky superagent ofetch request @octokit/rest octokit stripe openai
  pg postgres mysql mysql2 mssql knex sequelize typeorm drizzle-orm mongodb mongoose ioredis
  child_process execa zx`.split(/\s+/),
);

/** Whether an error that holds a request, a query or a command is known to arrive at a handler. */
export function holdsRequest(handler: ts.Node | undefined): boolean {
  return callsBehind(guardedBy(handler)).some(
    ({ expression: callee }) =>
      tellingPackages.has(packageBehind(callee) ?? "") || globalName(callee) === "URL",
  );
}
