import { shapeOfComment, shapeOfName, shapeOfType } from "./annotations.js";
import { ts } from "./compiler.js";
import { definitionOf, importOf } from "./definitions.js";
import { factsAt, listBehind } from "./flow.js";
import { documentedType } from "./jsdoc.js";
import { basesOf, calleeOf, isErrorShape, memberShape } from "./members.js";
import { moduleOf } from "./module.js";
import {
  type Binding,
  bindingOf,
  globalName,
  isCatchBinding,
  isExported,
  isReassigned,
  lookup,
  referencesTo,
  sameValue,
  valuesOf,
} from "./scope.js";
import {
  type FunctionNode,
  Kind,
  callOf,
  equalOperators,
  fallbackOperators,
  hasModifier,
  isAssignment,
  isBinary,
  isFunction,
  keyOf,
  memberOf,
  resultsOf,
  unparenthesized,
} from "./syntax.js";

export type Structure =
  ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode | ts.ObjectLiteralExpression;

/**
 * As much of a value's type as annotations and initialisers tell. It stands in for the type checker, which
 * would have to load the whole program.
 */
export type Shape =
  | { kind: "unknown" | "any" | "nullish" | "string" | "primitive" }
  | { kind: "array"; element: Shape }
  | { kind: "declared"; by: Structure }
  /** A global type, or one whose declaration can't be found. */
  | { kind: "named"; name: string; global: boolean; args: Shape[] }
  | { kind: "union"; members: Shape[] };

export const unknown: Shape = { kind: "unknown" };
export const string: Shape = { kind: "string" };
export const primitive: Shape = { kind: "primitive" };
export const nullish: Shape = { kind: "nullish" };

const stringMethods =
  /^(toString|toFixed|toISOString|join|trim(Start|End)?|to(Lower|Upper)Case|pad(Start|End)|replace(All)?|repeat|substr(ing)?|charAt)$/;
const sameShapeMethods = /^(slice|splice|filter|concat|sort|reverse|toSorted|toReversed)$/;

const shapes = new WeakMap<ts.Node, Shape>();

/** Remembers an answer, and ends the cycles that recursive types and functions make. */
export function once(node: ts.Node, compute: () => Shape): Shape {
  let shape = shapes.get(node);
  if (!shape) {
    shapes.set(node, unknown);
    shapes.set(node, (shape = compute()));
  }
  return shape;
}

export function union(members: Shape[]): Shape {
  const flat = [...new Set(members.flatMap((member) => (member.kind === "union" ? member.members : member)))];
  return flat.length > 1 ? { kind: "union", members: flat } : (flat[0] ?? unknown);
}

/** What a value may be, `null` and `undefined` aside. */
export function alternatives(shape: Shape): Shape[] {
  return (shape.kind === "union" ? shape.members : [shape]).filter((member) => member.kind !== "nullish");
}

/** The one thing that a value is, `null` and `undefined` aside. */
export function present(shape: Shape): Shape {
  const [first = unknown, ...others] = alternatives(shape);
  return others.every((other) => other.kind === "array" && first.kind === "array") ? first : unknown;
}

export function isPrimitive(node: ts.Expression): boolean {
  return alternatives(shapeOf(node)).every(({ kind }) => kind === "string" || kind === "primitive");
}

export function isString(node: ts.Expression): boolean {
  return shapeOf(node).kind === "string";
}

export function elementOf(shape: Shape): Shape {
  const list = present(shape);
  if (list.kind === "named" && /^((Readonly)?Set|Iterable)$/.test(list.name)) return list.args[0] ?? unknown;
  return list.kind === "array" ? list.element : unknown;
}

export function shapeOf(expression: ts.Expression): Shape {
  const node = unparenthesized(expression);
  return once(node, () => {
    if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) return shapeOfType(node.type);
    if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)) return shapeOf(node.expression);
    if (ts.isNonNullExpression(node)) return union(alternatives(shapeOf(node.expression)));
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || ts.isTypeOfExpression(node))
      return string;
    if (ts.isRegularExpressionLiteral(node)) return { kind: "named", name: "RegExp", global: true, args: [] };
    if (node.kind === Kind.NullKeyword || globalName(node) === "undefined") return nullish;
    if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return primitive;
    if (ts.isLiteralExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
      return primitive;
    if (ts.isBinaryExpression(node)) return shapeOfBinary(node);
    if (ts.isConditionalExpression(node)) return union([shapeOf(node.whenTrue), shapeOf(node.whenFalse)]);
    if (ts.isArrayLiteralExpression(node))
      return { kind: "array", element: union(node.elements.map(shapeOf)) };
    if (ts.isSpreadElement(node)) return elementOf(shapeOf(node.expression));
    if (ts.isObjectLiteralExpression(node)) return { kind: "declared", by: node };
    if (ts.isNewExpression(node)) return shapeOfName(node.expression, node.typeArguments);
    if (ts.isCallExpression(node)) return shapeOfCall(node);
    if (ts.isAwaitExpression(node)) {
      const shape = shapeOf(node.expression);
      return shape.kind === "named" && shape.name === "Promise" ? (shape.args[0] ?? unknown) : shape;
    }
    return node.kind === Kind.ThisKeyword || node.kind === Kind.SuperKeyword
      ? shapeOfThis(node)
      : shapeOfReference(node);
  });
}

