import { Kind, ts } from "../syntax/compiler.js";
import { type FunctionNode, accessOn, callOf, isBinary, keyOf, nameOf } from "../syntax/nodes.js";
import { bindingOfFunction, identifiersNamed, isReference, referencesTo } from "../syntax/scope.js";
import { calleeOf } from "./inference.js";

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
