import { isPlainBuiltin } from "./builtins.js";
import { ts } from "./compiler.js";
import { type Construction, constructionOf } from "./construction.js";
import { definitionOf, runtimeCallName } from "./definitions.js";
import { moduleOf } from "./module.js";
import { rejectedPromise, usesOf } from "./origins.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  identifiersNamed,
  isCatchBinding,
  isReassigned,
  referencesTo,
  valuesOf,
} from "./scope.js";
import {
  type Shape,
  alternatives,
  calleeOf,
  isPrimitive,
  lineageOf,
  memberDeclaration,
  nameOfShape,
  present,
  shapeOf,
  shapeOfName,
} from "./shapes.js";
import {
  type FunctionNode,
  type Invocation,
  Kind,
  accessOn,
  bare,
  callOf,
  contains,
  fallbackOperators,
  findAll,
  isBinary,
  isFunction,
  isInvocation,
  isNullish,
  isWritten,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  resultsOf,
  rootOf,
  walk,
} from "./syntax.js";

/** A place where errors may come from that the search can't see. */
export interface Gap {
  node: ts.Node;
  why: string;
}

/** Everything that some guarded code can run. */
export interface Reach {
  constructions: Construction[];
  /** The variables in which errors are caught on the way. */
  caught: Binding[];
  /** The first gap. Without one, `constructions` are all the errors that can come out. */
  gap?: Gap;
}

const maxFunctions = 1500;
const takesCallback =
  /^(map|flatMap|forEach|filter|find\w*|some|every|reduce\w*|sort|toSorted|then|catch|finally|set(Timeout|Immediate)|queueMicrotask|Promise)$/;

/** The code whose failure a variable catches: a `try` block, or the promise before a `.catch`. */
export function guardedCode(error: ts.Expression): ts.Node | undefined {
  const binding = bindingOf(error);
  if (!binding || isReassigned(binding)) return undefined;
  if (isCatchBinding(binding)) return binding.parent.parent.tryBlock;
  if (ts.isParameter(binding) && isFunction(binding.parent) && binding.parent.parameters[0] === binding) {
    const [use, ...others] = usesOf(binding.parent);
    return use && others.length === 0 && contains(use, binding) ? rejectedPromise(use) : undefined;
  }
  const held = constantValue(binding);
  return held && held.end <= error.pos ? guardedCode(held) : undefined;
}

