// The code that may run while some other code does, and so may throw to its handler.

import { allUsesOf } from "../../code-index/callers.js";
import { moduleOf, placeKey } from "../../code-index/module.js";
import { calleeOf, shapeOf } from "../../code-index/types/inference.js";
import { lineageOf } from "../../code-index/types/lineage.js";
import { present } from "../../code-index/types/shape.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { executorRole } from "../../syntax/flow.js";
import {
  accessOn,
  bare,
  callOf,
  contains,
  isBinary,
  isFunction,
  isInvocation,
  memberOf,
  passedTo,
  walk,
} from "../../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  globalName,
  identifiersNamed,
  isReference,
  valuesOf,
} from "../../syntax/scope.js";
import { constructorsOf } from "../classes/constructors.js";
import { packageBehind } from "../library-calls.js";

/** Beyond this many functions, anything is taken to run. */
const mostFollowed = 400;

/**
 * The keys of `root` and of all the code that it may run. Undefined if that may be any. With `isCallback`, its
 * parameters are a library's.
 */
export function mayRunIn(root: ts.Node, isCallback = false): Set<string> | undefined {
  const code = new Map([[placeKey(root), root]]);
  const followed = new Set<string>();
  let isOpen = false;
  const add = (node: ts.Node): unknown => code.has(placeKey(node)) || code.set(placeKey(node), node);

  /** A value that is called or awaited. */
  const addRun = (node: ts.Expression): void => {
    const value = bare(node);
    if (followed.size === followed.add(placeKey(value)).size) return;
    const fn = calleeOf(value);
    const member = memberOf(value);
    const variable = bindingOf(value);
    if (fn && isFunction(fn)) [fn, ...overridesOf(fn)].forEach(add);
    else if (isInvocation(value)) addResult(value);
    else if (packageBehind(value) !== undefined || executorRole(value)) return;
    else if (member) addMember(member.object, member.name);
    else if (variable) {
      const values = isCallback && contains(root, variable) ? [] : heldBy(variable);
      if (values) values.forEach(addRun);
      else isOpen = true;
    } else if (ts.isArrayLiteralExpression(value)) value.elements.forEach(addRun);
    else if (ts.isConditionalExpression(value)) [value.whenTrue, value.whenFalse].forEach(addRun);
    else if (ts.isBinaryExpression(value)) [value.left, value.right].forEach(addRun);
    else if (ts.isElementAccessExpression(value) || ts.isSpreadElement(value)) isOpen = true;
  };
  /** The promises that a call is made from may reject it too. */
  const addResult = (call: ts.CallExpression | ts.NewExpression): void => {
    const { name = "", object } = memberOf(call.expression) ?? {};
    add(call);
    if (globalName(call.expression)?.startsWith("Promise.")) call.arguments?.forEach(addRun);
    else if (object && name in Promise.prototype) addRun(object);
  };
  const addMember = (object: ts.Expression, name: string): void => {
    const owner = present(shapeOf(object));
    if (["call", "apply", "bind"].includes(name)) addRun(object);
    else if (
      !["string", "primitive", "array"].includes(owner.kind) &&
      !(owner.kind === "named" && owner.global)
    )
      for (const each of definitionsNamed(name, object)) {
        if (isFunction(each)) add(each);
        // What is stored under a name such as `entries` or `filter` is data.
        else if (!builtins.some((prototype) => name in prototype)) addRun(each as ts.Expression);
      }
  };

  if (ts.isExpression(root) && !isCallback) addRun(root);
  for (const each of code.values()) {
    walk(each, (node) => {
      if (ts.isAwaitExpression(node) || ts.isCallExpression(node)) addRun(node.expression);
      else if (ts.isNewExpression(node)) constructorsOf(node.expression).forEach(add);
      else if (isHandedOver(node) && calleeOf(node)) addRun(node);
    });
    if (isOpen || code.size > mostFollowed) return undefined;
  }
  return new Set(code.keys());
}

const builtins = [String, Array, Map, Set, Promise, RegExp].map(({ prototype }) => prototype as object);

/** All that a variable is given, if that can be told. */
function heldBy(variable: Binding): ts.Expression[] | undefined {
  const { parent: fn } = variable;
  const own = valuesOf(variable);
  if (ts.isVariableDeclaration(variable)) return own.length > 0 ? own : undefined;
  if (!ts.isParameter(variable) || !isFunction(fn) || variable.dotDotDotToken) return undefined;
  const calls = allUsesOf(fn).map(callOf);
  const index = fn.parameters.indexOf(variable);
  return calls.length > 0 && calls.every(Boolean)
    ? [...own, ...calls.flatMap((call) => call!.arguments[index] ?? [])]
    : undefined;
}

/** Whether a name or a member is an argument or an option, as a callback is. */
function isHandedOver(node: ts.Node): node is ts.Expression {
  if (!(ts.isIdentifier(node) ? isReference(node) : ts.isPropertyAccessExpression(node))) return false;
  const value = node as ts.Expression;
  return (
    passedTo(value) !== undefined ||
    ts.isObjectLiteralElement(node.parent) ||
    accessOn(value)?.name === "bind"
  );
}

function overridesOf(method: ts.Node): ts.Node[] {
  if (!ts.isMethodDeclaration(method) || !ts.isClassLike(method.parent)) return [];
  const isOwner = (owner: ts.Node): boolean =>
    ts.isClassLike(owner) &&
    lineageOf({ kind: "declared", by: owner }).some(
      (shape) => shape.kind === "declared" && placeKey(shape.by) === placeKey(method.parent),
    );
  return definitionsNamed(method.name.getText(), method).filter(({ parent }) => isOwner(parent));
}

/** Every method of a name in the project, and every value that is stored under it. */
function definitionsNamed(name: string, at: ts.Node): ts.Node[] {
  const { index, path } = moduleOf(at);
  return index
    .filesWith(name, index.filesAround(path))
    .filter((file) => file === path || !index.isTest(file))
    .flatMap((file) => index.moduleAt(file)?.tree ?? [])
    .flatMap((tree) => identifiersNamed(tree, name))
    .flatMap((identifier): ts.Node | ts.Node[] => {
      const { parent } = identifier;
      if ((parent as ts.NamedDeclaration).name !== identifier) return [];
      if (isFunction(parent)) return ts.isAccessor(parent) ? [] : parent;
      if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
        return parent.initializer ?? [];
      if (
        ts.isShorthandPropertyAssignment(parent) ||
        ts.isParameterPropertyDeclaration(parent, parent.parent)
      )
        return identifier;
      const assignment = parent.parent;
      return isBinary(assignment, Kind.EqualsToken) && assignment.left === parent ? assignment.right : [];
    });
}
