import { weakMemo } from "../collections/memo.js";
import { Kind, ts } from "../syntax/compiler.js";
import {
  bare,
  contains,
  findAll,
  hasModifier,
  isBinary,
  isFunction,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
  pathOf,
  propertyValue,
} from "../syntax/nodes.js";
import { type Binding, bindingOf, constantValue, globalName, isExported, lookup } from "../syntax/scope.js";
import { type Module, moduleOf } from "./module.js";

/** What a binding takes from another module: one export, or with no `name` the module itself. */
export interface Imported {
  specifier: string;
  name?: string;
}

interface Search {
  meaning: "value" | "type";
  /** Opening other packages' declarations is slow, so it is done only to learn what is an error. */
  foreign: boolean;
  steps: number;
}

export const errorTypeName = /(Error|Exception|Fault)$/;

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
  });
  if (ts.isImportSpecifier(binding))
    return from(binding.parent.parent.parent, (binding.propertyName ?? binding.name).text);
  if (ts.isNamespaceImport(binding)) return from(binding.parent.parent);
  if (ts.isImportClause(binding)) return from(binding.parent, "default");
  if (ts.isImportEqualsDeclaration(binding) && ts.isExternalModuleReference(binding.moduleReference)) {
    return { specifier: keyOf(binding.moduleReference.expression) ?? "" };
  }
  const variable = ts.isBindingElement(binding) ? binding.parent.parent : binding;
  if (!ts.isVariableDeclaration(variable) || !variable.initializer) return undefined;
  const member = variable === binding ? memberOf(variable.initializer) : undefined;
  const specifier = requiredModule(member?.object ?? variable.initializer);
  if (specifier === undefined) return undefined;
  return {
    specifier,
    name: ts.isBindingElement(binding) ? keyOf(binding.propertyName ?? binding.name) : member?.name,
  };
}

/** The export that `name` or `namespace.name` stands for. */
export function importedAs(node: ts.Expression): Imported | undefined {
  const member = memberOf(node);
  const binding = bindingOf(member?.object ?? node);
  const imported = binding && importOf(binding);
  if (!imported || !member) return imported;
  return (imported.name ?? "default") === "default" ? { ...imported, name: member.name } : undefined;
}

/** The name in errmod's runtime of the function that an expression calls. */
export function runtimeCallName(node: ts.Node): string | undefined {
  const imported = ts.isCallExpression(node) ? importedAs(node.expression) : undefined;
  const known = imported && /^(is|as|errorf|wrap|join|joinWith|sentinel)$/.test(imported.name ?? "");
  return known && moduleOf(node).isRuntime(imported.specifier) ? imported.name : undefined;
}

/**
 * Follows a name through constants, imports and re-exports. The answer is a declaration (function, class,
 * type, parameter, mutable variable), a constant's value, or a whole module.
 */
export const definitionOf = weakMemo((node: ts.Expression): ts.Node | undefined =>
  resolve(node, { meaning: "value", foreign: errorTypeName.test(nameOf(node)), steps: 0 }),
);

/** What a module exports as `name`. */
export function exportedDefinition(tree: ts.SourceFile, name: string): ts.Node | undefined {
  return exportOf(tree, name, { meaning: "value", foreign: false, steps: 0 });
}

export const typeDefinitionOf = weakMemo((name: ts.EntityName | ts.Expression): ts.Node | undefined =>
  resolve(name, { meaning: "type", foreign: errorTypeName.test(name.getText()), steps: 0 }),
);

function resolve(node: ts.Expression | ts.QualifiedName, search: Search): ts.Node | undefined {
  if (search.steps++ > 200) return undefined;
  if (ts.isQualifiedName(node)) return memberDefinition(resolve(node.left, search), node.right.text, search);
  const value = bare(node);
  if (ts.isIdentifier(value)) return follow(lookup(value.text, value, search.meaning), search);
  const specifier = requiredModule(value);
  if (specifier !== undefined) return followImport(moduleOf(value), { specifier }, search);
  const member = memberOf(value);
  if (!member) return value;
  if (member.object.kind === Kind.ThisKeyword) return ownConstant(member.object, member.name, search);
  const ownExport = /^(module\.)?exports$/.test(globalName(member.object) ?? "");
  return memberDefinition(
    ownExport ? value.getSourceFile() : resolve(member.object, search),
    member.name,
    search,
  );
}

