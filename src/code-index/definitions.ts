import { recursiveMemo } from "../collections/fixpoint.js";
import { weakMemo } from "../collections/memo.js";
import { Kind, ts } from "../syntax/compiler.js";
import { commonJsValue, type Imported, importedAs, importOf, requiredModule } from "../syntax/imports.js";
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
  propertyValue,
} from "../syntax/nodes.js";
import { type Binding, constantValue, globalName, isExported, lookup } from "../syntax/scope.js";
import type { Module } from "./code-index.js";
import { originOf } from "./exports.js";
import { moduleOf } from "./module.js";

interface Search {
  meaning: "value" | "type";
  /** Opening installed packages' declarations is slow, so it is done only to learn what is an error. */
  installed: boolean;
  /** The variables and values that the search is inside of. To meet one again is to go in a circle. */
  within: Set<ts.Node>;
}

function searchFor(meaning: Search["meaning"], name = ""): Search {
  return { meaning, installed: errorTypeName.test(name), within: new Set() };
}

export const errorTypeName = /(Error|Exception|Fault)$/;

/** The name in errmod's runtime of the function that an expression calls. */
export function runtimeCallName(node: ts.Node): string | undefined {
  const imported = ts.isCallExpression(node) ? importedAs(node.expression) : undefined;
  const known = imported && /^(is|as|errorf|wrap|join|joinWith|seal|sentinel)$/.test(imported.name ?? "");
  return known && moduleOf(node).isRuntime(imported.specifier) ? imported.name : undefined;
}

/** The error in `seal(error)`, or else the expression itself. */
export function unsealed(node: ts.Expression): ts.Expression {
  const call = bare(node);
  return (runtimeCallName(call) === "seal" && (call as ts.CallExpression).arguments[0]) || node;
}

/**
 * Follows a name through constants, imports and re-exports. The answer is a declaration (function, class,
 * type, parameter, mutable variable), a constant's value, or a whole module.
 */
export const definitionOf = weakMemo((node: ts.Expression): ts.Node | undefined =>
  resolve(node, searchFor("value", nameOf(node))),
);

/** What a module exports as `name`. */
export function exportedDefinition(tree: ts.SourceFile, name: string): ts.Node | undefined {
  return exportOf(tree, name, searchFor("value"));
}

export const typeDefinitionOf = weakMemo((name: ts.EntityName | ts.Expression): ts.Node | undefined =>
  resolve(name, searchFor("type", name.getText())),
);

function resolve(node: ts.Expression | ts.QualifiedName, search: Search): ts.Node | undefined {
  if (search.within.has(node)) return undefined;
  search.within.add(node);
  const definition = resolveStep(node, search);
  search.within.delete(node);
  return definition;
}

function resolveStep(node: ts.Expression | ts.QualifiedName, search: Search): ts.Node | undefined {
  if (ts.isQualifiedName(node)) return memberDefinition(resolve(node.left, search), node.right.text, search);
  const value = bare(node);
  if (ts.isIdentifier(value)) return follow(lookup(value.text, value, search.meaning), search);
  const specifier = requiredModule(value);
  if (specifier !== undefined)
    return followImport(moduleOf(value), { specifier, written: "require" }, search);
  const member = memberOf(value);
  if (!member) return value;
  if (member.object.kind === Kind.ThisKeyword) return ownConstant(member.object, member.name, search);
  const isOwnExport = /^(module\.)?exports$/.test(globalName(member.object) ?? "");
  return memberDefinition(
    isOwnExport ? value.getSourceFile() : resolve(member.object, search),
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

function followImport(
  from: Module,
  { specifier, name, written }: Imported,
  search: Search,
): ts.Node | undefined {
  const path = from.index.resolve(specifier, from.path, search.installed, written);
  const found = path !== undefined && name !== undefined ? exportedBy(path, name, from, search) : undefined;
  if (found || path === undefined || (name ?? "default") !== "default") return found;
  const tree = from.index.moduleAt(path)?.tree;
  const whole = tree && commonJsValue(tree, undefined);
  const object = (whole && resolve(whole, search)) ?? tree;
  return name === undefined && object && ts.isObjectLiteralExpression(object) ? tree : object;
}

function exportOf(tree: ts.SourceFile, name: string, search: Search): ts.Node | undefined {
  const module = moduleOf(tree);
  return exportedBy(module.path, name, module, search);
}

/** The index goes through the re-exports, so only the file at their end needs its tree. */
function exportedBy(path: string, name: string, asker: Module, search: Search): ts.Node | undefined {
  const origin = originOf(asker.index, path, name, search.installed);
  const tree = origin && (origin.path === asker.path ? asker : asker.index.moduleAt(origin.path))?.tree;
  return origin?.name === undefined ? tree : tree && ownExport(tree, origin.name, search);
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
  if (ts.isCallExpression(owner) && globalName(owner.expression) === "Object.freeze" && owner.arguments[0])
    return memberDefinition(bare(owner.arguments[0]), name, search);
  if (!ts.isObjectLiteralExpression(owner) || search.within.has(owner)) return undefined;
  for (const property of owner.properties.toReversed()) {
    if (ts.isSpreadAssignment(property)) {
      const source = resolve(property.expression, search);
      // An object may be spread into itself.
      search.within.add(owner);
      const found = memberDefinition(source, name, search);
      search.within.delete(owner);
      if (found || !source || !ts.isSourceFile(source)) return found;
    } else if (keyOf(property.name) === name) {
      const value = propertyValue(owner, name);
      return value ? resolve(value, search) : property;
    }
  }
  return undefined;
}

function ownExport(tree: ts.SourceFile, name: string, search: Search): ts.Node | undefined {
  const own = lookup(name, tree, search.meaning);
  if (own && isExported(own)) return follow(own, search);
  for (const statement of tree.statements) {
    if (name === "default" && hasModifier(statement, Kind.DefaultKeyword)) return statement;
    if (name === "default" && ts.isExportAssignment(statement)) return resolve(statement.expression, search);
    const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
    const element =
      clause && ts.isNamedExports(clause) && clause.elements.find((each) => each.name.text === name);
    const local = element && (element.propertyName ?? element.name);
    if (local) return ts.isIdentifier(local) ? resolve(local, search) : undefined;
  }
  const assigned = commonJsValue(tree, name);
  if (assigned) return resolve(assigned, search);
  const whole = commonJsValue(tree, undefined);
  if (!whole || search.within.has(tree)) return undefined;
  // `module.exports = require(...)` may lead back here.
  search.within.add(tree);
  const member = memberDefinition(resolve(whole, search), name, search);
  search.within.delete(tree);
  return member;
}

/** The text of a string literal, or of a constant or concatenation made of them. */
export function constantText(node: ts.Expression): string | undefined {
  const value = isMutableMember(node) ? undefined : definitionOf(node);
  return value && textOnce(value, () => textOfValue(value));
}

const textOnce = recursiveMemo<ts.Node, string | undefined>({ least: undefined });

function textOfValue(value: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(value)) return value.text;
  const parts = isBinary(value, Kind.PlusToken)
    ? [constantText(value.left), constantText(value.right)]
    : ts.isTemplateExpression(value)
      ? [
          value.head.text,
          ...value.templateSpans.flatMap((span) => [constantText(span.expression), span.literal.text]),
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
