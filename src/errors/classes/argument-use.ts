// What becomes of a value that is handed to a constructor.
import { runtimeCallName } from "../../code-index/definitions.js";
import { shapeOfName } from "../../code-index/types/annotations.js";
import { memberDeclaration } from "../../code-index/types/lineage.js";
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import { branchesOf } from "../../syntax/branches.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { isCondition } from "../../syntax/flow.js";
import {
  accessOn,
  bare,
  contains,
  enclosingFunction,
  equalOperators,
  fallbackOperators,
  findAll,
  findOwn,
  type FunctionNode,
  type Invocation,
  isAssignment,
  isBinary,
  isFunction,
  isNot,
  isNullish,
  isWritten,
  keyOf,
  memberOf,
  passedTo,
  pathOf,
  rootOf,
  statementsIn,
  unequalOperators,
  withCasts,
} from "../../syntax/nodes.js";
import { bindingOf, globalName, identifiersWithin, isReference, referencesTo } from "../../syntax/scope.js";
import { innerName } from "../names.js";
import { constructorsOf, superCallOf } from "./constructors.js";
import { type FirstConstructor, firstConstructorOf, shadowsCause } from "./first-constructor.js";
import { optionsIn } from "./option-types.js";
import { isSameSlot, type Slot } from "./slots.js";

/** A constructor that keeps the value in a field, or prints it into the message. */
export interface Holder {
  constructor: FunctionNode;
  /** Where that constructor gets it. */
  slot: Slot;
  field?: string;
}

export interface ArgumentUse {
  /** How it becomes the error's cause, if it does. */
  cause?: "standard" | "assigned" | "enumerable";
  /** It goes through `seal` on its way there. */
  isSealed?: boolean;
  holders: Holder[];
  /** The constructors that do anything with it but pass it to their base. */
  readers: Holder[];
  /** The object that holds it is kept whole in a field. */
  isStored?: boolean;
  /** Something else may depend on it. */
  hasEffects: boolean;
  /** Something may depend on whether the slot's object is given at all. */
  needsObject: boolean;
}

/** One constructor on the value's way. */
interface Stage extends Omit<Holder, "field"> {
  base?: ts.Expression;
  usage: ArgumentUse;
  seen: Set<ts.Node>;
}

export function useOfArgument(first: FirstConstructor, slot: Slot): ArgumentUse {
  const compute = (): ArgumentUse => {
    const usage: ArgumentUse = { holders: [], readers: [], hasEffects: false, needsObject: false };
    enter(first, slot, usage, new Set());
    return usage;
  };
  return first.kind === "own"
    ? getOrCompute(usesByConstructor(first.constructor), `${slot.index} ${slot.key}`, compute)
    : compute();
}

const usesByConstructor = weakMemo<ts.Node, Map<string, ArgumentUse>>(() => new Map());

/** Whether what `new callee(...)` is handed in a slot ends up as its cause. */
export function becomesCause(callee: ts.Expression, slot: Slot): boolean {
  const { cause } = useOfArgument(firstConstructorOf(callee), slot);
  return cause === "standard" ? !shadowsCause(callee) : cause !== undefined;
}

function enter(first: FirstConstructor, slot: Slot, usage: ArgumentUse, seen: Set<ts.Node>): void {
  if (first.kind === "own") {
    if (!seen.has(first.constructor))
      enterConstructor({ ...first, slot, usage, seen: new Set(seen).add(first.constructor) });
  } else if (first.kind === "builtin") {
    if (isSameSlot(slot, { index: first.options, key: "cause" })) usage.cause ??= "standard";
    else if (slot.index < first.options) usage.hasEffects = true;
  } else if (first.kind === "outside" && first.support.slot && isSameSlot(slot, first.support.slot)) {
    usage.cause = "assigned";
    usage.needsObject ||= first.support.needsKey !== undefined;
  } else {
    usage.hasEffects = true;
    // A class that can't be read is trusted to honour the standard option.
    const links =
      first.kind === "unknown"
        ? slot.key === "cause"
        : first.support.keeps?.some((each) => isSameSlot(each, slot));
    if (links) usage.cause ??= "assigned";
  }
}

