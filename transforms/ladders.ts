import { branchesOf } from "../src/syntax/branches.js";
import { ts } from "../src/syntax/compiler.js";
import { exits } from "../src/syntax/flow.js";
import { findAll, rootOf, siblingsOf } from "../src/syntax/nodes.js";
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
