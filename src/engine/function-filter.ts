import { bisect } from "../analysis/bisect.js";
import { ts } from "../analysis/compiler.js";
import type { Module } from "../analysis/module.js";
import { isError, suggestsError } from "../analysis/origins.js";
import { identifiersNamed } from "../analysis/scope.js";
import { type FunctionNode, contains, keyOf, nameOf, topLevelFunctions } from "../analysis/syntax.js";
import type { TransformName } from "../report/report.js";
import { groupBy } from "./grouping.js";
import { type Signs, signsIn } from "./text-filter.js";

interface Unit {
  fn: FunctionNode;
  code: string;
  signs: Signs;
}

/** The text filter for each top-level function and method, so that most of a parsed file is never analysed. */
export function landmarkFilter(module: Module, widen: boolean): (transform: TransformName) => ts.Node[] {
  const units = topLevelFunctions(module.tree).map((fn): Unit => {
    const code = fn.getText(module.tree);
    return { fn, code, signs: signsIn(code, widen) };
  });
  const given = givenErrors(module, units);
  return (transform) => {
    const mayHold = (unit: Unit): boolean =>
      unit.signs.mayHold(transform, given.has(unit)) ||
      // A list may be filled in one function and joined in another.
      (transform === "join" && /\.\s*join\b/.test(unit.code));
    return outside(
      module.landmarks,
      units.filter((unit) => !mayHold(unit)),
    );
  };
}

function outside(landmarks: readonly ts.Node[], skipped: readonly Unit[]): ts.Node[] {
  let next = 0;
  return landmarks.filter(({ pos }) => {
    while ((skipped[next]?.fn.end ?? Infinity) <= pos) next++;
    return pos < (skipped[next]?.fn.pos ?? Infinity);
  });
}

/** The functions whose text shows no error, and to which the rest of the file may hand one. */
function givenErrors({ tree, landmarks }: Module, units: readonly Unit[]): Set<Unit> {
  const silent = units.filter(({ signs }) => !signs.hasErrorText());
  const given = new Set<Unit>();
  if (silent.length === 0) return given;

  for (const use of sharedNames(tree).flatMap((name) => identifiersNamed(tree, name))) {
    const unit = silent[bisect(silent, ({ fn }) => fn.end >= use.end)];
    if (unit && contains(unit.fn, use)) given.add(unit);
  }

  const named = groupBy(silent, ({ fn }) => keyOf(fn.name));
  const follow = (call: ts.Node): void => {
    if (!ts.isCallExpression(call)) return;
    const callees = named.get(nameOf(call.expression));
    if (callees && call.arguments.some((arg) => suggestsError(arg) && isError(arg)))
      for (const unit of callees) given.add(unit);
    // A function that is passed on may be a handler.
    for (const arg of call.arguments) named.get(nameOf(arg))?.forEach((unit) => given.add(unit));
  };
  outside(landmarks, silent).forEach(follow);
  const firstFrom = (position: number): number => bisect(landmarks, ({ pos }) => pos >= position);
  for (const { fn } of given) landmarks.slice(firstFrom(fn.pos), firstFrom(fn.end)).forEach(follow);
  return given;
}

/** The file's variables and its classes' fields that may hold an error or its text. */
function sharedNames(tree: ts.SourceFile): string[] {
  const declarations = tree.statements.flatMap<ts.VariableDeclaration | ts.PropertyDeclaration>(
    (statement) => {
      if (ts.isClassDeclaration(statement)) return statement.members.filter(ts.isPropertyDeclaration);
      return ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    },
  );
  const isMutable = (node: ts.Node): boolean =>
    ts.isVariableDeclaration(node) && !(node.parent.flags & ts.NodeFlags.Const);
  return declarations
    .filter((node) => isMutable(node) || /err|exception|fault|fail|message/i.test(node.getText(tree)))
    .flatMap(({ name }) => keyOf(name) ?? []);
}
