import { controlledBy, switchOn } from "../../src/code-index/checks/branches.js";
import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { isAnswerOfPredicate } from "../../src/code-index/checks/needs.js";
import { replace, spanOf } from "../../src/edits/edit.js";
import type { Outcome } from "../../src/edits/site.js";
import { isNullish } from "../../src/facts/reading.js";
import { nodeOf } from "../../src/module/module.js";
import { dependenceOnOuter, narrowedUses, nodeOfCheck, obstacleIn } from "../outer-branches.js";
import { switchOnTests } from "./switches.js";
import { callOfIs } from "./tests.js";

/** `e === NotReady`, where that is one error which all throw, and a `switch` over such errors. */
export function convertIdentity(check: OuterCheck): Outcome {
  const { test, error, targets, negated } = check;
  const node = nodeOfCheck(check);
  const obstacle = obstacleIn(node);
  if (obstacle) return { node, reason: obstacle };
  // `is` takes `null` and `undefined` for the same.
  if (targets.some(isNullish) || isAnswerOfPredicate(test)) return { node, reason: "narrowing" };
  const control = controlledBy(test, negated);
  const dependence = dependenceOnOuter(control, error);
  if (dependence) return { node, ...dependence };
  if (narrowedUses(control.passed, error).length > 0) return { node, reason: "narrowing" };
  const parts = targets.map((target) => [spanOf(nodeOf(target))]);
  const head = switchOn(test);
  const edits = head
    ? switchOnTests(head, error, parts)
    : [replace(node, negated ? "!" : "", ...callOfIs(error, parts[0]!))];
  return { node, edits };
}
