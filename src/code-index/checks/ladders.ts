// Several tests of one error, of which the first to pass wins.
import {
  conditionAround,
  isCondition,
  isUnary,
  rootOf,
  statementOf,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Code, Term } from "../../facts/terms.js";
import { isInnerField, readsError, variableBehind } from "./aliases.js";
import { termsRunIn } from "./branches.js";
import { comparisonAt, type OuterCheck } from "./comparisons.js";
import { isShapeTest, type Question, questionsIn } from "./condition.js";
import { conditionOf } from "./read-condition.js";

export function isInLadder(test: Term, error: Term): boolean {
  const { parent: rung, file } = conditionAround(test);
  const root = variableOf(rootOf(error));
  if (!rung || !root) return false;
  const variables = new Set([root, ...termsIn(test).flatMap((term) => variableOf(term) ?? [])]);
  const testsError = (other: Term | undefined): boolean => {
    const condition = isUnary(other, "if")
      ? other.operand
      : other?.kind === "choice"
        ? other.test
        : undefined;
    return condition !== undefined && termsIn(condition).some((term) => variables.has(variableOf(term)!));
  };
  if (rung.kind === "choice")
    return testsError(rung.whenFalse) || (rung.parent?.kind === "choice" && testsError(rung.parent));
  if (!isUnary(rung, "if")) return false;
  /** The `if` that has just failed when a statement runs. */
  const failedBefore = ({ guard, first }: Term): Term | undefined => {
    const head = guard?.holds === false ? guard.test.parent : undefined;
    return isUnary(head, "if") && file.forks.get(head)!.middle === first ? head : undefined;
  };
  const start = file.terms[file.forks.get(rung)!.middle];
  const next = start && statementOf(start);
  return (
    testsError(failedBefore(rung)) || (isUnary(next, "if") && failedBefore(next) === rung && testsError(next))
  );
}

/** Names the ladder that a check is a rung of. */
export function ladderOf({ test, error }: Pick<OuterCheck, "test" | "error">): number | undefined {
  return isInLadder(test, error) ? variableBehind(error)?.id : undefined;
}

/** The whole conditions, and the `switch`es, by which some code decides on an error. */
export function testsIn(code: readonly Code[], error: Term): Term[] {
  const decides = (term: Term): boolean =>
    term.kind === "switch" || isCondition(term) || comparisonAt(term) !== undefined;
  const tests = new Set(code.flatMap(termsRunIn).filter((term) => readsError(term, error) && decides(term)));
  return [...tests].filter(({ parent }) => !tests.has(parent!));
}

/** The kinds of error that some code looks for. */
export function laterQuestions(code: readonly Code[], error: Term): Question[] {
  return testsIn(code, error)
    .flatMap((test) => questionsIn(conditionOf(test, error)))
    .map((each): Question =>
      "field" in each && isInnerField(each.field) ? { kind: "unknown" } : { ...each, negated: false },
    )
    .filter((each) => each.kind !== "unrelated" && !isShapeTest(each));
}