function enterConstructor(stage: Stage): void {
  const { constructor, slot } = stage;
  const { parameters } = constructor;
  for (const all of identifiersWithin(constructor, "arguments")) followList(all, slot.index, stage);
  const rest = parameters.find(({ dotDotDotToken }) => dotDotDotToken);
  const parameter = parameters[slot.index];
  if (rest && slot.index >= parameters.length - 1) {
    for (const use of usesOfName(rest.name)) followList(use, slot.index - parameters.length + 1, stage);
  } else if (parameter) {
    if (ts.isParameterPropertyDeclaration(parameter, constructor))
      keep(keyOf(parameter.name), slot.key, stage);
    followName(parameter.name, slot.key, stage);
  }
}

function usesOfName(name: ts.BindingName): ts.Identifier[] {
  const binding = ts.isIdentifier(name) ? bindingOf(name) : undefined;
  return binding ? referencesTo(binding).filter((use) => !isWritten(use)) : [];
}

/** The value is an element of a list of arguments. */
function followList({ parent }: ts.Identifier, index: number, { base, slot, usage, seen }: Stage): void {
  const passed = ts.isSpreadElement(parent) ? passedTo(parent) : undefined;
  if (passed?.call.expression.kind !== Kind.SuperKeyword) usage.hasEffects = true;
  else enter(firstConstructorOf(base), { index: passed.index + index, key: slot.key }, usage, seen);
}

/** A variable or a pattern gets the value, or with `key` an object that holds it. */
function followName(name: ts.BindingName, key: string | undefined, stage: Stage): void {
  if (ts.isIdentifier(name)) {
    if (stage.seen.has(name)) return;
    for (const use of usesOfName(name)) follow(use, key, { ...stage, seen: new Set(stage.seen).add(name) });
  } else if (key === undefined || !ts.isObjectBindingPattern(name)) stage.usage.hasEffects = true;
  else {
    const picked = name.elements.find(
      (each) => !each.dotDotDotToken && keyOf(each.propertyName ?? each.name) === key,
    );
    const rest = name.elements.find(({ dotDotDotToken }) => dotDotDotToken);
    if (picked) followName(picked.name, undefined, stage);
    else if (rest) followName(rest.name, key, stage);
  }
}

/** An expression gives the value, or with `key` an object that holds it. */
function follow(use: ts.Expression, key: string | undefined, stage: Stage): void {
  const { usage, constructor, slot } = stage;
  const node = withCasts(use);
  const { parent } = node;
  const access = accessOn(use);
  if (key !== undefined && access)
    return access.name === key ? follow(access.node, undefined, stage) : undefined;
  // The stack is no part of what an edit keeps, and classes often append their cause's.
  if (setsOnly(ts.findAncestor(use, ts.isStatement), /^stack$/)) return;
  const statement =
    key === undefined ? ts.findAncestor(use, (each) => each.parent === constructor.body) : undefined;
  if (statement && !findOwn(statement, ts.isCallExpression).includes(superCallOf(constructor)!)) {
    usage.readers.push({ constructor, slot });
    const field = innerFieldSetBy(statement);
    if (field) return void usage.holders.push({ constructor, slot, field });
  }
  const test = testAround(node);
  if (test) {
    if (!decidesOnlyLink(test)) usage[key === undefined ? "hasEffects" : "needsObject"] = true;
  } else if (
    isBinary(parent, Kind.AmpersandAmpersandToken, ...fallbackOperators) ||
    ts.isConditionalExpression(parent)
  )
    follow(parent, key, stage);
  else if (ts.isVariableDeclaration(parent)) followName(parent.name, key, stage);
  else if (isBinary(parent, Kind.EqualsToken, Kind.QuestionQuestionEqualsToken)) {
    if (ts.isIdentifier(parent.left)) followName(bindingOf(parent.left)?.name ?? parent.left, key, stage);
    else keep(fieldOfThis(parent.left), key, stage);
  } else if (ts.isSpreadAssignment(parent) && key !== undefined) follow(parent.parent, key, stage);
  else if (ts.isObjectLiteralElement(parent) && key === undefined && keyOf(parent.name) !== undefined)
    follow(parent.parent as ts.Expression, keyOf(parent.name), stage);
  else {
    const passed = passedTo(node);
    if (passed && key === undefined && runtimeCallName(passed.call) === "seal") {
      usage.isSealed = true;
      return follow(passed.call, key, stage);
    }
    const superCall = superCallOf(constructor);
    if (key === undefined && superCall && printsInto(superCall, use))
      usage.holders.push({ constructor, slot });
    if (passed) followArgument(passed.call, { index: passed.index, key }, stage);
    else usage.hasEffects = true;
  }
}