/** A field that is read-only, or named as a constant and never assigned. */
function isConstantField(field: ts.PropertyDeclaration): boolean {
  const name = keyOf(field.name) ?? "";
  const isAssigned = (): boolean =>
    findAll(field.getSourceFile(), ts.isPropertyAccessExpression).some(
      (access) => access.name.text === name && isWritten(access),
    );
  return (hasModifier(field, Kind.ReadonlyKeyword) || /^#?[A-Z][A-Z\d_]+$/.test(name)) && !isAssigned();
}

/** The value of `this.name`, if that is a private constant, which no subclass can replace. */
function ownConstant(self: ts.Expression, name: string, search: Search): ts.Node | undefined {
  const user = ts.findAncestor(
    self,
    (each) => ts.isClassElement(each) || (isFunction(each) && !ts.isArrowFunction(each)),
  );
  const members: readonly ts.Node[] = user && ts.isClassLike(user.parent) ? user.parent.members : [];
  const field = members.filter(ts.isPropertyDeclaration).find((each) => keyOf(each.name) === name);
  const isPrivate = field && (hasModifier(field, Kind.PrivateKeyword) || name.startsWith("#"));
  const value =
    isPrivate && field.initializer && isConstantField(field) ? bare(field.initializer) : undefined;
  return value && (ts.isLiteralExpression(value) || ts.isArrayLiteralExpression(value))
    ? resolve(value, search)
    : undefined;
}

function follow(binding: Binding | undefined, search: Search): ts.Node | undefined {
  if (!binding) return undefined;
  const imported = importOf(binding);
  if (imported) return followImport(moduleOf(binding), imported, search);
  const value = constantValue(binding);
  return (value && resolve(value, search)) ?? binding;
}

function followImport(from: Module, { specifier, name }: Imported, search: Search): ts.Node | undefined {
  const tree = from.imported(specifier, search.foreign)?.tree;
  if (!tree) return undefined;
  const whole = commonJsValue(tree, undefined);
  const object = (whole && resolve(whole, search)) ?? tree;
  if (name === undefined) return ts.isObjectLiteralExpression(object) ? tree : object;
  return exportOf(tree, name, search) ?? (name === "default" ? object : undefined);
}

function memberDefinition(owner: ts.Node | undefined, name: string, search: Search): ts.Node | undefined {
  if (!owner) return undefined;
  if (ts.isSourceFile(owner)) return exportOf(owner, name, search);
  if (ts.isModuleDeclaration(owner)) {
    const member = owner.body && lookup(name, owner.body, search.meaning);
    return member && contains(owner, member) ? follow(member, search) : undefined;
  }
  if (ts.isEnumDeclaration(owner))
    return owner.members.find((member) => keyOf(member.name) === name)?.initializer;
  if (ts.isClassLike(owner)) {
    const member = owner.members.findLast(
      (each) => keyOf(each.name) === name && hasModifier(each, Kind.StaticKeyword),
    );
    if (!member || !ts.isPropertyDeclaration(member)) return member;
    return member.initializer && isConstantField(member) ? resolve(member.initializer, search) : member;
  }
  if (!ts.isObjectLiteralExpression(owner)) return undefined;
  for (const property of owner.properties.toReversed()) {
    if (ts.isSpreadAssignment(property)) {
      const source = resolve(property.expression, search);
      const found = memberDefinition(source, name, search);
      if (found || !source || !ts.isSourceFile(source)) return found;
    } else if (keyOf(property.name) === name) {
      const value = propertyValue(owner, name);
      return value ? resolve(value, search) : property;
    }
  }
  return undefined;
}

function exportOf(tree: ts.SourceFile, name: string, search: Search): ts.Node | undefined {
  if (search.steps++ > 200) return undefined;
  const own = lookup(name, tree, search.meaning);
  if (own && isExported(own)) return follow(own, search);

  const stars: string[] = [];
  for (const statement of tree.statements) {
    if (name === "default" && hasModifier(statement, Kind.DefaultKeyword)) return statement;
    if (name === "default" && ts.isExportAssignment(statement)) return resolve(statement.expression, search);
    if (!ts.isExportDeclaration(statement)) continue;
    const specifier = keyOf(statement.moduleSpecifier);
    const clause = statement.exportClause;
    if (!clause) stars.push(specifier ?? "");
    else if (ts.isNamespaceExport(clause)) {
      if (specifier && clause.name.text === name) return followImport(moduleOf(tree), { specifier }, search);
    } else {
      const element = clause.elements.find((each) => each.name.text === name);
      const local = (element?.propertyName ?? element?.name)?.text;
      if (local === undefined) continue;
      if (specifier) return followImport(moduleOf(tree), { specifier, name: local }, search);
      return follow(lookup(local, tree, search.meaning), search);
    }
  }

  const assigned = commonJsValue(tree, name);
  if (assigned) return resolve(assigned, search);
  const whole = commonJsValue(tree, undefined);
  if (whole) return memberDefinition(resolve(whole, search), name, search);
  for (const specifier of stars) {
    const found = followImport(moduleOf(tree), { specifier, name }, search);
    if (found) return found;
  }
  return undefined;
}

/** What the module assigns to `exports.name`, or with no name to `module.exports`. */
export function commonJsValue(tree: ts.SourceFile, name: string | undefined): ts.Expression | undefined {
  return commonJsExports(tree).get(name);
}

const commonJsExports = weakMemo((tree: ts.SourceFile) => {
  const values = new Map<string | undefined, ts.Expression>();
  for (const statement of tree.statements) {
    if (ts.isExportAssignment(statement) && statement.isExportEquals)
      values.set(undefined, statement.expression);
    if (!ts.isExpressionStatement(statement)) continue;
    let value = statement.expression;
    const targets: string[] = [];
    for (; isBinary(value, Kind.EqualsToken); value = value.right) targets.push(pathOf(value.left) ?? "");
    for (const target of targets) {
      const match = /^(?:module\.exports|(?:module\.)?exports\.(.+))$/.exec(target);
      if (match) values.set(match[1], value);
    }
  }
  return values;
});

/** The text of a string literal, or of a constant or concatenation made of them. */
export function constantText(node: ts.Expression, depth = 0): string | undefined {
  if (depth > 40 || isMutableMember(node)) return undefined;
  const value = definitionOf(node);
  if (!value) return undefined;
  if (ts.isStringLiteralLike(value)) return value.text;
  const parts = isBinary(value, Kind.PlusToken)
    ? [constantText(value.left, depth + 1), constantText(value.right, depth + 1)]
    : ts.isTemplateExpression(value)
      ? [
          value.head.text,
          ...value.templateSpans.flatMap((span) => [
            constantText(span.expression, depth + 1),
            span.literal.text,
          ]),
        ]
      : [undefined];
  return parts.includes(undefined) ? undefined : parts.join("");
}

/** A property of an object that nothing marks as a table of constants: `as const`, or a capitalised name. */
function isMutableMember(node: ts.Expression): boolean {
  const member = memberOf(node);
  const owner = member && definitionOf(member.object);
  if (!member || !owner || !ts.isObjectLiteralExpression(owner)) return false;
  const frozen = ts.isAssertionExpression(owner.parent) && ts.isConstTypeReference(owner.parent.type);
  return !frozen && !/^[A-Z]/.test(member.name) && !/^[A-Z]/.test(nameOf(member.object));
}

/** The `sentinel(...)` call that an expression names. */
export function sentinelCall(node: ts.Expression): ts.CallExpression | undefined {
  const definition = definitionOf(node);
  return definition && runtimeCallName(definition) === "sentinel"
    ? (definition as ts.CallExpression)
    : undefined;
}
