import { call, type Edit, type Part, replace } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { Outcome } from "../../src/edits/site.js";
import { type controlledBy, usesIn } from "../../src/syntax/branches.js";
import { ts } from "../../src/syntax/compiler.js";
import { siblingsOf } from "../../src/syntax/nodes.js";
import { ladderNote } from "../ladders.js";
import { behindOuterTest, isBehindOuterTest } from "../outer-branches.js";
import type { Check } from "./checks.js";
import { guardFor, isTakenApart, needsValue } from "./narrowing.js";
import { readCheck } from "./reading.js";
import { dependenceOfBranch } from "./tests.js";

/** `switch (e.message)` becomes `switch (true)`, which keeps the order of the cases and any falling through. */
export function convertSwitch(
  statement: ts.SwitchStatement,
  check: Check,
  widen: boolean,
): Outcome | undefined {
  const { node, needles } = check;
  const reading = readCheck(check, widen);
  if (reading === undefined) return undefined;
  if (typeof reading === "string") return { node, reason: reading };
  const { subject, predicates } = reading;
  const inCases = usesIn(
    { regions: [{ nodes: [statement.caseBlock], outcome: "passed" }], condition: node },
    node,
    "passed",
  );
  if (inCases.some((use) => needsValue(use) || isTakenApart(use)) || guardFor(check, subject))
    return { node, reason: "narrowing" };
  const dependence = dependenceOfBranch(check, controlOfSwitch(statement), subject.error);
  if (dependence) return { node, ...dependence };
  if (check.field && isBehindOuterTest(node, subject.error)) return { node, ...behindOuterTest };
  const edits = switchOnTests(
    statement,
    subject.error,
    predicates.map((sentinel) => [{ sentinel }]),
  );
  return { node, edits, predicates, detail: widen && needles.length > 1 ? ladderNote : undefined };
}

export function controlOfSwitch(statement: ts.SwitchStatement): ReturnType<typeof controlledBy> {
  const { clauses } = statement.caseBlock;
  const after = siblingsOf(statement)?.filter(({ pos }) => pos >= statement.end) ?? [];
  return {
    passed: clauses.filter(ts.isCaseClause),
    otherwise: [...clauses.filter(ts.isDefaultClause), ...after],
  };
}

/** Has each case ask `is` for its target. */
export function switchOnTests(
  statement: ts.SwitchStatement,
  error: ts.Expression,
  targets: Part[][],
): Edit[] {
  const cases = statement.caseBlock.clauses.filter(ts.isCaseClause);
  return [
    replace(statement.expression, "true"),
    ...cases.map(({ expression }, at) =>
      replace(expression, ...call("is", errorArgument(error), targets[at]!)),
    ),
  ];
}
