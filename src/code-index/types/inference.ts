import { Kind, ts } from "../../syntax/compiler.js";
import { factsAt, listBehind } from "../../syntax/flow.js";
import { importOf } from "../../syntax/imports.js";
import {
  callOf,
  equalOperators,
  fallbackOperators,
  hasModifier,
  isAssignment,
  isBinary,
  isFunction,
  isNullish,
  keyOf,
  memberOf,
  pathOf,
  resultsOf,
  unparenthesized,
} from "../../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  bindingOfFunction,
  globalName,
  identifiersWithin,
  isCatchBinding,
  isExported,
  isReassigned,
  referencesTo,
  sameValue,
  valuesOf,
} from "../../syntax/scope.js";
import { definitionOf } from "../definitions.js";
import { moduleOf } from "../module.js";
import { shapeOfComment, shapeOfName, shapeOfType } from "./annotations.js";
import { documentedType } from "./jsdoc.js";
import { basesOf, isErrorShape, isGlobalError, lineageOf, memberDeclaration } from "./lineage.js";
import {
  alternatives,
  elementOf,
  never,
  nullish,
  present,
  primitive,
  type Shape,
  shapeOnce,
  string,
  union,
  unknown,
} from "./shape.js";

const stringMethods =
  /^(toString|toFixed|toISOString|join|trim(Start|End)?|to(Lower|Upper)Case|pad(Start|End)|replace(All)?|repeat|substr(ing)?|charAt)$/;
const sameShapeMethods = /^(slice|splice|filter|concat|sort|reverse|toSorted|toReversed)$/;

export function isPrimitive(node: ts.Expression): boolean {
  return alternatives(shapeOf(node)).every(({ kind }) => kind === "string" || kind === "primitive");
}

export function isString(node: ts.Expression): boolean {
  return shapeOf(node).kind === "string";
}

export function shapeOf(expression: ts.Expression): Shape {
  const node = unparenthesized(expression);
  return shapeOnce(node, () => {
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
      : shapeAt(node, node);
  });
}

function shapeOfBinary(node: ts.BinaryExpression): Shape {
  const operator = node.operatorToken.kind;
  if (fallbackOperators.includes(operator))
    return union([...alternatives(shapeOf(node.left)), shapeOf(node.right)]);
  if (operator === Kind.AmpersandAmpersandToken) return union([shapeOf(node.left), shapeOf(node.right)]);
  if (operator === Kind.CommaToken || isAssignment(node)) return shapeOf(node.right);
  if (operator !== Kind.PlusToken) return primitive;
  if (isString(node.right) || isString(node.left)) return string;
  return shapeOf(node.right) === never || shapeOf(node.left) === never ? never : primitive;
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

/** The shape that a variable or a field has for code at another place. */
export function shapeAt(reference: ts.Expression, at: ts.Node): Shape {
  return narrowedShape(reference, at) ?? shapeOfReference(reference);
}

function shapeOfReference(node: ts.Expression): Shape {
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

/** What an enclosing `instanceof`, `typeof` or type guard has shown a value to be. */
function narrowedShape(node: ts.Expression, at: ts.Node): Shape | undefined {
  for (const { condition, holds } of factsAt(at)) {
    if (holds && isBinary(condition, Kind.InstanceOfKeyword) && sameValue(condition.left, node)) {
      return shapeOfName(condition.right);
    }
    const asked =
      holds &&
      ts.isCallExpression(condition) &&
      condition.arguments[0] &&
      sameValue(condition.arguments[0], node);
    const predicate = asked ? calleeOf(condition.expression)?.type : undefined;
    const shown =
      predicate && ts.isTypePredicateNode(predicate) && predicate.type
        ? shapeOfType(predicate.type)
        : undefined;
    if (shown && (shown.kind === "string" || isErrorShape(shown))) return shown;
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
  return shapeOnce(variable, () => {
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
  if (receiver === never) return never;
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
  const result = shapeOnce(callee, () => union(resultsOf(callee).map(shapeOf)));
  return hasModifier(callee, Kind.AsyncKeyword)
    ? { kind: "named", name: "Promise", global: true, args: [result] }
    : result;
}

/** The function or method that an expression names. */
export function calleeOf(node: ts.Expression): ts.SignatureDeclaration | undefined {
  let definition = definitionOf(node);
  const member = memberOf(node);
  if (!definition && member) definition = memberDeclaration(shapeOf(member.object), member.name);
  if (definition && ts.isPropertyDeclaration(definition)) definition = definition.initializer;
  return definition && ts.isFunctionLike(definition) && !ts.isAccessor(definition) ? definition : undefined;
}

type Field = ts.NamedDeclaration & {
  type?: ts.TypeNode;
  questionToken?: ts.Node;
  initializer?: ts.Expression;
};

export function memberShape(owner: Shape, name: string): Shape {
  if (owner.kind === "any" || owner === never) return owner;
  if (/^\d+$/.test(name)) return elementOf(owner);
  // Where only some members of a union declare it, the code has narrowed to those.
  const declaring = alternatives(owner).filter(
    (shape) => shape.kind !== "declared" || memberDeclaration(shape, name),
  );
  const isPartial = declaring.length > 0 && declaring.every(({ kind }) => kind === "declared");
  return union(
    (isPartial ? declaring : alternatives(owner)).map((shape): Shape => {
      const member = memberDeclaration(shape, name) as Field | undefined;
      if (!member)
        return lineageOf(shape).some(isGlobalError) ? errorMemberShape(name) : assignedShape(shape, name);
      if (member.kind === Kind.MethodDeclaration || member.kind === Kind.MethodSignature) return unknown;
      if (member.type) return union([shapeOfType(member.type), ...(member.questionToken ? [nullish] : [])]);
      const { initializer } = member;
      const isFixed =
        initializer &&
        (moduleOf(member).typescript || (ts.isPropertyDeclaration(member) && !isNullish(initializer)));
      return isFixed ? shapeOf(initializer) : assignedShape(shape, name);
    }),
  );
}

/** A field of a JavaScript class holds what the class assigns to it. */
function assignedShape(owner: Shape, name: string): Shape {
  if (owner.kind !== "declared" || !ts.isClassLike(owner.by)) return unknown;
  const values = identifiersWithin(owner.by, name).flatMap(({ parent: access }) => {
    const assignment = access.parent;
    const assigns =
      isBinary(assignment, Kind.EqualsToken) &&
      assignment.left === access &&
      pathOf(assignment.left) === `this.${name}`;
    return assigns ? assignment.right : [];
  });
  return union(values.map(shapeOf));
}

function errorMemberShape(name: string): Shape {
  return name === "message" || name === "name" ? string : name === "cause" ? { kind: "any" } : unknown;
}
