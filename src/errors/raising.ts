// The ways to hand on a failure without `throw`.

import { calleeOf } from "../code-index/types/inference.js";
import { weakMemo } from "../collections/memo.js";
import { ts } from "../syntax/compiler.js";
import { executorRole } from "../syntax/flow.js";
import { keyOf, nameOf, passedTo, pathOf, withCasts } from "../syntax/nodes.js";
import { globalName } from "../syntax/scope.js";

/** Callees whose first argument is a failure. Most have common names, so the whole path has to fit. */
const channelName = /^(cb|callback|done|next|destroy|error|abort)$/;
const channelPath =
  /^(cb|callback|done|next)$|\.destroy$|(^|\.)(observer|subscriber|subject\$?|controller)\.(error|abort)$/i;

const makesPromises = weakMemo(({ text }: ts.SourceFile) => text.includes("new Promise"));

/** Whether a value is thrown, rejected, emitted as an "error", or handed to a callback as its failure. */
export function isHandedOn(value: ts.Expression): boolean {
  const { parent } = withCasts(value);
  if (ts.isConditionalExpression(parent) && parent.condition !== withCasts(value)) return isHandedOn(parent);
  if (ts.isThrowStatement(parent)) return true;
  const passed = passedTo(value);
  if (!passed || passed.index > 1) return false;
  const { call, index } = passed;
  const { expression: callee } = call;
  const name = nameOf(callee);
  if (index === 1) return name === "emit" && keyOf(call.arguments?.[0]) === "error";
  if (name === "assign") return globalName(callee) === "Object.assign" && isHandedOn(call);
  if (channelName.test(name)) return channelPath.test(pathOf(callee) ?? "");
  return (
    name === "reject" ||
    (ts.isIdentifier(callee) && makesPromises(callee.getSourceFile()) && executorRole(callee) === "reject")
  );
}

/** Methods of frameworks that make an error of a text and throw it: Koa's, and Rollup's, oclif's and commander's. */
const throwingMethod = /^(ctx|context|this)\.(throw|assert)$|^(this|program|command|cmd)\.error$/;

export function throwsText({ expression: callee }: ts.CallExpression): boolean {
  return (
    /^(throw|assert|error)$/.test(nameOf(callee)) &&
    throwingMethod.test(pathOf(callee) ?? "") &&
    !calleeOf(callee)
  );
}
