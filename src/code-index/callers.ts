import { memo, weakMemo } from "../collections/memo.js";
import { identifiersFor } from "../summary/names.js";
import type { Uses } from "../summary/uses.js";
import { Kind, ts } from "../syntax/compiler.js";
import { commonJsValue } from "../syntax/imports.js";
import {
  accessOn,
  callOf,
  enclosingFunction,
  type FunctionNode,
  hasModifier,
  isBinary,
  keyOf,
  nameOf,
} from "../syntax/nodes.js";
import { bindingOfFunction, isExported, isReference, referencesTo, scopeOf } from "../syntax/scope.js";
import type { CodeIndex } from "./code-index.js";
import { definitionOf } from "./definitions.js";
import { moduleOf, placeKey } from "./module.js";
import { type NameSign, namesOf, referrersOf } from "./references.js";
import { calleeOf } from "./types/inference.js";

/** The expressions in its own file that stand for a function. */
export function usesOf(fn: FunctionNode): ts.Expression[] {
  const binding = bindingOfFunction(fn);
  if (binding) return referencesTo(binding);
  const name = functionName(fn);
  if (name === undefined) return ts.isExpression(fn) ? [fn] : [];
  return usesInFile(fn.getSourceFile(), name, fn).map((use) => {
    const bind = accessOn(use);
    return (bind?.name === "bind" && callOf(bind.node)) || use;
  });
}

export function functionName(fn: FunctionNode): string | undefined {
  const { parent } = fn;
  if (isBinary(parent, Kind.EqualsToken)) return nameOf(parent.left);
  const stored =
    ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent);
  return stored ? keyOf(parent.name) : ts.isFunctionExpression(fn) ? undefined : keyOf(fn.name);
}

function usesInFile(tree: ts.SourceFile, name: string, fn: FunctionNode): ts.Expression[] {
  return expressionsFor(tree, name).filter((use) => calleeOf(use) === fn);
}

/** The expressions in a file that may stand for what other files know by a name. */
export function expressionsFor(tree: ts.SourceFile, name: string): ts.Expression[] {
  return identifiersFor(tree, name).flatMap((node) =>
    isReference(node) ? node : ts.isPropertyAccessExpression(node.parent) ? node.parent : [],
  );
}

/** Which uses of a function are wanted. A file that fails `sign` or `isIn` has none. */
export interface Wanted {
  sign?: NameSign;
  isIn(uses: Uses, name: string): boolean;
}

/** The expressions in other files that stand for a function, under whatever name they import it. */
export function* usesElsewhere(fn: FunctionNode, { sign, isIn }: Wanted): Generator<ts.Expression> {
  const { path, tree, index } = moduleOf(fn);
  const binding = bindingOfFunction(fn);
  const isDefault = hasModifier(fn, Kind.DefaultKeyword) || defaultExportOf(tree) === fn;
  const own = functionName(fn);
  const isShared = binding
    ? scopeOf(binding) === tree && (isExported(binding) || referencesTo(binding).some((use) => !callOf(use)))
    : own !== undefined && !enclosingFunction(fn);
  if (!isDefault && !isShared) return;
  const names = ts.isClassElement(fn)
    ? [own!]
    : namesOf(index, path, binding ? own! : isDefault ? "default" : own!);
  for (const { path: other, name, summary } of referrersOf(index, path, names, sign)) {
    if (other === path || !isIn(summary.uses, name) || !calleesNamed(index)(other)(name).has(placeKey(fn)))
      continue;
    yield* usesInFile(index.moduleAt(other)!.tree, name, fn);
  }
}

/** The functions that a name stands for in a file. Many functions share a name, and the file is read once for all. */
const calleesNamed = weakMemo((index: CodeIndex) =>
  memo((path: string) =>
    memo((name: string): Set<string> => {
      const tree = index.moduleAt(path)?.tree;
      return new Set(
        (tree ? expressionsFor(tree, name) : []).flatMap((use) => calleeOf(use) ?? []).map(placeKey),
      );
    }),
  ),
);

const defaultExportOf = weakMemo((tree: ts.SourceFile): ts.Node | undefined => {
  const whole = commonJsValue(tree, undefined) ?? tree.statements.find(ts.isExportAssignment)?.expression;
  return whole && definitionOf(whole);
});

export const callsAndCallbacks: Wanted = {
  isIn: ({ called, passed }, name) => called.includes(name) || passed.includes(name),
};

/** The uses of a function in all files. */
export function allUsesOf(fn: FunctionNode): ts.Expression[] {
  return [...usesOf(fn), ...usesElsewhere(fn, callsAndCallbacks)];
}