function printsInto(superCall: ts.CallExpression, use: ts.Expression): boolean {
  return contains(superCall, use) && passedTo(use)?.call !== superCall;
}

function followArgument(call: Invocation, slot: Slot, stage: Stage): void {
  const { usage } = stage;
  if (call.expression.kind === Kind.SuperKeyword)
    return enter(firstConstructorOf(stage.base), slot, usage, stage.seen);
  const [target, name] = call.arguments ?? [];
  const callee =
    target?.kind === Kind.ThisKeyword ? (runtimeCallName(call) ?? globalName(call.expression)) : undefined;
  if (callee === "wrap" && slot.key === undefined) usage.cause ??= "assigned";
  else if (callee === "Object.assign") {
    keep(slot.key, undefined, stage);
    // The class has no place for it, and takes any key as data.
    usage.isStored = true;
  } else if (callee === "Object.defineProperty" && slot.key === "value")
    keep(keyOf(name), undefined, stage, /enumerable: true/.test(call.getText()));
  else usage.hasEffects = true;
}

/** A field of the error gets the value, or with `key` an object that holds it. */
function keep(field: string | undefined, key: string | undefined, stage: Stage, isEnumerable = true): void {
  const { usage, constructor, slot } = stage;
  if (field === undefined) usage.hasEffects = true;
  else if (key !== undefined) usage.isStored = true;
  else if (field !== "cause") usage.holders.push({ constructor, slot, field });
  else {
    usage.cause = isEnumerable ? "enumerable" : "assigned";
    const reads = findOwn(constructor, ts.isPropertyAccessExpression).filter(
      (each) => fieldOfThis(each) === "cause" && !isWritten(each),
    );
    for (const read of stage.seen.has(reads[0]!) ? [] : reads)
      follow(read, undefined, { ...stage, seen: new Set([...stage.seen, ...reads]) });
  }
}

/** The field for an inner error, if a statement touches nothing of the error but that and its stack. */
function innerFieldSetBy(statement: ts.Node): string | undefined {
  const isPlain =
    (ts.isExpressionStatement(statement) || ts.isIfStatement(statement)) &&
    !/\b(throw|return|cause)\b/.test(statement.getText());
  const selves = findAll(statement, (node): node is ts.Expression => node.kind === Kind.ThisKeyword);
  const fields = selves.map((self) => accessOn(self)?.name ?? "").filter((name) => name !== "stack");
  const writesLocal = findAll(statement, ts.isIdentifier).some(
    (name) => isReference(name) && isWritten(name),
  );
  return isPlain && !writesLocal && fields.every((name) => innerName.test(name) || name === "error")
    ? fields[0]
    : undefined;
}

/** Whether nothing but the link depends on a value. */
export function isOnlyLinked({ hasEffects, isStored, holders }: ArgumentUse): boolean {
  return !hasEffects && !isStored && holders.length === 0;
}

