// What loading a module does. Anything that is not known to have no effect counts as one.
import { isBuiltin } from "node:module";
import { Kind, ts } from "../syntax/compiler.js";
import { requiredModule } from "../syntax/imports.js";
import { findAll, hasModifier, isFunction, isInvocation, isWritten, keyOf, pathOf } from "../syntax/nodes.js";
import { globalName, identifiersNamed, isReference } from "../syntax/scope.js";
import type { Module } from "./code-index.js";
import { runtimeCallName } from "./definitions.js";

/** Whether loading a module, and all that it imports, only declares things. */
export function isQuiet(module: Module, seen = new Set<string>()): boolean {
  if (seen.has(module.path)) return true;
  seen.add(module.path);
  const loadsQuietly = (specifier: string | undefined): boolean => {
    if (specifier === undefined || isBuiltin(specifier) || module.isRuntime(specifier)) return true;
    const path = module.index.resolve(specifier, module.path);
    const target = path === undefined ? undefined : module.index.moduleAt(path);
    return target !== undefined && isQuiet(target, seen);
  };
  const acts = (node: ts.Node): boolean => {
    if (ts.isImportDeclaration(node))
      return !isErased(node, module) && !loadsQuietly(keyOf(node.moduleSpecifier));
    if (ts.isExportDeclaration(node)) return !node.isTypeOnly && !loadsQuietly(keyOf(node.moduleSpecifier));
    if (ts.isExternalModuleReference(node)) return !loadsQuietly(keyOf(node.expression));
    const required = ts.isCallExpression(node) ? requiredModule(node) : undefined;
    if (required !== undefined) return !loadsQuietly(required);
    return isAction(node) || (!runsLater(node) && ts.forEachChild(node, acts) === true);
  };
  return !acts(module.tree);
}

/** Whether TypeScript drops an import, since its names serve only as types. */
export function isErased(declaration: ts.ImportDeclaration, { typescript, tree }: Module): boolean {
  const isValue = (use: ts.Identifier): boolean =>
    isReference(use) && !ts.isPartOfTypeNode(use) && !ts.isQualifiedName(use.parent);
  return (
    typescript &&
    declaration.importClause !== undefined &&
    !findAll(declaration, ts.isIdentifier).some(({ text }) => identifiersNamed(tree, text).some(isValue))
  );
}

const quietCall = /^(Object\.(freeze|keys|values|entries)|Symbol(\.for)?|RegExp|(Weak)?(Map|Set)|\w*Error)$/;

function isAction(node: ts.Node): boolean {
  if (isInvocation(node))
    return !quietCall.test(globalName(node.expression) ?? "") && runtimeCallName(node) !== "sentinel";
  if (ts.isExpression(node) && isWritten(node) && !/^(module\.)?exports\b/.test(pathOf(node) ?? ""))
    return true;
  return (
    ts.isAwaitExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isDecorator(node) ||
    ts.isThrowStatement(node)
  );
}

/** The body of a function or the value of an instance's field. Their decorators run at once. */
function runsLater(node: ts.Node): boolean {
  const isDeferred =
    isFunction(node) || (ts.isPropertyDeclaration(node) && !hasModifier(node, Kind.StaticKeyword));
  return isDeferred && !(ts.isClassElement(node) && findAll(node, ts.isDecorator).length > 0);
}
