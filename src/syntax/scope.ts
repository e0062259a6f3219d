import { bisect } from "../collections/bisect.js";
import { Kind, ts } from "./compiler.js";
import { bare, hasModifier, isWritten, pathOf, rootOf, walk } from "./nodes.js";
import { surveyOf } from "./parse.js";

/** A node that binds a name: a variable, parameter, function, class, type or import. */
export type Binding = ts.NamedDeclaration & { name: ts.Identifier };

interface Scope {
  owner: ts.Node;
  values: Map<string, Binding> | undefined;
  types: Map<string, Binding> | undefined;
  outer: Scope | undefined;
}

/** A node holds its own scope. A WeakMap of them all would be a large part of each garbage collection. */
type Scoped = ts.Node & { ownScope?: Scope };

const identifiers = new WeakMap<ts.SourceFile, Map<ts.__String, ts.Identifier[]>>();
const references = new WeakMap<Binding, ts.Identifier[]>();

function opensScope(node: ts.Node): boolean {
  switch (node.kind) {
    case Kind.SourceFile:
    case Kind.Block:
    case Kind.ModuleBlock:
    case Kind.CaseBlock:
    case Kind.CatchClause:
    case Kind.ForStatement:
    case Kind.ForInStatement:
    case Kind.ForOfStatement:
      return true;
    default:
      return ts.isFunctionLike(node) || ts.isClassLike(node);
  }
}

/** The innermost scope around a node, which may be its own. */
function scopeAt(node: ts.Node): Scope {
  let owner: Scoped = node;
  while (!opensScope(owner)) owner = owner.parent;
  return (owner.ownScope ??= newScope(owner));
}

function newScope(owner: ts.Node): Scope {
  const outer = owner.parent && scopeAt(owner.parent);
  const scope: Scope = { owner, values: undefined, types: undefined, outer };
  for (const binding of declaredIn(owner)) {
    const typeOnly =
      ts.isInterfaceDeclaration(binding) ||
      ts.isTypeAliasDeclaration(binding) ||
      ts.isTypeParameterDeclaration(binding);
    const table = (scope[typeOnly ? "types" : "values"] ??= new Map<string, Binding>());
    const earlier = table.get(binding.name.text);
    // Of a function's overloads, the last has the body.
    if (!earlier || ts.isFunctionDeclaration(earlier)) table.set(binding.name.text, binding);
  }
  return scope;
}

function declaredIn(owner: ts.Node): Binding[] {
  const found: Binding[] = [];
  const add = (node: ts.NamedDeclaration | undefined): void => {
    const name = node?.name;
    if (name && ts.isIdentifier(name)) found.push(node as Binding);
    else if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
      for (const element of name.elements) if (ts.isBindingElement(element)) add(element);
    }
  };
  const addLexical = (node: ts.Node): void => {
    if (ts.isVariableStatement(node)) addLexical(node.declarationList);
    else if (ts.isVariableDeclarationList(node)) {
      if (node.flags & ts.NodeFlags.BlockScoped) node.declarations.forEach(add);
    } else if (ts.isCaseOrDefaultClause(node)) node.statements.forEach(addLexical);
    else if (ts.isImportDeclaration(node)) {
      const named = node.importClause?.namedBindings;
      add(node.importClause);
      if (named && ts.isNamedImports(named)) named.elements.forEach(add);
      else add(named);
    } else if (ts.isDeclarationStatement(node)) add(node);
  };
  const addHoisted = (node: ts.Node): void => {
    if (ts.isVariableDeclarationList(node)) {
      if (!(node.flags & ts.NodeFlags.BlockScoped)) node.declarations.forEach(add);
    } else if (!ts.isExpression(node) && !opensVarScope(node)) ts.forEachChild(node, addHoisted);
  };

  if (ts.isFunctionLike(owner) || ts.isClassLike(owner)) {
    if (ts.isFunctionLike(owner)) owner.parameters.forEach(add);
    owner.typeParameters?.forEach(add);
  } else if (ts.isCatchClause(owner)) add(owner.variableDeclaration);
  else ts.forEachChild(owner, addLexical);
  if (opensVarScope(owner) && surveyOf(owner.getSourceFile()).hasVar) ts.forEachChild(owner, addHoisted);
  if (ts.isFunctionExpression(owner) || ts.isClassExpression(owner)) add(owner);
  return found;
}

function opensVarScope(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isSourceFile(node) || ts.isModuleBlock(node);
}

