import { errorTypeName, runtimeCallName, unsealed } from "../code-index/definitions.js";
import { shapeOfName } from "../code-index/types/annotations.js";
import { calleeOf, isString, shapeOf } from "../code-index/types/inference.js";
import { builtinError, isErrorShape, lineageOf, nameOfShape } from "../code-index/types/lineage.js";
import { classOf } from "../syntax/classes.js";
import { Kind, ts } from "../syntax/compiler.js";
import { factsAt, isThrown } from "../syntax/flow.js";
import {
  accessOn,
  bare,
  contains,
  enclosingFunction,
  findOwn,
  type FunctionNode,
  hasModifier,
  type Invocation,
  isBinary,
  isFunction,
  isInvocation,
  isWritten,
  nameOf,
  passedTo,
  propertyValue,
  resultsOf,
  withCasts,
} from "../syntax/nodes.js";
import {
  bindingOf,
  constantValue,
  globalName,
  isCatchBinding,
  referencesTo,
  sameValue,
} from "../syntax/scope.js";
import { becomesCause } from "./classes/argument-use.js";
import {
  assignedToThis,
  constructorsOf,
  messageArgument,
  setsCause,
  superCallOf,
} from "./classes/constructors.js";
import { firstConstructorOf } from "./classes/first-constructor.js";
import { knownClass } from "./classes/outside.js";
import { entriesOf, handedBy } from "./classes/slots.js";
import { type Mention, mentionsIn } from "./mentions.js";
import { formatOf } from "./message.js";
import { verdictOf } from "./origins/verdict.js";
import { isHandedOn } from "./raising.js";
import { editsMessage, redacts, redactsWithin } from "./redaction.js";

/** An expression that makes an error. */
export interface Construction {
  node: Invocation;
  args: readonly ts.Expression[];
  /** A factory is a function that always returns a new error. `super` is the call in an error class's constructor. */
  kind: "Error" | "builtin" | "custom" | "errorf" | "factory" | "super";
  /** The node, or the `Object.assign` around it if that may set its `cause`. A link has to be made after that. */
  whole: Invocation;
  /** The `wrap` call that it stands first in. */
  wrapper?: ts.CallExpression;
}

export function constructionOf(node: ts.Node): Construction | undefined {
  if (!isInvocation(node)) return undefined;
  const kind = kindOf(node);
  if (!kind) return undefined;
  const assign = isAssignTarget(node) ? passedTo(node)?.call : undefined;
  const whole = assign && copiedInto(assign, "cause").length > 0 ? assign : node;
  return { node, args: node.arguments ?? [], kind, whole, wrapper: wrapperOf(whole) };
}

function wrapperOf(node: ts.Expression): ts.CallExpression | undefined {
  const passed = passedTo(node);
  return passed?.index === 0 && runtimeCallName(passed.call) === "wrap"
    ? (passed.call as ts.CallExpression)
    : undefined;
}

function kindOf(node: Invocation): Construction["kind"] | undefined {
  const callee = node.expression;
  if (callee.kind === Kind.SuperKeyword) return isErrorShape(shapeOf(callee)) ? "super" : undefined;
  if (isCatchBinding(bindingOf(callee))) return undefined;
  const name = nameOf(callee);
  if (builtinError.test(name) && globalName(callee) === name) return name === "Error" ? "Error" : "builtin";
  if (knownClass(callee)) return ts.isCallExpression(node) ? "factory" : "custom";
  if (ts.isCallExpression(node)) {
    if (!/err|exception|failure/i.test(name) && !isHandedOn(node)) return undefined;
    return runtimeCallName(node) === "errorf"
      ? "errorf"
      : (takesText(node) || isHandedOn(node)) && isFactory(callee)
        ? "factory"
        : undefined;
  }
  const isFailure =
    isThrown(node) || (isHandedOn(node) && !globalName(callee) && shapeOfName(callee).kind === "named");
  return isFailure || wrapperOf(node) || isErrorClass(callee) ? "custom" : undefined;
}

function takesText(call: ts.CallExpression): boolean {
  return call.arguments.some((arg) => mentionsIn(arg, false).length > 0);
}

function isFactory(callee: ts.Expression): boolean {
  const fn = calleeOf(callee);
  if (!fn || !isFunction(fn) || fn.asteriskToken || hasModifier(fn, Kind.AsyncKeyword)) return false;
  const isFresh = (result: ts.Expression): boolean => {
    const held = constantValue(bindingOf(result));
    const made = bare(held && contains(fn, held) ? held : result);
    if (!isInvocation(made)) return false;
    const [first] = made.arguments ?? [];
    if (first && (isAssignTarget(first) || runtimeCallName(made) === "wrap")) return isFresh(first);
    return ts.isNewExpression(made) ? isErrorClass(made.expression) : runtimeCallName(made) === "errorf";
  };
  const results = resultsOf(fn);
  return results.length > 0 && results.every(isFresh);
}

