import { Kind, ts } from "./compiler.js";
import { exits } from "./flow.js";
import {
  accessOn,
  contains,
  enclosingFunction,
  findAll,
  isBinary,
  isNot,
  rootOf,
  siblingsOf,
  withCasts,
} from "./nodes.js";
import { bindingOf, referencesTo, sameValue } from "./scope.js";

/** What code that runs after a test knows about it. */
export type Verdict = "passed" | "may have passed" | "failed";

export interface Branches {
  /** A shared region runs whatever the test gave. */
  regions: { nodes: readonly ts.Node[]; outcome: Verdict; isShared?: boolean }[];
  /** The outermost expression that the test is a logical part of. */
  condition: ts.Expression;
}

/** The code that depends on a test, as the compiler's narrowing sees it. A `negated` test passes by being false. */
export function branchesOf(test: ts.Expression, negated = false): Branches {
  const regions: Branches["regions"] = [];
  const add = (outcome: Verdict, ...nodes: (ts.Node | undefined)[]): void =>
    void regions.push({ outcome, nodes: nodes.filter((node) => node !== undefined) });
  let whenTrue: Verdict = negated ? "failed" : "passed";
  let whenFalse: Verdict = negated ? "passed" : "failed";
  const weaken = (outcome: Verdict): Verdict => (outcome === "passed" ? "may have passed" : outcome);

  let condition = withCasts(test);
  for (; ; condition = withCasts(condition.parent as ts.Expression)) {
    const { parent } = condition;
    if (isNot(parent)) [whenTrue, whenFalse] = [whenFalse, whenTrue];
    else if (isBinary(parent, Kind.AmpersandAmpersandToken)) {
      if (parent.left === condition) add(whenTrue, parent.right);
      whenFalse = weaken(whenFalse);
    } else if (isBinary(parent, Kind.BarBarToken)) {
      if (parent.left === condition) add(whenFalse, parent.right);
      whenTrue = weaken(whenTrue);
    } else break;
  }

  const { parent } = condition;
  if (ts.isConditionalExpression(parent) && parent.condition === condition) {
    add(whenTrue, parent.whenTrue);
    add(whenFalse, parent.whenFalse);
  } else if (ts.isIfStatement(parent)) {
    add(whenTrue, parent.thenStatement);
    add(whenFalse, parent.elseStatement);
    let chain = parent;
    while (ts.isIfStatement(chain.parent)) chain = chain.parent;
    const certain = exits(parent.thenStatement)
      ? whenFalse
      : exits(parent.elseStatement)
        ? whenTrue
        : undefined;
    // A branch may also end in a call that never returns.
    const after = certain ?? weaken(whenFalse);
    regions.push({
      outcome: chain === parent ? after : weaken(after),
      nodes: following(chain),
      isShared: !certain,
    });
  } else if (ts.isWhileStatement(parent) || ts.isForStatement(parent) || ts.isDoStatement(parent)) {
    add(
      ts.isDoStatement(parent) ? weaken(whenTrue) : whenTrue,
      parent.statement,
      ts.isForStatement(parent) ? parent.incrementor : undefined,
    );
    regions.push({ outcome: weaken(whenFalse), nodes: following(parent), isShared: true });
  } else if (ts.isCaseClause(parent)) {
    add(
      "may have passed",
      ...parent.statements,
      ...parent.parent.clauses.filter((clause) => clause.pos >= parent.end && fallsInto(parent, clause)),
    );
  } else if (
    !ts.isExpressionStatement(parent) &&
    !ts.isReturnStatement(parent) &&
    !ts.isArrowFunction(parent)
  ) {
    // The result is stored or asserted, and any later code may act on it.
    const statement = ts.findAncestor(parent, (node) => siblingsOf(node) !== undefined);
    if (statement) regions.push({ outcome: "may have passed", nodes: following(statement), isShared: true });
  }
  return { regions, condition };
}

/** The code that a test lets run, and the code that runs without it. A stored result is followed to its uses. */
export function controlledBy(
  test: ts.Expression,
  negated = false,
): Record<"passed" | "otherwise", ts.Node[]> {
  const { regions, condition } = branchesOf(test, negated);
  const { parent } = condition;
  const variable =
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? bindingOf(parent.name) : undefined;
  let isFlipped = negated;
  for (let node: ts.Node = test; node !== parent; node = node.parent)
    if (node !== test && isNot(node)) isFlipped = !isFlipped;
  const stored = (variable ? referencesTo(variable) : [])
    .filter((use) => use.pos >= parent.end)
    .map((use) => controlledBy(use, isFlipped));
  const isPassed = ({ outcome, isShared }: Branches["regions"][number]): boolean =>
    outcome !== "failed" && !isShared;
  const others = regions.filter((region) => !isPassed(region) && !(variable && region.isShared));
  return {
    passed: [
      ...regions.filter(isPassed).flatMap(({ nodes }) => nodes),
      ...stored.flatMap(({ passed }) => passed),
    ],
    otherwise: [...others.flatMap(({ nodes }) => nodes), ...stored.flatMap(({ otherwise }) => otherwise)],
  };
}

function fallsInto(from: ts.CaseClause, to: ts.CaseOrDefaultClause): boolean {
  return from.parent.clauses.every(
    (clause) => clause.pos < from.pos || clause.pos >= to.pos || !exits(clause.statements.at(-1)),
  );
}

function following(statement: ts.Node): ts.Statement[] {
  return siblingsOf(statement)?.filter((each) => each.pos >= statement.end) ?? [];
}

/** The places where code with the given knowledge uses `value`. */
export function usesIn({ regions }: Branches, value: ts.Expression, ...outcomes: Verdict[]): ts.Expression[] {
  const nodes = regions.filter(({ outcome }) => outcomes.includes(outcome)).flatMap((region) => region.nodes);
  const root = rootOf(value);
  const binding = bindingOf(root);
  const roots: ts.Expression[] = binding
    ? referencesTo(binding)
    : findAll(
        enclosingFunction(value) ?? value.getSourceFile(),
        (node): node is ts.Expression => node.kind === root.kind,
      );
  return roots.flatMap((start) => {
    if (start.pos < value.end || !nodes.some((node) => contains(node, start))) return [];
    let use: ts.Expression | undefined = start;
    while (use && !sameValue(use, value)) use = accessOn(use)?.node;
    return use ?? [];
  });
}