/** Whether a class acts on a `cause` that `Error` has set, as one does that adds it to its message. */
export function readsOwnCause(callee: ts.Expression): boolean {
  const isRead = (access: ts.PropertyAccessExpression): boolean => {
    if (fieldOfThis(access) !== "cause" || isWritten(access)) return false;
    const statement = ts.findAncestor(
      access,
      (each): each is ts.Statement =>
        ts.isStatement(each) && ts.isBlock(each.parent) && isFunction(each.parent.parent),
    );
    if (!statement) return true;
    const body =
      ts.isIfStatement(statement) && !statement.elseStatement
        ? statementsIn(statement.thenStatement)
        : [statement];
    return !body.every((each) => setsOnly(each, /^(stack|cause)$/));
  };
  return constructorsOf(callee).some((constructor) =>
    findAll(constructor, ts.isPropertyAccessExpression).some(isRead),
  );
}

/** Whether a class's type says that its `cause` is data, such as the body of a response. */
export function keepsDataInCause(callee: ts.Expression): boolean {
  const member = memberDeclaration(shapeOfName(callee), "cause");
  const type =
    member && (ts.isPropertyDeclaration(member) || ts.isParameter(member)) ? member.type : undefined;
  const members = type && optionsIn(type)?.members;
  return members !== undefined && !(members.has("message") && members.has("name"));
}

/** Whether a class works out its message from its cause each time, so that any link changes the message. */
export function printsCause(callee: ts.Expression): boolean {
  const getter = memberDeclaration(shapeOfName(callee), "message");
  return getter !== undefined && ts.isGetAccessor(getter) && /\bcause\b/.test(getter.getText());
}

function fieldOfThis(node: ts.Expression): string | undefined {
  const member = memberOf(node);
  return member && bare(member.object).kind === Kind.ThisKeyword ? member.name : undefined;
}

/** The test that asks whether a value is there, or is an error, if that is how it is used. */
function testAround(node: ts.Expression): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isTypeOfExpression(parent)) return testAround(parent);
  if (isBinary(parent, ...equalOperators, ...unequalOperators, Kind.InstanceOfKeyword, Kind.InKeyword))
    return parent;
  const guards = isBinary(parent, Kind.AmpersandAmpersandToken) && parent.left === node;
  const isTested =
    isNot(parent) ||
    ts.isIfStatement(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === node);
  return guards ||
    isTested ||
    (isBinary(parent, Kind.AmpersandAmpersandToken, Kind.BarBarToken) && isCondition(node))
    ? node
    : undefined;
}

/** Whether a test chooses between a link and none, and nothing else. */
function decidesOnlyLink(test: ts.Expression): boolean {
  const { condition } = branchesOf(test);
  const { parent } = condition;
  if (ts.isIfStatement(parent))
    return (
      !parent.elseStatement &&
      statementsIn(parent.thenStatement).every((each) => setsOnly(each, /^(cause|stack)$/))
    );
  const isLinkOrNone = (node: ts.Expression): boolean => {
    const value = bare(node);
    if (ts.isObjectLiteralExpression(value))
      return value.properties.every(({ name }) => keyOf(name) === "cause");
    const root = pathOf(value) === undefined ? undefined : bindingOf(rootOf(value));
    return isNullish(value) || (root !== undefined && enclosingFunction(root) === enclosingFunction(test));
  };
  if (ts.isConditionalExpression(parent)) return [parent.whenTrue, parent.whenFalse].every(isLinkOrNone);
  const both = bare(condition);
  return isBinary(both, Kind.AmpersandAmpersandToken) && isLinkOrNone(both.right);
}

/** Whether a statement does nothing but set one of some fields of the error. */
function setsOnly(statement: ts.Statement | undefined, fields: RegExp): boolean {
  const action = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (action && ts.isBinaryExpression(action))
    return isAssignment(action) && fields.test(fieldOfThis(action.left) ?? "");
  const defines =
    action && ts.isCallExpression(action) && globalName(action.expression) === "Object.defineProperty";
  return defines === true && fields.test(keyOf(action.arguments[1]) ?? "");
}
