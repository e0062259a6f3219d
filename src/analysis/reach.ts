import { shapeOfName } from "./annotations.js";
import { isPlainBuiltin } from "./builtins.js";
import { ts } from "./compiler.js";
import { type Construction, constructionOf, isAssignTarget } from "./construction.js";
import { definitionOf, importOf, runtimeCallName } from "./definitions.js";
import { executorRole } from "./flow.js";
import { rejectedPromise, usesOf } from "./handlers.js";
import { isPlainCollection, mayBeReplaced, mayHoldPromise, storedIn } from "./indirection.js";
import { calleeOf, lineageOf, memberDeclaration } from "./members.js";
import { moduleOf } from "./module.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  identifiersNamed,
  isCatchBinding,
  isReassigned,
  isReference,
  valuesOf,
} from "./scope.js";
import { bindingOfFunction, isPrimitive, shapeOf } from "./shapes.js";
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
  /** The expressions that are thrown, or that a thrown value comes from. */
  thrown: Set<ts.Node>;
  /** The templates and concatenations. */
  texts: ts.Expression[];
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
  const reach: Reach = { constructions: [], caught: [], thrown: new Set(), texts: [] };
  const queue = new Set<ts.Node>([guarded]);
  const traced = new Set<ts.Node>();
  const entered: FunctionNode[] = [];
  let awaits = ts.isExpression(guarded);

  const gap = (node: ts.Node, why: string): void => void (reach.gap ??= { node, why });
  const isOwn = (node: ts.Node): boolean => moduleOf(node).package.root === root;
  const isReached = (node: ts.Node): boolean =>
    ts.findAncestor(node, (each) => queue.has(each)) !== undefined;

  function enter(fn: ts.Node | undefined, from: ts.Node): void {
    if (!fn || !isFunction(fn) || !isOwn(fn))
      gap(from, "is not a function of this package that errmod can follow");
    else if (ts.canHaveDecorators(fn) && ts.getDecorators(fn)) gap(from, "has a decorator");
    else if (queue.size > maxFunctions) gap(from, "leads to too much code to follow");
    else queue.add(fn);
  }

  function visitCallee(callee: ts.Expression): void {
    const member = memberOf(callee);
    const rebound = member && /^(call|apply|bind)$/.test(member.name) ? calleeOf(member.object) : undefined;
    if (member && rebound) {
      if (/\bthis\b/.test(rebound.getText())) gap(callee, "gives a method another object");
      return visitCallee(member.object);
    }
    const fn = calleeOf(callee);
    enter(fn, callee);
    const binding = fn && isFunction(fn) ? bindingOfFunction(fn) : undefined;
    if ((binding && isReassigned(binding)) || (member && mayBeReplaced(member.object, member.name))) {
      gap(callee, "may be overridden or replaced");
    }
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
        if (rejectedPromise(callback)) visitHandler(callback);
      }
      if (
        /^(Array\.from|Map|Set|Object\.fromEntries)$/.test(name) &&
        args[0] &&
        !ts.isObjectLiteralExpression(args[0])
      )
        visitIterated(args[0]);
    } else if (ts.isNewExpression(node)) visitClass(callee);
    else visitCallee(callee);
  }

  function visitHandler(handler: ts.Expression): void {
    if (executorRole(handler) === "reject" || globalName(handler)?.startsWith("console.")) return;
    const fn = calleeOf(handler);
    const [parameter] = fn?.parameters ?? [];
    if (parameter && ts.isIdentifier(parameter.name) && !parameter.dotDotDotToken)
      reach.caught.push(parameter as Binding);
    else if (parameter || !fn || /\barguments\b/.test(fn.getText()))
      gap(parameter ?? handler, "takes a caught error apart");
  }

  function visitIterated(list: ts.Expression): void {
    if (!isPlainCollection(list)) gap(list, "may run code when it is iterated");
  }

  /** Reading another package's value can run its getters, and a `reject` that is handed on can be called by anyone. */
  function visitName(name: ts.Identifier): void {
    const binding = isReference(name) ? bindingOf(name) : undefined;
    const imported = binding && importOf(binding);
    if (imported && !moduleOf(name).isRuntime(imported.specifier)) {
      const definition = definitionOf(name);
      if (!definition || !isOwn(definition)) gap(accessOn(name)?.node ?? name, "belongs to another package");
    } else if (binding && executorRole(name) && !callOf(name) && !rejectedPromise(name)) {
      const call = passedTo(name)?.call;
      const waits =
        executorRole(name) === "resolve" &&
        call &&
        (isPlainBuiltin(call.expression) || nameOf(call.expression) === "then");
      if (!waits) gap(name, "is handed on, and may be called with any error");
    }
  }

  /** A thrown value must be one that the search has seen being made or caught. */
  function visitThrown(node: ts.Expression): void {
    const value = bare(node);
    if (reach.thrown.has(value)) return;
    reach.thrown.add(value);
    if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].forEach(visitThrown);
    if (isBinary(value, ...fallbackOperators)) return [value.left, value.right].forEach(visitThrown);
    if (
      isInvocation(value) &&
      ((constructionOf(value)?.kind ?? "factory") !== "factory" || runtimeCallName(value))
    ) {
      if (!isReached(value)) queue.add(value);
      return runtimeCallName(value) === "wrap"
        ? value.arguments?.slice(0, 1).forEach(visitThrown)
        : undefined;
    }
    const [target] = ts.isCallExpression(value) ? value.arguments : [];
    if (target && isAssignTarget(target)) return visitThrown(target);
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
    const field = memberOf(value) && definitionOf(value);
    if (field && ts.isExpression(field)) return visitAwaited(field);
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

  /** A field or an entry of something that code out of reach can write to. */
  function isSharedSlot(node: ts.Expression): boolean {
    const method = methodCallOf(node);
    const holder = method
      ? /^(get|at|pop|shift|find)$/.test(method.name) && isPlainBuiltin(method.call.expression)
        ? method.object
        : undefined
      : memberOf(node)?.object;
    const binding = holder && bindingOf(rootOf(holder));
    return (
      holder !== undefined &&
      mayHoldPromise(shapeOf(node)) &&
      !(binding && ts.isVariableDeclaration(binding) && isReached(binding))
    );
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
    else if (ts.isAwaitExpression(node)) {
      if (isSharedSlot(node.expression)) gap(node.expression, "may be a promise that was started elsewhere");
      visitAwaited(node.expression);
    } else if (ts.isForOfStatement(node) || ts.isSpreadElement(node)) {
      visitIterated(node.expression);
      if (ts.isForOfStatement(node) && node.awaitModifier) visitAwaited(node.expression);
    } else if (ts.isArrayBindingPattern(node) && node.parent.initializer)
      visitIterated(node.parent.initializer);
    else if (ts.isIdentifier(node)) visitName(node);
    else if (
      ts.isTemplateExpression(node) ||
      (isBinary(node, Kind.PlusToken) && !isBinary(node.parent, Kind.PlusToken))
    )
      reach.texts.push(node);
    else if (ts.isBindingElement(node))
      visitAccessors(keyOf(node.propertyName ?? node.name) ?? "", node.parent.parent.initializer, node);
    else if (ts.isYieldExpression(node)) gap(node, "can be thrown into");
    else if (ts.isPropertyAccessExpression(node)) visitAccessors(node.name.text, node.expression, node);
    else if (ts.isVariableDeclaration(node) && ts.isCatchClause(node.parent)) {
      if (ts.isIdentifier(node.name)) reach.caught.push(node as Binding);
      else gap(node, "takes a caught error apart");
    }
    return true;
  }

  function visitAccessors(name: string, owner: ts.Expression | undefined, access: ts.Node): void {
    // Once there is a gap, the search goes on only to find producers, and getters are not worth its time.
    if (reach.gap) return;
    const declared = owner && memberDeclaration(shapeOf(owner), name);
    const nearby = identifiersNamed(access.getSourceFile(), name).map(({ parent }) => parent);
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