/** What `name` means at `at`. Undefined for a global. */
export function lookup(name: string, at: ts.Node, meaning: "value" | "type" = "value"): Binding | undefined {
  for (let scope: Scope | undefined = scopeAt(at); scope; scope = scope.outer) {
    const binding = (meaning === "type" ? scope.types?.get(name) : undefined) ?? scope.values?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function bindingOf(node: ts.Expression): Binding | undefined {
  const value = bare(node);
  return ts.isIdentifier(value) ? lookup(value.text, value) : undefined;
}

/** The node whose extent is the binding's scope. */
export function scopeOf(binding: Binding): ts.Node {
  const { text } = binding.name;
  let scope = scopeAt(binding);
  while (scope.outer && scope.values?.get(text) !== binding && scope.types?.get(text) !== binding)
    scope = scope.outer;
  return scope.owner;
}

/** The global that an expression names, such as `Error` or `JSON.parse`, unless something shadows it. */
export function globalName(node: ts.Expression): string | undefined {
  const root = rootOf(node);
  if (!ts.isIdentifier(root) || bindingOf(root)) return undefined;
  return pathOf(node)?.replace(/^(globalThis|global|window)\./, "");
}

/** Whether an identifier names a variable, and not a property, a label or the thing being declared. */
export function isReference(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  if (ts.isQualifiedName(parent)) return parent.left === node;
  return parent.name !== node && parent.propertyName !== node && parent.label !== node;
}

/** Every identifier in the file that is spelled `name`, in source order. */
export function identifiersNamed(tree: ts.SourceFile, name: string): readonly ts.Identifier[] {
  let index = identifiers.get(tree);
  if (!index) {
    identifiers.set(tree, (index = new Map()));
    for (const node of surveyOf(tree).identifiers) {
      const same = index.get(node.escapedText);
      if (same) same.push(node);
      else index.set(node.escapedText, [node]);
    }
  }
  return index.get(ts.escapeLeadingUnderscores(name)) ?? [];
}

/** The identifiers spelled `name` inside `region`. */
export function identifiersWithin(region: ts.Node, name: string): ts.Identifier[] {
  const all = identifiersNamed(region.getSourceFile(), name);
  const firstEndingAfter = (position: number): number => bisect(all, ({ end }) => end > position);
  return all.slice(firstEndingAfter(region.pos), firstEndingAfter(region.end));
}

export function referencesTo(binding: Binding): ts.Identifier[] {
  let found = references.get(binding);
  if (!found) {
    const { text } = binding.name;
    found = identifiersWithin(scopeOf(binding), text).filter((node) => {
      // A second `var x = ...` writes to the first.
      const redeclares = ts.isVariableDeclaration(node.parent) && node.parent !== (binding as ts.Node);
      return (isReference(node) || redeclares) && lookup(text, node) === binding;
    });
    references.set(binding, found);
  }
  return found;
}

export function isReassigned(binding: Binding): boolean {
  return referencesTo(binding).some((node) => isWritten(node) || !isReference(node));
}

/** The one value that a variable ever holds. */
export function constantValue(binding: Binding | undefined): ts.Expression | undefined {
  if (!binding || !ts.isVariableDeclaration(binding) || !binding.initializer) return undefined;
  return binding.parent.flags & ts.NodeFlags.Const || !isReassigned(binding)
    ? binding.initializer
    : undefined;
}

export function isCatchBinding(
  binding: Binding | undefined,
): binding is Binding & { parent: ts.CatchClause } {
  return binding !== undefined && ts.isCatchClause(binding.parent);
}

/** Whether a binding is declared with `export`. */
export function isExported(binding: Binding): boolean {
  return hasModifier(ts.isVariableDeclaration(binding) ? binding.parent.parent : binding, Kind.ExportKeyword);
}

/** Whether two expressions name the same variable, or the same property of it. */
export function sameValue(left: ts.Expression, right: ts.Expression): boolean {
  const path = pathOf(left);
  return path !== undefined && path === pathOf(right) && bindingOf(rootOf(left)) === bindingOf(rootOf(right));
}

/** Whether the variables in `node` mean the same at `at`. */
export function isVisibleAt(node: ts.Expression, at: ts.Node): boolean {
  let visible = true;
  walk(node, (inner) => {
    if (!ts.isIdentifier(inner) || !isReference(inner)) return;
    const binding = bindingOf(inner);
    const ownParameter = binding && node.pos <= binding.pos && binding.end <= node.end;
    if (!ownParameter && lookup(inner.text, at) !== binding) visible = false;
  });
  return visible;
}

/** Whether code within a node declares a name or refers to it. */
export function mentionsName(within: ts.Node, name: string): boolean {
  return identifiersWithin(within, name).some(
    (node) => isReference(node) || lookup(name, node)?.name === node,
  );
}
