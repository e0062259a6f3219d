import type { Finding, Transform } from "../../src/edits/site.js";
import { isNodeOfTree } from "../../src/errors/checks/aliases.js";
import type { OuterCheck } from "../../src/errors/checks/comparisons.js";
import { suggestsError } from "../../src/errors/origins/verdict.js";
import { isSentinel } from "../../src/errors/sentinels.js";
import { ts } from "../../src/syntax/compiler.js";
import { equalOperators, isBinary, unequalOperators } from "../../src/syntax/nodes.js";
import { convertIdentity } from "../is/identity.js";

/** Finds `e === ErrEmpty`, and a `switch` whose cases are sentinels. */
export const sentinelComparison: Transform = {
  mayHoldSite: (text) =>
    /([=!]== ?|\bcase )[\w$.]*\b(Err|err|ERR_)[A-Z\d]|\bErr\w+ ?[=!]==?|\bsentinel\(/.test(text),
  find: (landmarks) => landmarks.flatMap((node) => findingAt(node) ?? []),
};

function findingAt(node: ts.Node): Finding | undefined {
  const check = comparisonsAt(node).find(
    ({ error, targets }) => suggestsError(error) && targets.some(isSentinel),
  );
  // An `is` method is handed the sentinel itself, and so is code that walks the tree.
  if (!check || isSentinel(check.error) || isNodeOfTree(check.error)) return undefined;
  const message = `${ts.isSwitchStatement(node) ? "`switch`" : "This comparison"} matches only the sentinel itself, and no error that is linked to it.`;
  return { node: check.node, edits: convertIdentity(check).edits, problem: { message, related: [] } };
}

function comparisonsAt(node: ts.Node): OuterCheck[] {
  if (ts.isSwitchStatement(node)) {
    const targets = node.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression);
    return [{ kind: "identity", node: node.expression, error: node.expression, targets }];
  }
  if (!isBinary(node, ...equalOperators, ...unequalOperators)) return [];
  const common = {
    kind: "identity",
    node,
    negated: unequalOperators.includes(node.operatorToken.kind),
  } as const;
  return [
    { ...common, error: node.left, targets: [node.right] },
    { ...common, error: node.right, targets: [node.left] },
  ];
}
