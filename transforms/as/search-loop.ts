import { hasNotEnded, steppedField } from "../../src/code-index/checks/cause-walk.js";
import { isErrorClass } from "../../src/code-index/constructions/construction.js";
import { verdictOf } from "../../src/code-index/origins/verdict.js";
import { termOf, variableFor } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import {
  contains,
  findAll,
  findOwn,
  hasComment,
  isBinary,
  isWritten,
  siblingsOf,
  statementsIn,
} from "../../src/syntax/nodes.js";
import { bindingOf, referencesTo } from "../../src/syntax/scope.js";

/** A loop that does nothing but look for the first cause of one class, and act on it. */
export interface SearchLoop {
  /** The loop's statements, from the cursor's declaration on. */
  first: ts.Statement;
  last: ts.Statement;
  /** Where the search starts. */
  start: ts.Expression;
  /** What is done with the error, without the `break`. */
  body: readonly ts.Statement[];
  braced: boolean;
  /** The cursor's occurrences in `body`. */
  uses: ts.Expression[];
}

/** The search loop whose test is `test`. */
export function searchLoopAround(test: ts.BinaryExpression): SearchLoop | undefined {
  const cursor = bindingOf(test.left);
  const branch = test.parent;
  if (
    !cursor ||
    !ts.isVariableDeclaration(cursor) ||
    !cursor.initializer ||
    !ts.isIfStatement(branch) ||
    branch.elseStatement
  )
    return undefined;
  const loop = ts.isBlock(branch.parent) ? branch.parent.parent : branch.parent;
  if (
    (!ts.isWhileStatement(loop) && !ts.isForStatement(loop)) ||
    !siblingsOf(loop) ||
    ts.isCaseOrDefaultClause(loop.parent)
  )
    return undefined;

  const [head, ...rest] = statementsIn(loop.statement);
  const steps = [
    ...rest.map((each) => (ts.isExpressionStatement(each) ? each.expression : undefined)),
    ...(ts.isForStatement(loop) && loop.incrementor ? [loop.incrementor] : []),
  ];
  const [step] = steps;
  if (head !== branch || steps.length !== 1 || !step || !isBinary(step, Kind.EqualsToken)) return undefined;
  if (bindingOf(step.left) !== cursor || steppedField(termOf(step.right), variableFor(cursor)) !== "cause")
    return undefined;
  if (verdictOf(termOf(cursor.initializer)) === "other" && !isErrorClass(termOf(test.right)))
    return undefined;
  const condition = ts.isForStatement(loop) ? loop.condition : loop.expression;
  if (!condition || !hasNotEnded(termOf(condition), variableFor(cursor))) return undefined;

  const list = cursor.parent;
  if (!ts.isVariableDeclarationList(list) || list.declarations.length > 1) return undefined;
  const first = list.parent;
  const adjacent =
    ts.isVariableStatement(first) && first.end === loop.pos && !(ts.isForStatement(loop) && loop.initializer);
  if ((first !== loop && !adjacent) || !referencesTo(cursor).every((use) => contains(loop, use)))
    return undefined;
  const { text } = loop.getSourceFile();
  if (
    hasComment(first) ||
    hasComment(loop) ||
    (adjacent && text.slice(first.end, loop.getStart()).trim() !== "")
  )
    return undefined;

  const statements = statementsIn(branch.thenStatement);
  const end = statements.at(-1);
  const breaks = end !== undefined && ts.isBreakStatement(end) && !end.label;
  const body = breaks ? statements.slice(0, -1) : statements;
  const leaves = breaks || (end !== undefined && (ts.isReturnStatement(end) || ts.isThrowStatement(end)));
  const jumps = body.some((statement) => findOwn(statement, ts.isBreakOrContinueStatement).length > 0);
  const uses = referencesTo(cursor).filter((use) => contains(branch.thenStatement, use));
  const searchesAgain = findAll(branch.thenStatement, ts.isBinaryExpression).some((each) =>
    isBinary(each, Kind.InstanceOfKeyword),
  );
  if (!leaves || jumps || searchesAgain || body.length === 0 || uses.some(isWritten)) return undefined;
  return {
    first: first as ts.Statement,
    last: loop,
    start: cursor.initializer,
    body,
    braced: ts.isBlock(branch.thenStatement),
    uses,
  };
}
