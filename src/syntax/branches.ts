import { Kind, ts } from "./compiler.js";
import { exits } from "./flow.js";
import {
  accessOn,
  contains,
  dressed,
  enclosingFunction,
  findAll,
  isBinary,
  isNot,
  rootOf,
  siblingsOf,
} from "./nodes.js";
import { bindingOf, referencesTo, sameValue } from "./scope.js";

/** What code that runs after a test knows about it. */
export type Outcome = "passed" | "may have passed" | "failed";

export interface Branches {
  regions: { nodes: readonly ts.Node[]; outcome: Outcome }[];
  /** The outermost expression that the test is a logical part of. */
  condition: ts.Expression;
}

/** The code that depends on a test, as the compiler's narrowing sees it. A `negated` test passes by being false. */
export function branchesOf(test: ts.Expression, negated = false): Branches {
  const regions: Branches["regions"] = [];
  const add = (outcome: Outcome, ...nodes: (ts.Node | undefined)[]): void =>
    void regions.push({ outcome, nodes: nodes.filter((node) => node !== undefined) });
  let whenTrue: Outcome = negated ? "failed" : "passed";
  let whenFalse: Outcome = negated ? "passed" : "failed";
  const weaken = (outcome: Outcome): Outcome => (outcome === "passed" ? "may have passed" : outcome);

  let condition = dressed(test);
  for (; ; condition = dressed(condition.parent as ts.Expression)) {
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
    add(chain === parent ? after : weaken(after), ...following(chain));
  } else if (ts.isWhileStatement(parent) || ts.isForStatement(parent) || ts.isDoStatement(parent)) {
    add(
      ts.isDoStatement(parent) ? weaken(whenTrue) : whenTrue,
      parent.statement,
      ts.isForStatement(parent) ? parent.incrementor : undefined,
    );
    add(weaken(whenFalse), ...following(parent));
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
    if (statement) add("may have passed", ...following(statement));
  }
  return { regions, condition };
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
export function usesIn({ regions }: Branches, value: ts.Expression, ...outcomes: Outcome[]): ts.Expression[] {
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
