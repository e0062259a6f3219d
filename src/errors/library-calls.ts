// Which package a value comes from, and the calls that some code makes through the project's functions.

import { definitionOf } from "../code-index/definitions.js";
import { moduleOf } from "../code-index/module.js";
import { calleeOf, shapeOf } from "../code-index/types/inference.js";
import { memberDeclaration } from "../code-index/types/lineage.js";
import { ts } from "../syntax/compiler.js";
import { importOf, packageNameIn, requiredModule } from "../syntax/imports.js";
import { bare, findOwn, type Invocation, isFunction, isInvocation, memberOf } from "../syntax/nodes.js";
import { bindingOf, lookup } from "../syntax/scope.js";

/** The dependency, or the module of Node's, that a value is taken or made from. "" stands for the globals. */
export function packageBehind(node: ts.Expression, seen = new Set<ts.Node>()): string | undefined {
  const value = bare(node);
  if (seen.size === seen.add(value).size) return undefined;
  const required = requiredModule(value);
  if (required !== undefined) return packageNamed(required, value);
  if (isInvocation(value) || ts.isAwaitExpression(value)) return packageBehind(value.expression, seen);
  const member = memberOf(value);
  const variable = bindingOf(value);
  if (ts.isIdentifier(value) && !variable) return "";
  const imported = variable && importOf(variable);
  const own = imported
    ? packageNamed(imported.specifier, value)
    : member && packageBehind(member.object, seen);
  if (own !== undefined) return own;
  const held = definitionOf(value);
  if (held && held !== value && ts.isExpression(held)) return packageBehind(held, seen);
  const declared = member ? memberDeclaration(shapeOf(member.object), member.name) : variable;
  const { type, initializer } = (declared ?? {}) as Partial<ts.ParameterDeclaration>;
  const typeName = type && ts.isTypeReferenceNode(type) ? type.typeName.getText().split(".")[0]! : "";
  const typeImport = importOf(lookup(typeName, type ?? value, "type") ?? value);
  return typeImport
    ? packageNamed(typeImport.specifier, type!)
    : initializer && packageBehind(initializer, seen);
}

function packageNamed(specifier: string, at: ts.Node): string | undefined {
  const { index, path } = moduleOf(at);
  return index.resolve(specifier, path) ? undefined : packageNameIn(specifier.replace("node:", ""));
}

/** The calls in some code, and in the functions of the project that it is seen to call, a few levels down. */
export function callsBehind(code: ts.Node | undefined, depth = 3): Invocation[] {
  return (code ? findOwn(code, isInvocation) : []).flatMap((call) => {
    const fn = depth > 0 ? calleeOf(call.expression) : undefined;
    return [call, ...(fn && isFunction(fn) ? callsBehind(fn, depth - 1) : [])];
  });
}
