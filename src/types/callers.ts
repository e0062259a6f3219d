import { basename, dirname } from "node:path";
import { weakMemo } from "../collections/memo.js";
import { Kind, ts } from "../syntax/compiler.js";
import {
  accessOn,
  callOf,
  enclosingFunction,
  findOwn,
  type FunctionNode,
  hasModifier,
  isBinary,
  keyOf,
  nameOf,
} from "../syntax/nodes.js";
import {
  type Binding,
  bindingOfFunction,
  identifiersNamed,
  isExported,
  isReference,
  referencesTo,
  scopeOf,
} from "../syntax/scope.js";
import { commonJsValue, definitionOf, importOf } from "./definitions.js";
import { calleeOf } from "./inference.js";
import { moduleOf } from "./module.js";
import { allOf, filesWhere } from "./questions.js";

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

export function usesInFile(tree: ts.SourceFile, name: string, fn: FunctionNode): ts.Expression[] {
  const isSame = (other: ts.Node | undefined): boolean =>
    other?.pos === fn.pos && other.getSourceFile().fileName === fn.getSourceFile().fileName;
  return identifiersNamed(tree, name)
    .flatMap((node) =>
      isReference(node) ? node : ts.isPropertyAccessExpression(node.parent) ? node.parent : [],
    )
    .filter((use) => isSame(calleeOf(use)));
}

export const filesWithWord = filesWhere("word", (word: string) => (text) => text.includes(word));

/**
 * The expressions in other files that stand for a function, under whatever name they import it. `filesWith`
 * gives the files to look in, of those that have a word.
 */
export function usesElsewhere(
  fn: FunctionNode,
  filesWith: typeof filesWithWord = filesWithWord,
): ts.Expression[] {
  const { path, tree, files, package: pkg } = moduleOf(fn);
  const name = functionName(fn);
  const binding = bindingOfFunction(fn);
  const isDefault = hasModifier(fn, Kind.DefaultKeyword) || defaultExportOf(tree) === fn;
  const isShared = binding
    ? scopeOf(binding) === tree && (isExported(binding) || referencesTo(binding).some((use) => !callOf(use)))
    : name !== undefined && !enclosingFunction(fn);
  if (!isDefault && !isShared) return [];
  const stem = basename(path).replace(/\..*/, "");
  const word = isDefault ? `/${stem === "index" ? basename(dirname(path)) : stem}` : (name ?? "");
  return filesWith(files, allOf(pkg), word)
    .filter((other) => other !== path)
    .slice(0, maxFiles)
    .flatMap((other) => files.tryModule(other)?.tree ?? [])
    .flatMap((other) => {
      const aliases = other.statements
        .filter((statement) => statement.getText().includes(word))
        .flatMap((statement) => findOwn(statement, (node): node is Binding => importOf(node) !== undefined))
        .filter((each) => isDefault || importOf(each)?.name === name)
        .flatMap((each) => keyOf(each.name) ?? []);
      return [...new Set([name ?? "default", ...aliases])].flatMap((each) => usesInFile(other, each, fn));
    });
}

const maxFiles = 20;

const defaultExportOf = weakMemo((tree: ts.SourceFile): ts.Node | undefined => {
  const whole = commonJsValue(tree, undefined) ?? tree.statements.find(ts.isExportAssignment)?.expression;
  return whole && definitionOf(whole);
});
