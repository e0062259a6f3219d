import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { call, replace, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { Outcome } from "../../src/edits/site.js";
import { nodeOf } from "../../src/module/module.js";
import { controlledBy } from "../../src/syntax/branches.js";
import { ts } from "../../src/syntax/compiler.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import { hasComment, isNullish } from "../../src/syntax/nodes.js";
import { nodeOfCheck } from "../ladders.js";
import { dependenceOnOuter, isAnswerOfPredicate, isKeptWhole, usesAmong } from "../outer-branches.js";
import { controlOfSwitch, switchOnTests } from "./switches.js";

/** `e === NotReady`, where that is one error which all throw, and a `switch` over such errors. */
export function convertIdentity(check: OuterCheck): Outcome {
  const { error, targets, negated } = check;
  const node = nodeOfCheck(check);
  const statement = ts.isSwitchStatement(node.parent) ? node.parent : undefined;
  const obstacle = hasComment(node) ? "comment-inside" : suppressionAt(node);
  if (obstacle) return { node, reason: obstacle };
  // `is` takes `null` and `undefined` for the same.
  if (targets.map(nodeOf).some(isNullish) || isAnswerOfPredicate(node)) return { node, reason: "narrowing" };
  const control = statement ? controlOfSwitch(statement) : controlledBy(node, negated);
  const dependence = dependenceOnOuter(control, nodeOf(error));
  if (dependence) return { node, ...dependence };
  if (usesAmong(control.passed, nodeOf(error)).some((use) => !isKeptWhole(use)))
    return { node, reason: "narrowing" };
  const parts = targets.map((target) => [spanOf(nodeOf(target))]);
  const edits = statement
    ? switchOnTests(statement, nodeOf(error), parts)
    : [replace(node, negated ? "!" : "", ...call("is", errorArgument(nodeOf(error)), parts[0]!))];
  return { node, edits };
}
