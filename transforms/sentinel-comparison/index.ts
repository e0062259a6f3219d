import { isNodeOfTree } from "../../src/code-index/checks/aliases.js";
import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { isSentinel } from "../../src/code-index/constructions/sentinels.js";
import { mayBeError } from "../../src/code-index/origins/verdict.js";
import type { Outcome, Transform } from "../../src/edits/site.js";
import { isBinary, nameOf } from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { termOf } from "../../src/module/module.js";
import { convertIdentity } from "../is/identity.js";
import { nodeOfCheck } from "../outer-branches.js";

/** Finds `e === ErrEmpty`, and a `switch` whose cases are sentinels. */
export const sentinelComparison: Transform = {
  find: (landmarks) => landmarks.flatMap((node) => findingAt(termOf(node)) ?? []),
};

function findingAt(test: Term): Outcome | undefined {
  const check = comparisonsAt(test).find(
    ({ error, targets }) =>
      targets.some((each) => nameOf(each) !== "") && mayBeError(error) && targets.some(isSentinel),
  );
  // An `is` method is handed the sentinel itself, and so is code that walks the tree.
  if (!check || isSentinel(check.error) || isNodeOfTree(check.error)) return undefined;
  const message = `${test.kind === "switch" ? "`switch`" : "This comparison"} matches only the sentinel itself, and no error that is linked to it.`;
  return { node: nodeOfCheck(check), edits: convertIdentity(check).edits, problem: { message, related: [] } };
}

function comparisonsAt(test: Term): OuterCheck[] {
  if (test.kind === "switch")
    return [{ kind: "identity", test: test.value, error: test.value, targets: test.cases }];
  if (!isBinary(test, "==", "===", "!=", "!==")) return [];
  const common = { kind: "identity", test, negated: test.operator.startsWith("!") } as const;
  return [
    { ...common, error: test.left, targets: [test.right] },
    { ...common, error: test.right, targets: [test.left] },
  ];
}
