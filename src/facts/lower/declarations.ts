// Variables, functions, and the names that they get.
import { Kind, ts } from "../../syntax/compiler.js";
import { hasModifier, keyOf } from "../../syntax/nodes.js";
import { type Binding, lookup } from "../../syntax/scope.js";
import type { Func, Term, Variable } from "../terms.js";
import { add, addUse, type Builder, loose, mark, newVariable, variableFor } from "./builder.js";
import { documentedType } from "./doc-types.js";
import { expression, optional, unary } from "./expressions.js";
import { result, statement } from "./statements.js";
import { structure } from "./structures.js";

export function declarations(b: Builder, list: ts.VariableDeclarationList): void {
  const first = mark(b);
  for (const each of list.declarations) variable(b, each);
  if (!hasModifier(list.parent, Kind.ExportKeyword)) return;
  for (const term of b.open)
    if (term.id >= first && term.kind === "variable" && term.name) exported(b, list.parent, term);
}

function exported(b: Builder, node: ts.Node, term: Term): void {
  if (term.kind === "variable") term.isExported = true;
  const name = hasModifier(node, Kind.DefaultKeyword) ? "default" : (term as Variable).name;
  const isType = term.kind === "variable" && term.role === "type";
  if (node.parent === b.tree) (isType ? b.file.types : b.file.exports).set(name, term);
}

type Declaring = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** Declares a variable, or a pattern and then its parts. A part's value is what `take` gives. */
export function variable(
  b: Builder,
  node: Declaring,
  role: Variable["role"] = "variable",
  take?: () => Term,
): Variable {
  const first = mark(b);
  const { name } = node;
  const binding = ts.isIdentifier(name) ? lookup(name.text, node) : undefined;
  const declared = binding ? variableFor(b, binding) : newVariable(b, "");
  const isFirst = !binding || (binding as ts.Node) === node;
  const target = isFirst ? undefined : addUse(b, name, declared);
  decorators(b, node);
  const type = optional(b, (node as ts.ParameterDeclaration).type);
  const value = ts.isVariableDeclaration(node) ? optional(b, node.initializer) : take?.();
  // A second `var x = ...` writes to the first.
  if (target) {
    declared.isReassigned = true;
    if (value) add(b, node, { kind: "assignment", operator: "=", target, value }, first);
    return declared;
  }
  declared.role = role;
  declared.type = type;
  declared.initial = value;
  declared.fallback = ts.isVariableDeclaration(node) ? undefined : optional(b, node.initializer);
  declared.documented = b.file.isTypeScript ? undefined : documentedType(b, node);
  declared.isOptional = (node as ts.ParameterDeclaration).questionToken !== undefined;
  declared.isRest = (node as ts.BindingElement).dotDotDotToken !== undefined;
  add(b, node, declared, first);
  if (!ts.isIdentifier(name))
    name.elements.forEach((part, at) => {
      if (ts.isBindingElement(part)) variable(b, part, "variable", () => partOf(b, declared, part, at));
    });
  return declared;
}

function partOf(b: Builder, pattern: Variable, part: ts.BindingElement, at: number): Term {
  const first = mark(b);
  const object = addUse(b, undefined, pattern);
  if (part.dotDotDotToken)
    return add(b, undefined, { kind: "unary", operator: "...", operand: object }, first);
  const key = part.propertyName ?? part.name;
  if (ts.isComputedPropertyName(key))
    return add(b, undefined, { kind: "element", object, key: expression(b, key.expression) }, first);
  const name = ts.isArrayBindingPattern(part.parent) ? String(at) : (key as ts.Identifier).text;
  return add(b, undefined, { kind: "member", object, name, isOptional: false }, first);
}

/** A function, a class, an enum, a namespace or a type, and the variable that names it. */
export function declaration(b: Builder, node: ts.DeclarationStatement | ts.TypeParameterDeclaration): void {
  const first = mark(b);
  const isType =
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isTypeParameterDeclaration(node);
  if (ts.isTypeAliasDeclaration(node)) typeParameters(b, node);
  const value = ts.isTypeAliasDeclaration(node)
    ? expression(b, node.type)
    : ts.isTypeParameterDeclaration(node)
      ? optional(b, node.constraint)
      : ts.isFunctionDeclaration(node)
        ? func(b, node)
        : structure(b, node as ts.ClassDeclaration);
  const name = keyOf(node.name);
  const binding = name === undefined ? undefined : lookup(name, node.parent, isType ? "type" : "value");
  // Of overloads and merged declarations, one has the name.
  if (name !== undefined && binding !== node) return;
  const declared = binding && variableFor(b, binding);
  if (declared) {
    if (isType) declared.role = "type";
    declared[isType ? "type" : "initial"] = value;
    add(b, node.name, declared, first);
  }
  if (hasModifier(node, Kind.ExportKeyword)) exported(b, node, declared ?? value!);
}

export function typeParameters(
  b: Builder,
  node: { typeParameters?: readonly ts.TypeParameterDeclaration[] },
): void {
  for (const each of node.typeParameters ?? []) declaration(b, each);
}

export function decorators(b: Builder, node: ts.Node): void {
  for (const each of (node as ts.ClassDeclaration).modifiers ?? [])
    if (ts.isDecorator(each)) unary(b, each, "@", each.expression);
}

/** A function expression or a class expression may call itself by its name. */
export function ownName(b: Builder, node: ts.Node, value: Term): void {
  const { name } = node as ts.NamedDeclaration;
  if (!name || !ts.isExpression(node) || (lookup(keyOf(name)!, node) as ts.Node) !== node) return;
  add(b, name, variableFor(b, node as ts.Node as Binding)).initial = value;
}

export function func(b: Builder, node: ts.SignatureDeclaration): Func {
  const { guard, fn: outer } = b;
  const first = mark(b);
  const { body, asteriskToken } = node as ts.FunctionLikeDeclaration;
  const fn = loose(b, {
    kind: "function",
    name: ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) ? node.name?.text : undefined,
    parameters: [],
    results: [],
    type: undefined,
    hasBody: body !== undefined,
    isArrow: ts.isArrowFunction(node),
    isAsync: hasModifier(node, Kind.AsyncKeyword),
    isGenerator: asteriskToken !== undefined,
  });
  [b.guard, b.fn] = [undefined, fn];
  ownName(b, node, fn);
  typeParameters(b, node);
  for (const each of node.parameters)
    if (keyOf(each.name) !== "this") fn.parameters.push(variable(b, each, "parameter"));
  fn.type = optional(b, node.type);
  if (body && ts.isBlock(body)) statement(b, body);
  else result(b, undefined, body);
  [b.guard, b.fn] = [guard, outer];
  return add(b, node, fn, first);
}
