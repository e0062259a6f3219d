import { controlledBy, usesIn } from "../../src/code-index/checks/branches.js";
import { isBehindOuterTest } from "../../src/code-index/checks/needs.js";
import { type Edit, type Part, replace } from "../../src/edits/edit.js";
import type { Outcome } from "../../src/edits/site.js";
import type { Switch, Term } from "../../src/facts/terms.js";
import { nodeOf } from "../../src/module/module.js";
import { withCasts } from "../../src/syntax/nodes.js";
import { behindOuterTest, ladderNote, nodeOfCheck } from "../outer-branches.js";
import type { Check } from "./check.js";
import { guardFor, isTakenApart, needsValue } from "./narrowing.js";
import { readCheck } from "./reading.js";
import { callOfIs, dependenceOfBranch } from "./tests.js";

/** `switch (e.message)` becomes `switch (true)`, which keeps the order of the cases and any falling through. */
export function convertSwitch(head: Switch, check: Check, widen: boolean): Outcome | undefined {
  const { test, needles } = check;
  const reading = readCheck(check, widen);
  if (reading === undefined) return undefined;
  const node = nodeOfCheck(check);
  if (typeof reading === "string") return { node, reason: reading };
  const { subject, predicates } = reading;
  const control = controlledBy(test);
  const inCases = usesIn([...control.passed, ...control.otherwise.slice(0, -1)], test);
  if (inCases.some((use) => needsValue(use) || isTakenApart(use)) || guardFor(check, subject))
    return { node, reason: "narrowing" };
  const dependence = dependenceOfBranch(check, subject.error);
  if (dependence) return { node, ...dependence };
  if (check.field && isBehindOuterTest(test, subject.error)) return { node, ...behindOuterTest };
  const edits = switchOnTests(
    head,
    subject.error,
    predicates.map((sentinel) => [{ sentinel }]),
  );
  return {
    node,
    tested: subject.error,
    edits,
    predicates,
    detail: widen && needles.length > 1 ? ladderNote : undefined,
  };
}

/** Has each case ask `is` for its target. */
export function switchOnTests({ value, cases }: Switch, error: Term, targets: Part[][]): Edit[] {
  return [
    replace(withCasts(nodeOf(value)), "true"),
    ...cases.map((each, at) => replace(withCasts(nodeOf(each)), ...callOfIs(error, targets[at]!))),
  ];
}
