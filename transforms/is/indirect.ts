// Code that decides by a message without a check of its own. It can only be reported.

import { constantText } from "../../src/code-index/constants.js";
import { constructionOf } from "../../src/code-index/constructions/construction.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import type { Outcome } from "../../src/edits/site.js";
import { bindingFor, nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { isCondition } from "../../src/syntax/flow.js";
import { findAll, isBinary, isWritten, methodCallOf, nameOf, withCasts } from "../../src/syntax/nodes.js";
import { bindingOf, constantValue } from "../../src/syntax/scope.js";
import { type Check, checksAt } from "./checks.js";
import { subjectOf } from "./subject.js";

export function reportIndirect(node: ts.Node): Outcome | undefined {
  const key = ts.isElementAccessExpression(node)
    ? node.argumentExpression
    : isBinary(node, Kind.InKeyword)
      ? node.left
      : undefined;
  if (key)
    return isMessage(key) && !isWritten(node as ts.Expression) && !isTally(node)
      ? { node, reason: "message-lookup" }
      : undefined;
  if (!ts.isCallExpression(node)) return undefined;
  const index = node.arguments.findIndex(isMessage);
  if (index < 0) return undefined;
  if (/^(get|hasOwn|hasOwnProperty)$/.test(nameOf(node.expression)))
    return isTally(node) ? undefined : { node, reason: "message-lookup" };
  return searchesArgument(node, index) ? { node, reason: "text-passed" } : undefined;
}

function isMessage(node: ts.Expression): boolean {
  const subject =
    node.end - node.pos < 200 && /message|msg|text/i.test(node.getText()) ? subjectOf(node) : undefined;
  return subject !== undefined && isError(termOf(subject.error));
}

/** A table that the same statement fills counts messages, and tells none apart. */
function isTally(node: ts.Node): boolean {
  const fills = (each: ts.Node): boolean | "quit" =>
    ts.isStatement(each)
      ? "quit"
      : (isBinary(each, Kind.EqualsToken) && ts.isElementAccessExpression(each.left)) ||
        (ts.isCallExpression(each) && nameOf(each.expression) === "set");
  return ts.findAncestor(node.parent, fills) !== undefined;
}

function searchesArgument(call: ts.CallExpression, index: number): boolean {
  const isUsed = !ts.isExpressionStatement(withCasts(call).parent);
  const callee = isUsed && !constructionOf(termOf(call)) ? calleeOf(termOf(call.expression)) : undefined;
  const parameter = callee?.hasBody ? callee.parameters[index] : undefined;
  // Of a function that can't be read, the name has to tell.
  if (!callee || !parameter)
    return (
      isCondition(call) &&
      /^(is|has|matches)(?!String|Empty|Nil|Defined|Array|Object)[A-Z]/.test(nameOf(call.expression))
    );
  const isMadeFrom = (text: ts.Expression): boolean => {
    const method = methodCallOf(text);
    const binding = bindingOf(text);
    const held = method?.object ?? constantValue(binding);
    return (
      binding === bindingFor(parameter) || (held !== undefined && held.end <= text.end && isMadeFrom(held))
    );
  };
  const isSearch = (check: Check): boolean =>
    isMadeFrom(check.text) &&
    !check.usesMatch &&
    check.needles.some((needle) => constantText(termOf(needle)) !== "");
  return (
    findAll(nodeOf(callee), ts.isExpression).flatMap(checksAt).some(isSearch) ||
    findAll(nodeOf(callee), ts.isSwitchStatement).some(({ expression }) => isMadeFrom(expression))
  );
}