export function reachOf(guarded: ts.Node): Reach {
  const { root } = moduleOf(guarded).package;
  const reach: Reach = { constructions: [], caught: [] };
  const queue = new Set<ts.Node>([guarded]);
  const traced = new Set<ts.Node>();
  const entered: FunctionNode[] = [];
  let awaits = ts.isExpression(guarded);

  const gap = (node: ts.Node, why: string): void => void (reach.gap ??= { node, why });
  const isOwn = (node: ts.Node): boolean => moduleOf(node).package.root === root;
  const isReached = (node: ts.Node): boolean =>
    ts.findAncestor(node, (each) => queue.has(each)) !== undefined;

  function enter(fn: ts.Node | undefined, from: ts.Expression): void {
    if (!fn || !isFunction(fn) || !isOwn(fn))
      gap(from, "is not a function of this package that errmod can follow");
    else if (ts.canHaveDecorators(fn) && ts.getDecorators(fn)) gap(from, "has a decorator");
    else if (queue.size > maxFunctions) gap(from, "leads to too much code to follow");
    else queue.add(fn);
  }

  function visitCallee(callee: ts.Expression): void {
    const member = memberOf(callee);
    if (member && /^(call|apply|bind)$/.test(member.name) && calleeOf(member.object))
      return visitCallee(member.object);
    enter(calleeOf(callee), callee);
    if (member && mayBeReplaced(member.object, member.name)) gap(callee, "may be overridden or replaced");
    const binding = bindingOf(callee);
    if (binding && isReassigned(binding)) gap(callee, "may be replaced");
  }

  function visitClass(callee: ts.Expression): void {
    const definition = definitionOf(callee);
    if (definition && isFunction(definition)) return enter(definition, callee);
    for (const shape of lineageOf(shapeOfName(callee))) {
      if (shape.kind === "declared" && ts.isClassLike(shape.by) && isOwn(shape.by)) {
        for (const member of shape.by.members)
          if (ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member)) queue.add(member);
      } else if (shape.kind !== "named" || !shape.global || !/Error$|^(Map|Set|Array)$/.test(shape.name))
        gap(callee, "is not a class of this package");
    }
  }

  function visitInvocation(node: Invocation): void {
    const callee = node.expression;
    const construction = constructionOf(node);
    if (construction) reach.constructions.push(construction);
    const args = node.arguments ?? [];
    const settles = executorRole(callee);
    const method = ts.isCallExpression(node) ? methodCallOf(node) : undefined;
    const chained = method && /^(then|catch|finally)$/.test(method.name);
    if (callee.kind === Kind.SuperKeyword || runtimeCallName(node)) return;

    if (settles || chained || isPlainBuiltin(callee)) {
      const name = globalName(callee) ?? "";
      if (settles === "reject" || name === "Promise.reject") args.slice(0, 1).forEach(visitThrown);
      else if (settles || name.startsWith("Promise.")) args.forEach(visitAwaited);
      if (chained) visitAwaited(method.object);
      const callbacks = takesCallback.test(nameOf(callee))
        ? args.slice(0, chained ? 2 : 1)
        : /^(replace(All)?|from|parse|stringify)$/.test(nameOf(callee))
          ? args.slice(1, 2)
          : [];
      for (const callback of callbacks) {
        const passive =
          isFunction(bare(callback)) ||
          isNullish(callback) ||
          isPrimitive(callback) ||
          isPlainBuiltin(callback) ||
          executorRole(callback);
        if (!passive) visitCallee(callback);
      }
    } else if (ts.isNewExpression(node)) visitClass(callee);
    else visitCallee(callee);
  }

  /** A thrown value must be one that the search has seen being made or caught. */
  function visitThrown(node: ts.Expression): void {
    const value = bare(node);
    if (traced.has(value)) return;
    traced.add(value);
    if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].forEach(visitThrown);
    if (isBinary(value, ...fallbackOperators)) return [value.left, value.right].forEach(visitThrown);
    if (isInvocation(value) && (constructionOf(value) || runtimeCallName(value))) {
      if (!isReached(value)) queue.add(value);
      return;
    }
    const callee = ts.isCallExpression(value) ? calleeOf(value.expression) : undefined;
    if (callee && isFunction(callee)) return resultsOf(callee).forEach(visitThrown);
    const source = guardedCode(value);
    if (source && source !== guarded && isReached(source)) return;
    const definition = bindingOf(value) && definitionOf(value);
    if (definition && definition !== value && ts.isExpression(definition) && isOwn(definition))
      return visitThrown(definition);
    const values =
      definition && ts.isVariableDeclaration(definition) && !isCatchBinding(definition as Binding)
        ? valuesOf(definition as Binding)
        : [];
    if (values.length > 0) values.filter((each) => !isNullish(each)).forEach(visitThrown);
    else gap(node, "is thrown, and comes from somewhere that errmod can't follow");
  }

  /** An awaited value may be a promise that other code started, and that code is then part of the reach. */
  function visitAwaited(node: ts.Expression): void {
    awaits = true;
    const value = bare(node);
    if (
      traced.has(value) ||
      isFunction(value) ||
      ts.isAwaitExpression(value) ||
      !mayHoldPromise(shapeOf(node))
    )
      return;
    traced.add(value);
    if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].forEach(visitAwaited);
    if (ts.isBinaryExpression(value)) return [value.left, value.right].forEach(visitAwaited);
    if (ts.isArrayLiteralExpression(value)) return value.elements.forEach(visitAwaited);
    if (ts.isSpreadElement(value)) return visitAwaited(value.expression);
    if (ts.isObjectLiteralExpression(value)) return;
    if (isInvocation(value)) {
      if (!isReached(value)) queue.add(value);
      const container =
        isPlainBuiltin(value.expression) && !globalName(value.expression)
          ? memberOf(value.expression)?.object
          : undefined;
      if (container && !/^(map|flatMap)$/.test(nameOf(value.expression))) visitAwaited(container);
      return;
    }
    const binding = bindingOf(rootOf(value));
    const passedIn =
      binding && ts.isParameter(binding) && isReached(binding) ? argumentsOf(binding) : undefined;
    const stored = passedIn ?? (binding && ts.isVariableDeclaration(binding) ? storedIn(binding) : undefined);
    if (stored) stored.forEach(visitAwaited);
    else if (!binding || !isCatchBinding(binding)) gap(node, "may be a promise that was started elsewhere");
  }

  function argumentsOf(parameter: ts.ParameterDeclaration): ts.Expression[] {
    const fn = parameter.parent;
    const index = fn.parameters.indexOf(parameter);
    const calls = [...queue]
      .flatMap((each) => findAll(each, ts.isCallExpression))
      .filter((call) => calleeOf(call.expression) === fn);
    const mapped = ts.isExpression(fn) ? passedTo(fn)?.call : undefined;
    const source = mapped && memberOf(mapped.expression)?.object;
    return [...calls.flatMap((call) => call.arguments[index] ?? []), ...(source ? [source] : [])];
  }

  function visit(node: ts.Node): boolean {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
    if (isFunction(node)) entered.push(node);
    if (isInvocation(node)) visitInvocation(node);
    else if (ts.isTaggedTemplateExpression(node)) visitCallee(node.tag);
    else if (ts.isThrowStatement(node)) visitThrown(node.expression);
    else if (ts.isAwaitExpression(node)) visitAwaited(node.expression);
    else if (
      ts.isForOfStatement(node) &&
      (node.awaitModifier || !isPlainCollection(shapeOf(node.expression)))
    )
      gap(node.expression, "may run code when it is iterated");
    else if (ts.isYieldExpression(node)) gap(node, "can be thrown into");
    else if (ts.isPropertyAccessExpression(node)) visitAccessors(node);
    else if (ts.isVariableDeclaration(node) && ts.isCatchClause(node.parent) && !ts.isIdentifier(node.name))
      gap(node, "takes a caught error apart");
    if (
      (ts.isVariableDeclaration(node) || ts.isParameter(node)) &&
      ts.isIdentifier(node.name) &&
      !node.initializer
    ) {
      if (ts.isCatchClause(node.parent) || guardedCode(node.name)) reach.caught.push(node as Binding);
    }
    return true;
  }

  function visitAccessors(access: ts.PropertyAccessExpression): void {
    const { text } = access.name;
    const declared = memberDeclaration(shapeOf(access.expression), text);
    const nearby = identifiersNamed(access.getSourceFile(), text).map((name) => name.parent);
    for (const accessor of [declared, ...nearby])
      if (accessor && ts.isAccessor(accessor)) enter(accessor, access);
  }

  if (ts.isExpression(guarded)) visitAwaited(guarded);
  // Following a returned promise can reach more functions, whose own results are then followed.
  for (let walked = 0, followed = 0; walked < queue.size;) {
    for (const node of [...queue].slice(walked)) {
      walked++;
      walk(node, (each) => (each === node || !queue.has(each)) && visit(each));
    }
    if (walked === queue.size && awaits && !reach.gap)
      while (followed < entered.length) resultsOf(entered[followed++] as FunctionNode).forEach(visitAwaited);
  }
  return reach;
}

