// What other files may need to know of one file, as plain data. It is made from the file's text alone.

import { baseOf, classNameOf, valueUseAt } from "../syntax/classes.js";
import { Kind, ts } from "../syntax/compiler.js";
import { callOf, keyOf } from "../syntax/nodes.js";
import { surveyOf } from "../syntax/parse.js";
import { identifiersNamed } from "../syntax/scope.js";
import { type Exports, exportsIn } from "./exports.js";
import { type Habits, habitsOf } from "./habits.js";
import { namerOf } from "./names.js";
import { type Uses, usesMadeBy } from "./uses.js";

export interface FileSummary {
  exports: Exports;
  uses: Uses;
  /** The classes that extend another, by the names under which they and their bases are known. */
  heirs: { name: string; base: string }[];
  /** The names with a capital that it hands on as values. */
  classValues: string[];
  /** The types whose keys it may count on: those under `Required`, `keyof` and `implements`. */
  mappedTypes: string[];
  /** It gives some object its own way to become a primitive. */
  definesValueOf: boolean;
  /** The code of each `preload` option, by which Electron is given a script. */
  preloads: string[];
  habits: Habits;
}

export function summarise(tree: ts.SourceFile): FileSummary {
  const nameFor = namerOf(tree);
  const named = (...names: string[]): ts.Identifier[] =>
    names.flatMap((name) => (tree.text.includes(name) ? identifiersNamed(tree, name) : []));
  return {
    exports: exportsIn(tree, nameFor),
    uses: usesMadeBy(tree, nameFor),
    heirs: surveyOf(tree).classes.flatMap((owner) => {
      const base = baseOf(owner);
      return base ? { name: classNameOf(owner), base: nameFor(base) } : [];
    }),
    classValues: [
      ...new Set(
        surveyOf(tree)
          .identifiers.flatMap((name) => (/^[A-Z]/.test(name.text) && valueUseAt(name)) || [])
          .map(nameFor),
      ),
    ],
    mappedTypes: /\b(Required<|keyof |implements )/.test(tree.text)
      ? [...new Set(surveyOf(tree).identifiers.filter(isMapped).map(nameFor))]
      : [],
    definesValueOf: named("valueOf", "toPrimitive").some(
      ({ parent }) => !ts.isPropertyAccessExpression(parent) || !callOf(parent),
    ),
    preloads: named("preload").map(({ parent }) =>
      (ts.isPropertyAccessExpression(parent) ? parent.parent : parent).getText(),
    ),
    habits: habitsOf(tree),
  };
}

function isMapped(name: ts.Identifier): boolean {
  if (
    ts.isExpression(name.parent) &&
    !ts.isExpressionWithTypeArguments(name.parent) &&
    !ts.isPropertyAccessExpression(name.parent)
  )
    return false;
  const maps = (node: ts.Node): boolean | "quit" =>
    ts.isStatement(node) || ts.isTypeLiteralNode(node)
      ? "quit"
      : (ts.isTypeReferenceNode(node) && keyOf(node.typeName) === "Required") ||
        (ts.isTypeOperatorNode(node) && node.operator === Kind.KeyOfKeyword) ||
        (ts.isHeritageClause(node) && node.token === Kind.ImplementsKeyword);
  return ts.findAncestor(name, maps) !== undefined;
}
