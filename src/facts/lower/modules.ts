// Imports and exports, in either module system.
import { ts } from "../../syntax/compiler.js";
import { keyOf } from "../../syntax/nodes.js";
import { type Binding, lookup } from "../../syntax/scope.js";
import { pathOf } from "../reading.js";
import type { Import, Term } from "../terms.js";
import { add, addUse, type Builder, mark, variableFor, variableNamed } from "./builder.js";

function wholeModule(b: Builder, from: ts.Node, isRequired = false): Import {
  const isForTypes = ts.isExportDeclaration(from.parent) && from.parent.isTypeOnly;
  return add(b, from, { kind: "import", specifier: keyOf(from) ?? "", isRequired, isForTypes });
}

/** One export of a module, or with no name all of it. */
function taken(b: Builder, from: ts.Node, name: string | undefined, isRequired?: boolean): Term {
  const object = wholeModule(b, from, isRequired);
  return name === undefined
    ? object
    : add(b, undefined, { kind: "member", object, name, isOptional: false }, object.id);
}

export function lowerImport(b: Builder, node: ts.ImportDeclaration | ts.ImportEqualsDeclaration): void {
  const declare = (binding: ts.NamedDeclaration, from: ts.Node, name?: string): void => {
    const first = mark(b);
    const variable = variableFor(b, binding as Binding);
    variable.initial = taken(b, from, name, binding === node);
    add(b, binding, variable, first);
  };
  if (ts.isImportEqualsDeclaration(node)) {
    if (ts.isExternalModuleReference(node.moduleReference)) declare(node, node.moduleReference.expression);
    return;
  }
  const { importClause: clause, moduleSpecifier: from } = node;
  if (!clause) return void wholeModule(b, from);
  const { name, namedBindings: named } = clause;
  if (name) declare(clause, from, "default");
  if (named && ts.isNamespaceImport(named)) declare(named, from);
  else for (const each of named?.elements ?? []) declare(each, from, (each.propertyName ?? each.name).text);
}

export function lowerExports(b: Builder, node: ts.ExportDeclaration): void {
  const { moduleSpecifier: from, exportClause: clause } = node;
  const give = (name: string, operand: Term): void => {
    add(b, undefined, { kind: "unary", operator: "export", operand }, operand.first);
    if (node.parent === b.tree) b.file.exports.set(name, operand);
  };
  if (!clause) return void b.file.stars.push(wholeModule(b, from!));
  if (ts.isNamespaceExport(clause)) return give(clause.name.text, wholeModule(b, from!));
  for (const { name, propertyName: local = name } of clause.elements) {
    if (from) {
      give(name.text, taken(b, from, local.text));
      continue;
    }
    const [value, type] = [lookup(local.text, node), variableNamed(b, local.text, node, "type")];
    if (value) give(name.text, addUse(b, local, variableFor(b, value)));
    if (type && type !== (value && variableFor(b, value))) b.file.types.set(name.text, type);
  }
}

/** Takes note of a statement that assigns to `module.exports`, or to a member of that. */
export function noteCommonJsExport({ file, tree }: Builder, node: ts.Node, statement: Term): void {
  if (node.parent !== tree) return;
  const targets: Term[] = [];
  let value = statement;
  for (; value.kind === "assignment" && value.operator === "="; value = value.value)
    targets.push(value.target);
  for (const target of targets) {
    if (pathOf(target) === "module.exports") file.whole = value;
    else if (target.kind === "member" && ["exports", "module.exports"].includes(pathOf(target.object) ?? ""))
      file.exports.set(target.name, value);
  }
}
