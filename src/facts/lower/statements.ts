// Statements, and the tests that they decide.
import { Kind, ts } from "../../syntax/compiler.js";
import { exits } from "../../syntax/flow.js";
import { findOwn } from "../../syntax/nodes.js";
import type { Fork, Term } from "../terms.js";
import { add, type Builder, decide, loose, mark } from "./builder.js";
import { declaration, declarations, variable } from "./declarations.js";
import { expression, optional, unary } from "./expressions.js";
import { lowerExports, lowerImport, noteCommonJsExport } from "./modules.js";

export function statement(b: Builder, node: ts.Node | undefined): void {
  if (!node) return;
  const { guard } = b;
  const first = mark(b);
  switch (node.kind) {
    case Kind.ExpressionStatement:
      return noteCommonJsExport(b, node, expression(b, (node as ts.ExpressionStatement).expression));
    case Kind.VariableStatement:
      return declarations(b, (node as ts.VariableStatement).declarationList);
    case Kind.IfStatement:
      return ifStatement(b, node as ts.IfStatement);
    case Kind.SwitchStatement:
      return switchStatement(b, node as ts.SwitchStatement);
    case Kind.ReturnStatement:
      return result(b, node, (node as ts.ReturnStatement).expression);
    case Kind.ThrowStatement:
      return void unary(b, node, "throw", (node as ts.ThrowStatement).expression);
    case Kind.TryStatement:
      return tryStatement(b, node as ts.TryStatement);
    case Kind.ImportDeclaration:
    case Kind.ImportEqualsDeclaration:
      return lowerImport(b, node as ts.ImportDeclaration | ts.ImportEqualsDeclaration);
    case Kind.ExportDeclaration:
      return lowerExports(b, node as ts.ExportDeclaration);
    case Kind.ExportAssignment: {
      const { operand } = unary(b, node, "export", (node as ts.ExportAssignment).expression);
      if ((node as ts.ExportAssignment).isExportEquals) b.file.whole = operand;
      else b.file.exports.set("default", operand);
      return;
    }
  }
  if (ts.isDeclarationStatement(node)) return declaration(b, node);
  if (ts.isIterationStatement(node, false)) {
    loop(b, node);
    b.file.blocks.push([first, mark(b)]);
    add(b, node, { kind: "block", role: "loop" }, first);
  } else ts.forEachChild(node, (child) => (ts.isExpression(child) ? undefined : statement(b, child)));
  if (ts.isBlock(node)) b.file.blocks.push([first, mark(b)]);
  b.guard = guard;
}

/** A branch that exits leaves its test decided for the statements after it. */
function ifStatement(b: Builder, node: ts.IfStatement): void {
  const { guard } = b;
  const head = unary(b, undefined, "if", node.expression);
  const { operand: test, id } = head;
  decide(b, test, true);
  statement(b, node.thenStatement);
  const middle = mark(b);
  b.guard = guard;
  decide(b, test, false);
  statement(b, node.elseStatement);
  const exitsIf = exits(node.thenStatement) || (exits(node.elseStatement) ? false : undefined);
  const isInner = ts.isIfStatement(node.parent);
  b.file.forks.set(head, { start: id + 1, middle, end: mark(b), exitsIf, isInner });
  if (exitsIf) return;
  b.guard = guard;
  if (exitsIf === false) decide(b, test, true);
}

function switchStatement(b: Builder, node: ts.SwitchStatement): void {
  const { guard } = b;
  const { clauses } = node.caseBlock;
  const first = mark(b);
  const left = expression(b, node.expression);
  const values = clauses.map((clause) => optional(b, (clause as ts.CaseClause).expression));
  const head = add(
    b,
    node,
    { kind: "switch", value: left, cases: values.filter((each) => each !== undefined) },
    first,
  );
  const either = (tests: Term[]): Term =>
    tests.length === 0
      ? loose(b, { kind: "literal", value: false })
      : tests.reduce((all, right) => loose(b, { kind: "binary", operator: "||", left: all, right }));
  const cases = values.map((right) =>
    right && node.expression.kind !== Kind.TrueKeyword
      ? loose(b, { kind: "binary", operator: "===", left, right })
      : right,
  );
  const otherwise = (): Term =>
    loose(b, { kind: "unary", operator: "!", operand: either(cases.filter((each) => each !== undefined)) });
  const gone: Term[] = [];
  let entered: Term[] = [];
  let falling: Fork[] = [];
  clauses.forEach((clause, at) => {
    const start = mark(b);
    falling.push({ start, middle: start, end: start });
    b.file.forks.set(values[at] ?? head, falling.at(-1)!);
    entered.push(cases[at] ?? otherwise());
    if (clause.statements.length === 0) return;
    const test = either(entered);
    decide(b, test, true);
    for (const each of clause.statements) statement(b, each);
    b.file.blocks.push([start, mark(b)]);
    for (const fork of falling) fork.middle = fork.end = mark(b);
    b.guard = guard;
    if (!exits(clause.statements.at(-1))) return;
    if (findOwn(clause, ts.isBreakStatement).length === 0) gone.push(test);
    entered = [];
    falling = [];
  });
  for (const test of gone) decide(b, test, false);
}

function loop(b: Builder, node: ts.IterationStatement): void {
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const list = unary(
      b,
      undefined,
      ts.isForOfStatement(node) && node.awaitModifier ? "await of" : "of",
      node.expression,
    ).operand;
    const { initializer } = node;
    if (!ts.isVariableDeclarationList(initializer)) expression(b, initializer);
    else
      for (const each of initializer.declarations) {
        const declared = variable(b, each);
        if (ts.isForOfStatement(node)) declared.list = list;
        else declared.type = loose(b, { kind: "type", form: "string", name: undefined, parts: [] });
      }
  } else if (ts.isForStatement(node)) {
    const { initializer, condition, incrementor } = node;
    if (initializer && ts.isVariableDeclarationList(initializer)) declarations(b, initializer);
    else optional(b, initializer);
    if (condition) unary(b, undefined, "while", condition);
    optional(b, incrementor);
  } else unary(b, undefined, "while", (node as ts.WhileStatement).expression);
  statement(b, node.statement);
}

function tryStatement(b: Builder, { tryBlock, catchClause: clause, finallyBlock }: ts.TryStatement): void {
  const start = mark(b);
  statement(b, tryBlock);
  if (clause) {
    const tried = add(b, tryBlock, { kind: "block", role: "try" }, start);
    const first = mark(b);
    const caught = clause.variableDeclaration && variable(b, clause.variableDeclaration, "caught");
    statement(b, clause.block);
    add(b, clause, { kind: "catch", tried, variable: caught }, first);
  }
  statement(b, finallyBlock);
}

export function result(b: Builder, node: ts.Node | undefined, value: ts.Expression | undefined): void {
  if (value) b.fn?.results.push(unary(b, node, "return", value).operand);
}
