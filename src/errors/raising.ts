// The ways to hand on a failure without `throw`.

import { ts } from "../syntax/compiler.js";
import { executorRole, isThrown } from "../syntax/flow.js";
import { dressed, keyOf, nameOf, passedTo, pathOf } from "../syntax/nodes.js";
import { globalName } from "../syntax/scope.js";
import { calleeOf } from "../types/inference.js";

/** Callees, by their path, and which of their arguments is the failure. */
const channels: [RegExp, number][] = [
  [/^(cb|callback|done|next)$/, 0],
  [/\.destroy$/, 0],
  [/(^|\.)(observer|subscriber|subject\$?|controller)\.(error|abort)$/i, 0],
];

/** Whether a value is thrown, rejected, emitted as an "error", or handed to a callback as its failure. */
export function isHandedOn(value: ts.Expression): boolean {
  const { parent } = dressed(value);
  if (ts.isConditionalExpression(parent) && parent.condition !== dressed(value)) return isHandedOn(parent);
  const passed = passedTo(value);
  if (!passed || isThrown(value)) return isThrown(value);
  const { call, index } = passed;
  const path = pathOf(call.expression) ?? "";
  if (index === 0 && globalName(call.expression) === "Object.assign") return isHandedOn(call);
  if (index === 1 && nameOf(call.expression) === "emit") return keyOf(call.arguments?.[0]) === "error";
  return (
    (index === 0 && executorRole(call.expression) === "reject") ||
    channels.some(([callee, at]) => at === index && callee.test(path))
  );
}

/** Methods of frameworks that make an error of a text and throw it: Koa's, and Rollup's, oclif's and commander's. */
const throwingMethod = /^(ctx|context|this)\.(throw|assert)$|^(this|program|command|cmd)\.error$/;

export function throwsText({ expression: callee }: ts.CallExpression): boolean {
  return throwingMethod.test(pathOf(callee) ?? "") && !calleeOf(callee);
}