function shapeOfBinary(node: ts.BinaryExpression): Shape {
  const operator = node.operatorToken.kind;
  if (fallbackOperators.includes(operator))
    return union([...alternatives(shapeOf(node.left)), shapeOf(node.right)]);
  if (operator === Kind.AmpersandAmpersandToken) return union([shapeOf(node.left), shapeOf(node.right)]);
  if (operator === Kind.CommaToken || isAssignment(node)) return shapeOf(node.right);
  return operator === Kind.PlusToken && (isString(node.right) || isString(node.left)) ? string : primitive;
}

function shapeOfThis(node: ts.Node): Shape {
  const member = ts.findAncestor(
    node,
    (each) => ts.isClassElement(each) || (isFunction(each) && !ts.isArrowFunction(each)),
  );
  const owner = member?.parent;
  if (!owner || hasModifier(member, Kind.StaticKeyword)) return unknown;
  if (node.kind === Kind.SuperKeyword)
    return ts.isClassLike(owner) ? (basesOf(owner)[0] ?? unknown) : unknown;
  const isMember = ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner);
  return isMember ? { kind: "declared", by: owner } : unknown;
}

function shapeOfReference(node: ts.Expression): Shape {
  const narrowed = narrowedShape(node);
  if (narrowed) return narrowed;
  const binding = bindingOf(node);
  if (binding) return shapeOfBinding(binding, node);
  if (ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(node.argumentExpression)) {
    return elementOf(shapeOf(node.expression));
  }
  const member = memberOf(node);
  if (!member) return unknown;
  if (member.name === "length") return primitive;
  const owner = shapeOf(member.object);
  if (owner.kind === "unknown") return shapeOfDefinition(node);
  const skipped = ts.isOptionalChain(node) && owner.kind === "union" && owner.members.includes(nullish);
  return union([memberShape(owner, member.name), ...(skipped ? [nullish] : [])]);
}

/** What an enclosing `instanceof` or `typeof` has shown a value to be. */
function narrowedShape(node: ts.Expression): Shape | undefined {
  for (const { condition, holds } of factsAt(node)) {
    if (holds && isBinary(condition, Kind.InstanceOfKeyword) && sameValue(condition.left, node)) {
      return shapeOfName(condition.right);
    }
    const asksType = holds && isBinary(condition, ...equalOperators) && keyOf(condition.right) === "string";
    if (asksType && ts.isTypeOfExpression(condition.left) && sameValue(condition.left.expression, node))
      return string;
  }
  return undefined;
}

function shapeOfDefinition(node: ts.Expression): Shape {
  const definition = definitionOf(node);
  if (!definition || !ts.isExpression(definition) || ts.isFunctionLike(definition)) return unknown;
  const { parent } = definition;
  return ts.isVariableDeclaration(parent) && parent.type ? shapeOfType(parent.type) : shapeOf(definition);
}

function shapeOfBinding(binding: Binding, reference: ts.Expression): Shape {
  const declared =
    ts.isVariableDeclaration(binding) || ts.isParameter(binding) || ts.isBindingElement(binding);
  return declared && !importOf(binding) ? shapeOfVariable(binding) : shapeOfDefinition(reference);
}

