// How a file imports and exports, in either module system.

import { ts } from "./compiler.js";
import { bare, keyOf, memberOf } from "./nodes.js";

/** What a binding takes from another module: one export, or with no `name` the module itself. */
export interface Imported {
  specifier: string;
  name?: string;
  written?: "import" | "require";
}

/** The specifier of `require("x")`. */
export function requiredModule(node: ts.Expression): string | undefined {
  const call = bare(node);
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression) || call.expression.text !== "require") {
    return undefined;
  }
  const [specifier] = call.arguments;
  return specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

export function importOf(binding: ts.Node): Imported | undefined {
  const from = (declaration: ts.ImportDeclaration | ts.JSDocImportTag, name?: string): Imported => ({
    specifier: keyOf(declaration.moduleSpecifier) ?? "",
    name,
    written: "import",
  });
  if (ts.isImportSpecifier(binding))
    return from(binding.parent.parent.parent, (binding.propertyName ?? binding.name).text);
  if (ts.isNamespaceImport(binding)) return from(binding.parent.parent);
  if (ts.isImportClause(binding)) return from(binding.parent, "default");
  if (ts.isImportEqualsDeclaration(binding) && ts.isExternalModuleReference(binding.moduleReference)) {
    return { specifier: keyOf(binding.moduleReference.expression) ?? "", written: "require" };
  }
  const variable = ts.isBindingElement(binding) ? binding.parent.parent : binding;
  if (!ts.isVariableDeclaration(variable) || !variable.initializer) return undefined;
  const member = variable === binding ? memberOf(variable.initializer) : undefined;
  const specifier = requiredModule(member?.object ?? variable.initializer);
  if (specifier === undefined) return undefined;
  return {
    specifier,
    name: ts.isBindingElement(binding) ? keyOf(binding.propertyName ?? binding.name) : member?.name,
    written: "require",
  };
}
