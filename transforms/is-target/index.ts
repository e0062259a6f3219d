import { sharedError } from "../../src/code-index/checks/comparisons.js";
import { isSentinel } from "../../src/code-index/constructions/sentinels.js";
import { definitionOf, runtimeCallName } from "../../src/code-index/definitions.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { isString } from "../../src/code-index/types/inference.js";
import { call, type Edit, spanOf } from "../../src/edits/edit.js";
import type { Outcome, Transform } from "../../src/edits/site.js";
import { isClass } from "../../src/facts/reading.js";
import { termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { hasComment, nameOf } from "../../src/syntax/nodes.js";
import { globalName } from "../../src/syntax/scope.js";
import { replaceTest } from "../as/binding.js";

/** Finds `is` with its arguments swapped, or with a class or a string to look for. */
export const isTarget: Transform = {
  find: (landmarks) =>
    landmarks.flatMap(
      (node) =>
        (ts.isCallExpression(node) &&
          node.arguments.length === 2 &&
          runtimeCallName(termOf(node)) === "is" &&
          findingAt(node)) ||
        [],
    ),
};

function findingAt(node: ts.CallExpression): Outcome | undefined {
  const [error, target] = [node.arguments[0]!, node.arguments[1]!];
  const found = (message: string, edits?: Edit[]): Outcome => ({
    node,
    problem: { message, related: [] },
    edits: hasComment(node) ? undefined : edits,
  });
  const isShared = (value: ts.Expression): boolean =>
    isSentinel(termOf(value)) || sharedError(termOf(value)) !== undefined;
  if (isShared(error) && !isShared(target) && isError(termOf(target)))
    return found("The arguments of `is` are swapped: the error comes first.", [
      { start: error.getStart(), end: target.end, parts: [spanOf(target), ", ", spanOf(error)] },
    ]);
  if (isString(termOf(target)))
    return found("`is` does not search messages for a string. Declare a sentinel with `text: true`.");
  const definition = definitionOf(termOf(target));
  const isMade = definition
    ? isClass(definition)
    : (/^[A-Z]\w*(Error|Exception)$/.test(nameOf(target)) && !/^Err[A-Z]/.test(nameOf(target))) ||
      globalName(target) === "Error";
  return isMade
    ? found("`is` looks for one error, and is given a class. `as` looks for an instance.", [
        replaceTest(node, call("as", [spanOf(error)], [spanOf(target)])),
      ])
    : undefined;
}