function shapeOfVariable(
  variable: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): Shape {
  return once(variable, () => {
    if (ts.isBindingElement(variable)) {
      const owner = shapeOfVariable(variable.parent.parent);
      if (variable.dotDotDotToken) return unknown;
      if (ts.isArrayBindingPattern(variable.parent)) return elementOf(owner);
      return memberShape(owner, keyOf(variable.propertyName ?? variable.name) ?? "");
    }
    if (variable.type) {
      const optional = ts.isParameter(variable) && variable.questionToken;
      return union([shapeOfType(variable.type), ...(optional ? [nullish] : [])]);
    }
    const documented = documentedType(variable);
    // A comment is not checked, so it is believed about errors and nothing else.
    const claimed = documented === undefined ? undefined : shapeOfComment(documented, variable);
    if (claimed && (isErrorShape(claimed) || isErrorShape(elementOf(claimed)))) return claimed;
    if (ts.isParameter(variable)) return shapeOfArguments(variable);
    if (isCatchBinding(variable as Binding)) return { kind: "any" };
    const loop = variable.parent.parent;
    if (ts.isForOfStatement(loop)) return elementOf(shapeOf(loop.expression));
    if (ts.isForInStatement(loop)) return string;
    if (!ts.isIdentifier(variable.name))
      return variable.initializer ? shapeOf(variable.initializer) : unknown;
    return union([...valuesOf(variable as Binding).map(shapeOf), ...(variable.initializer ? [] : [nullish])]);
  });
}

/** An unannotated parameter of a function that the file keeps to itself holds what its calls pass. */
function shapeOfArguments(parameter: ts.ParameterDeclaration): Shape {
  const fn = parameter.parent;
  if (moduleOf(fn).typescript && parameter.initializer) return shapeOf(parameter.initializer);
  const list = listBehind(parameter);
  if (list) return elementOf(shapeOf(list));
  const binding = isFunction(fn) ? bindingOfFunction(fn) : undefined;
  if (!binding || isExported(binding) || parameter.dotDotDotToken) return unknown;
  if (ts.isIdentifier(parameter.name) && isReassigned(parameter as Binding)) return unknown;
  const index = fn.parameters.indexOf(parameter);
  return union(
    referencesTo(binding).map((reference) => {
      const args = callOf(reference)?.arguments;
      if (!args || args.some(ts.isSpreadElement)) return unknown;
      const value = args[index] ?? parameter.initializer;
      return value ? shapeOf(value) : nullish;
    }),
  );
}

/** The name under which a function is declared or stored. */
export function bindingOfFunction(fn: FunctionNode): Binding | undefined {
  const name = ts.isFunctionDeclaration(fn)
    ? fn.name
    : ts.isVariableDeclaration(fn.parent)
      ? fn.parent.name
      : undefined;
  return name && ts.isIdentifier(name) ? lookup(name.text, fn.parent) : undefined;
}

function shapeOfCall(call: ts.CallExpression): Shape {
  const global = globalName(call.expression) ?? "";
  if (/^(String|JSON\.stringify)$/.test(global)) return string;
  if (/^(Number|Boolean|parse(Int|Float)|Date\.now|Math\.\w+)$/.test(global)) return primitive;
  if (global === "Array.from" && call.arguments.length === 1)
    return { kind: "array", element: elementOf(shapeOf(call.arguments[0] as ts.Expression)) };
  const table =
    global === "Object.values" && call.arguments[0] ? present(shapeOf(call.arguments[0])) : unknown;
  if (table.kind === "named" && table.name === "Record")
    return { kind: "array", element: table.args[1] ?? unknown };
  if (/^Object\.(keys|values|entries)$/.test(global))
    return {
      kind: "array",
      element: global === "Object.entries" ? { kind: "array", element: unknown } : unknown,
    };
  const member = memberOf(call.expression);
  if (member && stringMethods.test(member.name)) return string;
  if (member?.name === "split") return { kind: "array", element: string };
  const receiver = member && present(shapeOf(member.object));
  if (member && (receiver?.kind === "array" || receiver?.kind === "string")) {
    if (sameShapeMethods.test(member.name)) return receiver;
    if (/^(find|findLast|at|pop|shift)$/.test(member.name)) return union([elementOf(receiver), nullish]);

    return /^(map|flatMap|flat)$/.test(member.name) ? { kind: "array", element: unknown } : unknown;
  }
  if (
    receiver?.kind === "named" &&
    receiver.name === "Map" &&
    (member?.name === "get" || member?.name === "values")
  ) {
    const value = receiver.args[1] ?? unknown;
    return member.name === "get"
      ? union([value, nullish])
      : { kind: "named", name: "Iterable", global: true, args: [value] };
  }
  const callee = calleeOf(call.expression);
  if (!callee) return unknown;
  if (callee.type) return shapeOfType(callee.type);
  if (!isFunction(callee) || callee.asteriskToken) return unknown;
  const result = once(callee, () => union(resultsOf(callee).map(shapeOf)));
  return hasModifier(callee, Kind.AsyncKeyword)
    ? { kind: "named", name: "Promise", global: true, args: [result] }
    : result;
}
