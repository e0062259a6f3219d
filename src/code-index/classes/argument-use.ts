// What becomes of a value that is handed to a constructor.
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import {
  accessOn,
  contains,
  findAll,
  globalName,
  isBinary,
  isClass,
  isCondition,
  isNullish,
  isObject,
  isSuperCall,
  isThis,
  isUnary,
  isWritten,
  literalText,
  nameOf,
  passedTo,
  pathOf,
  rootOf,
  statementOf,
  statementsBehind,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Term, Variable } from "../../facts/terms.js";
import type { Slot } from "../../known/classes.js";
import { innerName } from "../../known/names.js";
import { runtimeCallName } from "../definitions.js";
import { memberDeclaration, shapeOfName } from "../types/annotations.js";
import {
  constructorsOf,
  type FirstConstructor,
  firstConstructorOf,
  shadowsCause,
  superCallOf,
} from "./constructors.js";
import { optionsIn } from "./option-types.js";
import { entriesOf, isSameSlot, unsealed } from "./slots.js";

/** A constructor that keeps the value in a field, or prints it into the message. */
export interface Holder {
  constructor: Func;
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
  base?: Term;
  usage: ArgumentUse;
  seen: Set<Term>;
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

const usesByConstructor = weakMemo<Func, Map<string, ArgumentUse>>(() => new Map());

/** Whether what `new callee(...)` is handed in a slot ends up as its cause. */
export function becomesCause(callee: Term, slot: Slot): boolean {
  const { cause } = useOfArgument(firstConstructorOf(callee), slot);
  return cause === "standard" ? !shadowsCause(callee) : cause !== undefined;
}

/** Whether nothing but the link depends on a value. */
export function isOnlyLinked({ hasEffects, isStored, holders }: ArgumentUse): boolean {
  return !hasEffects && !isStored && holders.length === 0;
}

function enter(first: FirstConstructor, slot: Slot, usage: ArgumentUse, seen: Set<Term>): void {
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
  for (const all of findAll(constructor, "name"))
    if (all.name === "arguments") followList(all, slot.index, stage);
  const [rest, parameter] = [parameters.find(({ isRest }) => isRest), parameters[slot.index]];
  if (rest && slot.index >= parameters.length - 1) {
    for (const use of rest.uses) followList(use, slot.index - parameters.length + 1, stage);
  } else if (parameter) {
    const owner = constructor.parent?.parent;
    if (isClass(owner) && owner.entries.some(({ value }) => value === parameter))
      keep(parameter.name, slot.key, stage);
    followVariable(parameter, slot.key, stage);
  }
}

/** The value is an element of a list of arguments. */
function followList({ parent }: Term, index: number, { base, slot, usage, seen }: Stage): void {
  const passed = isUnary(parent, "...") ? passedTo(parent) : undefined;
  if (passed && isSuperCall(passed.call))
    enter(firstConstructorOf(base), { index: passed.index + index, key: slot.key }, usage, seen);
  else usage.hasEffects = true;
}

/** A variable or a pattern gets the value, or with `key` an object that holds it. */
function followVariable(variable: Variable, key: string | undefined, stage: Stage): void {
  if (stage.seen.has(variable)) return;
  const next = { ...stage, seen: new Set(stage.seen).add(variable) };
  const isPicked = variable.name === "" && variable.uses.some((use) => accessOn(use)?.name === key);
  for (const use of variable.uses) {
    const isRest = variable.name === "" && isUnary(use.parent, "...");
    if (isRest && key !== undefined) {
      if (!isPicked) follow(use.parent!, key, next);
    } else if (!isWritten(use)) follow(use, key, next);
  }
}

/** A term gives the value, or with `key` an object that holds it. */
function follow(use: Term, key: string | undefined, stage: Stage): void {
  const { usage, constructor, slot } = stage;
  const { parent } = use;
  const access = accessOn(use);
  if (key !== undefined && access) return access.name === key ? follow(access, undefined, stage) : undefined;
  // The stack is no part of what an edit keeps, and classes often append their cause's.
  const statement = statementOf(use);
  if (fieldSetBy(statement) === "stack") return;
  const superCall = superCallOf(constructor);
  const isUnpacked = parent?.kind === "variable" && use.kind === "member" && nameOf(use.object) === "";
  if (key === undefined && statement !== superCall && !isUnpacked) {
    usage.readers.push({ constructor, slot });
    const field = innerFieldSetBy(statement);
    if (field) return void usage.holders.push({ constructor, slot, field });
  }
  const test = testAround(use);
  if (test) {
    if (!decidesOnlyLink(test, constructor)) usage[key === undefined ? "hasEffects" : "needsObject"] = true;
  } else if (isBinary(parent, "&&", "||", "??") || parent?.kind === "choice") follow(parent, key, stage);
  else if (parent?.kind === "variable") followVariable(parent, key, stage);
  else if (parent?.kind === "assignment" && (parent.operator === "=" || parent.operator === "??=")) {
    const variable = variableOf(parent.target);
    if (variable) followVariable(variable, key, stage);
    else keep(fieldOfThis(parent.target), key, stage);
  } else if (
    parent?.kind === "entry" &&
    (key === undefined ? parent.name !== undefined : parent.role === "spread")
  )
    follow(parent.parent!, key ?? parent.name, stage);
  else {
    const passed = passedTo(use);
    if (passed && key === undefined && runtimeCallName(passed.call) === "seal") {
      usage.isSealed = true;
      return follow(passed.call, key, stage);
    }
    if (key === undefined && statement === superCall && passed?.call !== superCall)
      usage.holders.push({ constructor, slot });
    if (passed) followArgument(passed.call, { index: passed.index, key }, stage);
    else usage.hasEffects = true;
  }
}

function followArgument(call: Call, slot: Slot, stage: Stage): void {
  const { usage } = stage;
  if (isSuperCall(call)) return enter(firstConstructorOf(stage.base), slot, usage, stage.seen);
  const [target, name, descriptor] = call.args;
  const callee = isThis(target) ? (runtimeCallName(call) ?? globalName(call.callee)) : undefined;
  if (callee === "wrap" && slot.key === undefined) usage.cause ??= "assigned";
  else if (callee === "Object.assign") {
    keep(slot.key, undefined, stage);
    // The class has no place for it, and takes any key as data.
    usage.isStored = true;
  } else if (callee === "Object.defineProperty" && slot.key === "value") {
    const flag = entriesOf(descriptor!).findLast(([key]) => key === "enumerable")?.[1];
    keep(
      literalText(name),
      undefined,
      stage,
      flag !== undefined && (flag.kind !== "literal" || flag.value === true),
    );
  } else usage.hasEffects = true;
}

/** A field of the error gets the value, or with `key` an object that holds it. */
function keep(field: string | undefined, key: string | undefined, stage: Stage, isEnumerable = true): void {
  const { usage, constructor, slot, seen } = stage;
  if (field === undefined) usage.hasEffects = true;
  else if (key !== undefined) usage.isStored = true;
  else if (field !== "cause") usage.holders.push({ constructor, slot, field });
  else {
    usage.cause = isEnumerable ? "enumerable" : "assigned";
    const reads = causeReadsIn(constructor).filter((read) => !seen.has(read));
    for (const read of reads) follow(read, undefined, { ...stage, seen: new Set([...seen, ...reads]) });
  }
}

function causeReadsIn(constructor: Func): Term[] {
  return findAll(constructor, "member").filter((each) => fieldOfThis(each) === "cause" && !isWritten(each));
}

/** The field for an inner error, if a statement touches nothing of the error but that and its stack. */
function innerFieldSetBy(statement: Term): string | undefined {
  const terms = [statement, ...statementsBehind(statement)].flatMap(termsIn);
  const reachesFurther = (term: Term): boolean =>
    isUnary(term, "throw", "return") ||
    term.kind === "variable" ||
    nameOf(term) === "cause" ||
    (term.kind === "name" && isWritten(term));
  const fields = terms
    .filter(isThis)
    .map((self) => accessOn(self)?.name ?? "")
    .filter((name) => name !== "stack");
  return !terms.some(reachesFurther) && fields.every((name) => innerName.test(name) || name === "error")
    ? fields[0]
    : undefined;
}

/** Whether a class acts on a `cause` that `Error` has set, as one does that adds it to its message. */
export function readsOwnCause(callee: Term): boolean {
  return constructorsOf(callee).some((constructor) =>
    causeReadsIn(constructor).some((read) => !statementsBehind(statementOf(read)).every(setsLinkOnly)),
  );
}

/** Whether a class's type says that its `cause` is data, such as the body of a response. */
export function keepsDataInCause(callee: Term): boolean {
  const type = memberDeclaration(shapeOfName(callee), "cause")?.type;
  const members = type && optionsIn(type)?.members;
  return members !== undefined && !(members.has("message") && members.has("name"));
}

/** Whether a class works out its message from its cause each time, so that any link changes the message. */
export function printsCause(callee: Term): boolean {
  const getter = memberDeclaration(shapeOfName(callee), "message");
  return getter?.role === "get" && termsIn(getter).some((term) => nameOf(term) === "cause");
}

function fieldOfThis(term: Term): string | undefined {
  return term.kind === "member" && isThis(term.object) ? term.name : undefined;
}

/** The test that asks whether a value is there, or is an error, if that is how it is used. */
function testAround(term: Term): Term | undefined {
  const { parent } = term;
  if (isUnary(parent, "typeof")) return testAround(parent);
  if (isBinary(parent, "==", "===", "!=", "!==", "instanceof", "in")) return parent;
  const guards = isBinary(parent, "&&") && parent.left === term;
  return guards || (parent?.kind === "choice" ? parent.test === term : !passedTo(term) && isCondition(term))
    ? term
    : undefined;
}

/** Whether a test chooses between a link and none, and nothing else. */
function decidesOnlyLink(test: Term, constructor: Func): boolean {
  const { parent } = test;
  const isLinkOrNone = (value: Term): boolean => {
    if (isObject(value)) return value.entries.every(({ name }) => name === "cause");
    const root = pathOf(unsealed(value)) === undefined ? undefined : variableOf(rootOf(unsealed(value)));
    return isNullish(value) || (root !== undefined && contains(constructor, root));
  };
  if (isUnary(parent, "!") || isBinary(parent, "&&", "||")) return decidesOnlyLink(parent, constructor);
  if (isUnary(parent, "if")) return statementsBehind(parent).every(setsLinkOnly);
  if (parent?.kind === "choice") return [parent.whenTrue, parent.whenFalse].every(isLinkOrNone);
  return isBinary(test, "&&") && isLinkOrNone(test.right);
}

function setsLinkOnly(statement: Term): boolean {
  return ["cause", "stack"].includes(fieldSetBy(statement) ?? "");
}

/** The field of the error that a statement sets, if it does nothing else. */
function fieldSetBy(statement: Term): string | undefined {
  if (statement.kind === "assignment") return fieldOfThis(statement.target);
  return statement.kind === "call" && globalName(statement.callee) === "Object.defineProperty"
    ? literalText(statement.args[1])
    : undefined;
}
