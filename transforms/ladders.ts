import { isInnerField, isSameError, readsError, variableBehind } from "../src/code-index/checks/aliases.js";
import { comparisonAt, type OuterCheck } from "../src/code-index/checks/comparisons.js";
import { isShapeTest, type Question, questionsIn } from "../src/code-index/checks/condition.js";
import { conditionOf, conditionOfCheck } from "../src/code-index/checks/read-condition.js";
import { nodeOf, termOf } from "../src/module/module.js";
import { branchesOf } from "../src/syntax/branches.js";
import { ts } from "../src/syntax/compiler.js";
import { exits, isCondition } from "../src/syntax/flow.js";
import { findAll, findOwn, rootOf, siblingsOf, withCasts } from "../src/syntax/nodes.js";
import { bindingOf } from "../src/syntax/scope.js";

/** Whether a test is one of several on the same error, of which the first to pass wins. */
export function isInLadder(test: ts.Expression, error: ts.Expression): boolean {
  const rung = branchesOf(test).condition.parent;
  const binding = bindingOf(rootOf(error));
  const testsError = (node: ts.Node | undefined): boolean => {
    const condition =
      node &&
      (ts.isIfStatement(node)
        ? node.expression
        : ts.isConditionalExpression(node)
          ? node.condition
          : undefined);
    if (!condition || !binding) return false;
    const names = new Set(findAll(test, ts.isIdentifier).map(bindingOf)).add(binding);
    return findAll(condition, ts.isIdentifier).some(
      (name) => bindingOf(name) !== undefined && names.has(bindingOf(name)),
    );
  };
  if (ts.isConditionalExpression(rung)) return testsError(rung.whenFalse) || testsError(rung.parent);
  if (!ts.isIfStatement(rung)) return false;
  if (testsError(rung.elseStatement) || (ts.isIfStatement(rung.parent) && testsError(rung.parent)))
    return true;
  const siblings = siblingsOf(rung) ?? [];
  const index = siblings.indexOf(rung);
  const previous = siblings[index - 1];
  if (previous && ts.isIfStatement(previous) && exits(previous.thenStatement) && testsError(previous))
    return true;
  return exits(rung.thenStatement) && testsError(siblings[index + 1]);
}

export const ladderNote =
  "This check now matches causes too, so it may take an error that a later branch took before.";

/** Names the ladder that a check is a rung of. */
export function ladderOf(check: OuterCheck): number | undefined {
  const { error } = check;
  const node = nodeOfCheck(check);
  return isInLadder(node, nodeOf(error)) ? variableBehind(error)?.id : undefined;
}

/** The whole conditions, and the `switch`es, by which some code decides on an error. */
export function testsIn(
  code: readonly ts.Node[],
  error: ts.Expression,
): (ts.Expression | ts.SwitchStatement)[] {
  const isTest = (node: ts.Node): node is ts.Expression | ts.SwitchStatement =>
    ts.isSwitchStatement(node)
      ? readsError(termOf(node), termOf(error))
      : ts.isExpression(node) &&
        (isCondition(node) || comparisonAt(termOf(node)) !== undefined) &&
        readsError(termOf(node), termOf(error));
  const tests = code.flatMap((each) => findOwn(each, isTest));
  return tests.filter((test) => !tests.includes(test.parent as ts.Expression));
}

/** The kinds of error that some code looks for. */
export function laterQuestions(code: readonly ts.Node[], error: ts.Expression): Question[] {
  return testsIn(code, error)
    .flatMap((test): Question[] => {
      if (!ts.isSwitchStatement(test)) return questionsIn(conditionOf(termOf(test), termOf(error)));
      const check = comparisonAt(termOf(test));
      if (check && isSameError(check.error, termOf(error))) return questionsIn(conditionOfCheck(check));
      return [{ kind: "unknown" }];
    })
    .map((each): Question =>
      "field" in each && isInnerField(each.field) ? { kind: "unknown" } : { ...each, negated: false },
    )
    .filter((each) => each.kind !== "unrelated" && !isShapeTest(each));
}

/** A check's node. That of a `switch` is the value that it goes by. */
export function nodeOfCheck({ test }: OuterCheck): ts.Expression {
  return test.parent?.kind === "switch" ? withCasts(nodeOf(test)) : nodeOf(test);
}