/** Whether a class extends Error, or is named as if it did and its declaration can't be read. */
export function isErrorClass(callee: ts.Expression): boolean {
  const shape = shapeOfName(callee);
  const lineage = lineageOf(shape);
  return (
    isErrorShape(shape) ||
    knownClass(callee) !== undefined ||
    (lineage.at(-1)?.kind === "named" && lineage.some((each) => errorTypeName.test(nameOfShape(each))))
  );
}

/** The argument that is sure to appear whole in the message. */
export function messageOf({ node, args, kind }: Construction): ts.Expression | undefined {
  if (kind === "errorf" || kind === "factory" || args.some(ts.isSpreadElement)) return undefined;
  const index = kind === "Error" ? 0 : messageArgument(classOf(node));
  return index === undefined ? undefined : args[index];
}

/** The errors whose text a construction takes in. */
export function mentionsOf(construction: Construction): Mention[] {
  const { args, kind } = construction;
  if (kind === "errorf") {
    const printed = (formatOf(construction) ?? []).flatMap((piece) =>
      typeof piece !== "string" && piece.verb === "%s" ? piece.value : [],
    );
    return printed.flatMap((value) => mentionsIn(value, true));
  }
  if (!args.some((arg) => mentionsIn(arg, true).length > 0)) return [];
  const message = messageOf(construction);
  const mentions = args.flatMap((arg, index) => {
    // Of a class that can't be read, the first argument is taken for the message, unless it is an error.
    const printed = message
      ? arg === message
      : kind !== "factory" &&
        index === 0 &&
        verdictOf(arg) === "other" &&
        !ts.isObjectLiteralExpression(bare(arg));
    return mentionsIn(arg, printed);
  });
  return mentions.length > 0 && isRedactedLater(construction)
    ? mentions.map((mention) => ({ ...mention, redacted: true }))
    : mentions;
}

/** Whether the class, or the code that gets the new error, takes secrets out of its message. */
function isRedactedLater(construction: Construction): boolean {
  const isRedactedCall = (use: ts.Expression): boolean => {
    const call = passedTo(use)?.call;
    return call !== undefined && ts.isCallExpression(call) && redacts(call);
  };
  const code = [...constructorsOf(classOf(construction.node)), ...assignedLater(construction, "message")];
  return (
    code.some((each) => redactsWithin(each) || editsMessage(each)) ||
    holdersOf(construction).some(isRedactedCall)
  );
}

/** The `cause` that an options argument may give. */
export function causeOption(arg: ts.Expression): ts.Expression | undefined {
  return entriesOf(arg).findLast(([key]) => key === "cause")?.[1];
}

/** The values that the new error is already linked to. */
export function linksOf(construction: Construction): ts.Expression[] {
  return writtenLinksOf(construction).map(unsealed);
}

function writtenLinksOf(construction: Construction): ts.Expression[] {
  const { node, args, kind, wrapper } = construction;
  const copied = construction.whole === node ? [] : copiedInto(construction.whole, "cause");
  const wraps = [wrapper, ...holdersOf(construction).map(wrapperOf)];
  const links = [
    ...wraps.flatMap((call) => call?.arguments.slice(1) ?? []),
    ...copied,
    ...assignedLater(construction, "cause"),
  ];
  if (kind === "factory" && !knownClass(node.expression)) {
    const takesCause = factorySetsCause(node.expression);
    return [
      ...links,
      ...args.flatMap(
        (arg) => causeOption(arg) ?? (takesCause && verdictOf(unsealed(arg)) !== "other" ? arg : []),
      ),
    ];
  }
  if (kind === "errorf") {
    const format = formatOf(construction);
    return [
      ...links,
      ...(format?.flatMap((piece) =>
        typeof piece !== "string" && piece.verb.endsWith("w") ? piece.value : [],
      ) ?? args),
    ];
  }
  if (kind === "super") {
    const constructor = enclosingFunction(node) as ts.ConstructorDeclaration;
    const wraps = findOwn(constructor, ts.isCallExpression).filter(
      (call) => call.arguments[0]?.kind === Kind.ThisKeyword && runtimeCallName(call) === "wrap",
    );
    const fields = constructor.parameters
      .filter((each) => each.modifiers)
      .map((each) => each.name)
      .filter(ts.isIdentifier);
    links.push(
      ...assignedToThis(constructor, "cause"),
      ...wraps.flatMap((call) => call.arguments),
      ...fields.filter(({ text }) => text === "cause"),
    );
  }
  const callee = classOf(node);
  const first = firstConstructorOf(callee);
  const takesList = first.kind === "builtin" ? first.options === 2 : nameOf(callee) === "AggregateError";
  if (takesList && args[0]) {
    const parts = bare(args[0]);
    links.push(...(ts.isArrayLiteralExpression(parts) ? parts.elements : [parts]));
  }
  // A library may tell an error among its arguments from a status or a text only as it runs.
  const sortsArguments = knownClass(callee) !== undefined;
  const handed = handedBy(args).filter(
    ({ slot, value }) =>
      !isString(value) &&
      becomesCause(callee, slot) &&
      (!sortsArguments || slot.key !== undefined || verdictOf(value) !== "other"),
  );
  return [...links, ...handed.map(({ value }) => value)];
}