/** "resolve" or "reject", for the parameters of a promise's executor. */
function executorRole(node: ts.Expression): "resolve" | "reject" | undefined {
  const binding = bindingOf(node);
  if (!binding || !ts.isParameter(binding) || !ts.isExpression(binding.parent)) return undefined;
  const call = passedTo(binding.parent)?.call;
  if (!call || globalName(call.expression) !== "Promise") return undefined;
  return binding.parent.parameters[0] === binding ? "resolve" : "reject";
}

/** Whether a method call may run other code than the declaration that was found for it. */
function mayBeReplaced(receiver: ts.Expression, name: string): boolean {
  const assigned = identifiersNamed(receiver.getSourceFile(), name).some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) &&
      isWritten(parent) &&
      !/^(module\.)?exports$/.test(globalName(parent.expression) ?? ""),
  );
  const made = definitionOf(receiver);
  const shape = present(shapeOf(receiver));
  if (assigned) return true;
  if (
    made &&
    (ts.isNewExpression(made) ||
      ts.isSourceFile(made) ||
      ts.isClassLike(made) ||
      ts.isObjectLiteralExpression(made))
  )
    return false;
  // Any object of the same form can be passed for a class, so only `this` is trusted.
  const isThis = bare(receiver).kind === Kind.ThisKeyword || bare(receiver).kind === Kind.SuperKeyword;
  const field = memberOf(receiver);
  const owned =
    field && bare(field.object).kind === Kind.ThisKeyword
      ? memberDeclaration(shapeOf(field.object), field.name)
      : undefined;
  if (owned && ts.isPropertyDeclaration(owned) && owned.initializer && ts.isNewExpression(owned.initializer))
    return mayBeReplaced(field?.object ?? receiver, keyOf(owned.name) ?? "");
  return !isThis || moduleOf(receiver).package.hasSubclass(nameOfShape(shape));
}

/** What is assigned to a variable, or put into the collection or object that it holds. */
function storedIn(binding: Binding): ts.Expression[] {
  const loop = binding.parent.parent;
  const added = referencesTo(binding).flatMap((use) => {
    const access = ts.isElementAccessExpression(use.parent) ? use.parent : accessOn(use)?.node;
    const assignment = access?.parent;
    if (access && assignment && ts.isBinaryExpression(assignment) && isWritten(access))
      return [assignment.right];
    return access && /^(set|push|unshift|add)$/.test(nameOf(access))
      ? [...(callOf(access)?.arguments ?? [])]
      : [];
  });
  return [...valuesOf(binding), ...added, ...(ts.isForOfStatement(loop) ? [loop.expression] : [])];
}

function mayHoldPromise(shape: Shape): boolean {
  return alternatives(shape).some((each) => {
    if (each.kind === "array") return mayHoldPromise(each.element);
    if (each.kind === "named")
      return (
        !each.global || /Promise/.test(each.name) || each.args.length === 0 || each.args.some(mayHoldPromise)
      );
    return (
      each.kind === "unknown" ||
      each.kind === "any" ||
      (each.kind === "declared" && memberDeclaration(each, "then") !== undefined)
    );
  });
}

function isPlainCollection(shape: Shape): boolean {
  const value = present(shape);
  return (
    value.kind === "array" ||
    value.kind === "string" ||
    (value.kind === "named" && value.global && /^(Readonly)?(Map|Set)$/.test(value.name))
  );
}