/** Whether a function gives the error that it makes a cause, itself or through a constructor. */
export function factorySetsCause(callee: ts.Expression): boolean {
  const fn = calleeOf(callee);
  const hasLink = (made: ts.Node): boolean => {
    const inner = constructionOf(made);
    return inner !== undefined && linksOf(inner).length > 0;
  };
  return (
    fn !== undefined && (/\bcause\b/.test(fn.getText()) || findOwn(fn, ts.isNewExpression).some(hasLink))
  );
}

/** The expressions that stand for the new error: itself, and the uses of the variable that it is put in. */
export function holdersOf({ whole, wrapper }: Construction): ts.Expression[] {
  const made = withCasts(wrapper ?? whole);
  const { parent } = made;
  const name = ts.isVariableDeclaration(parent)
    ? parent.name
    : isBinary(parent, Kind.EqualsToken)
      ? parent.left
      : undefined;
  const binding = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
  return [made, ...(binding ? referencesTo(binding).filter((use) => use.pos >= made.end) : [])];
}

/** What the code may go on to assign to a field of the new error. */
export function assignedLater(construction: Construction, field: string): ts.Expression[] {
  const assignedTo = (use: ts.Expression): ts.Expression[] => {
    const access = accessOn(use);
    if (access?.name !== field || !isWritten(access.node)) return [];
    const { parent } = withCasts(access.node);
    return [isBinary(parent, Kind.EqualsToken) ? parent.right : access.node];
  };
  return holdersOf(construction).flatMap((use) => {
    const passed = passedTo(use);
    if (!passed) return assignedTo(use);
    if (isAssignTarget(use)) return copiedInto(passed.call, field);
    const parameter = calleeOf(passed.call.expression)?.parameters[passed.index]?.name;
    const binding = parameter && ts.isIdentifier(parameter) ? bindingOf(parameter) : undefined;
    return binding ? referencesTo(binding).flatMap(assignedTo) : [];
  });
}

export function isAssignTarget(node: ts.Expression): boolean {
  const passed = passedTo(node);
  return passed?.index === 0 && globalName(passed.call.expression) === "Object.assign";
}

/** The values that an `Object.assign` gives to a field, and its sources that may have that field. */
function copiedInto(call: Invocation, field: string): ts.Expression[] {
  return (call.arguments ?? []).slice(1).flatMap((arg) => {
    const source = bare(arg);
    if (!ts.isObjectLiteralExpression(source) || source.properties.some(ts.isSpreadAssignment)) return [call];
    return propertyValue(source, field) ?? [];
  });
}

/** Whether an error is handed whole to a class whose constructor can't be read. */
export function isHandedToUnread({ node, kind, args }: Construction, error: ts.Expression): boolean {
  return (
    kind === "custom" &&
    firstConstructorOf(classOf(node)).kind === "unknown" &&
    args.some((arg) => sameValue(bare(arg), error))
  );
}

/** Whether a constructor may give its error a `cause`, itself or through its base. */
export function definesCause(constructor: FunctionNode): boolean {
  return setsCause(constructor) || passesCauseUp(constructor);
}

/** Whether it does so even for a call that hands it none. */
export function alwaysDefinesCause(constructor: FunctionNode): boolean {
  const assigned = assignedToThis(constructor, "cause");
  return assigned.length > 0
    ? assigned.some((value) => factsAt(value.parent).length === 0)
    : definesCause(constructor);
}

function passesCauseUp(constructor: FunctionNode): boolean {
  const args = superCallOf(constructor)?.arguments ?? [];
  return args.some((arg) => ts.isObjectLiteralExpression(arg) && causeOption(arg));
}
