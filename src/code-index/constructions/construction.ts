// The terms that make an error, and what that error is given.
import {
  accessOn,
  assignmentTo,
  contains,
  globalName,
  hasSpread,
  heldBy,
  isObject,
  isSuperCall,
  isWritten,
  nameOf,
  passedTo,
  propertyValue,
  sameValue,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { builtinErrors, errorTypeName, makingWords } from "../../known/names.js";
import { speaksOf } from "../../syntax/spelling.js";
import { classOf, firstConstructorOf, messageArgument } from "../classes/constructors.js";
import { knownClass } from "../classes/outside.js";
import { runtimeCallName } from "../definitions.js";
import { isErrorShape, lineageOf, nameOfShape, shapeOfName } from "../types/annotations.js";
import { calleeOf, shapeOf } from "../types/inference.js";
import { mentionsIn } from "./mentions.js";
import { isHandedOn, isThrown } from "./raising.js";

export interface Construction {
  call: Call;
  args: readonly Term[];
  /** A factory is a function that always returns a new error. `super` is the call in an error class's constructor. */
  kind: "Error" | "builtin" | "custom" | "errorf" | "factory" | "super";
  /** The call, or the `Object.assign` around it if that may set its `cause`. A link has to be made after that. */
  whole: Call;
  /** The `wrap` call that it stands first in. */
  wrapper?: Call;
}

export function constructionOf(term: Term | undefined): Construction | undefined {
  const kind = term?.kind === "call" ? kindOf(term) : undefined;
  if (!kind) return undefined;
  const call = term as Call;
  const assign = isAssignTarget(call) ? passedTo(call)?.call : undefined;
  const whole = assign && copiedInto(assign, "cause").length > 0 ? assign : call;
  return { call, args: call.args, kind, whole, wrapper: wrapperOf(whole) };
}

export function wrapperOf(term: Term): Call | undefined {
  const passed = passedTo(term);
  return passed?.index === 0 && runtimeCallName(passed.call) === "wrap" ? passed.call : undefined;
}

function kindOf(call: Call): Construction["kind"] | undefined {
  const { callee } = call;
  if (isSuperCall(call)) return isErrorShape(shapeOf(callee)) ? "super" : undefined;
  const name = nameOf(callee);
  if (builtinErrors.has(name) && globalName(callee) === name) return name === "Error" ? "Error" : "builtin";
  if (variableOf(callee)?.role === "caught") return undefined;
  if (knownClass(callee)) return call.isNew ? "custom" : "factory";
  if (call.isNew) {
    const isFailure =
      isThrown(call) || (isHandedOn(call) && !globalName(callee) && shapeOfName(callee).kind === "named");
    return isFailure || wrapperOf(call) || isErrorClass(callee) ? "custom" : undefined;
  }
  if (runtimeCallName(call) === "errorf") return "errorf";
  const takesText = (): boolean =>
    speaksOf(name, makingWords) && call.args.some((arg) => mentionsIn(arg, false).length > 0);
  return (isHandedOn(call) || takesText()) && isFactory(callee) ? "factory" : undefined;
}

function isFactory(callee: Term): boolean {
  const fn = calleeOf(callee);
  if (!fn || fn.isGenerator || fn.isAsync) return false;
  const isFresh = (result: Term): boolean => {
    const held = heldBy(result);
    const made = held && contains(fn, held) ? held : result;
    if (made.kind !== "call") return false;
    const [first] = made.args;
    if (first && (isAssignTarget(first) || wrapperOf(first))) return isFresh(first);
    return made.isNew ? isErrorClass(made.callee) : runtimeCallName(made) === "errorf";
  };
  return fn.results.length > 0 && fn.results.every(isFresh);
}

/** Whether a class extends Error, or is named as if it did and its declaration can't be read. */
export function isErrorClass(callee: Term): boolean {
  const shape = shapeOfName(callee);
  const lineage = lineageOf(shape);
  return (
    isErrorShape(shape) ||
    knownClass(callee) !== undefined ||
    (lineage.at(-1)?.kind === "named" && lineage.some((each) => errorTypeName.test(nameOfShape(each))))
  );
}

/** The argument that is sure to appear whole in the message. */
export function messageOf({ call, args, kind }: Construction): Term | undefined {
  if (kind === "errorf" || kind === "factory" || hasSpread(call)) return undefined;
  const index = kind === "Error" ? 0 : messageArgument(classOf(call));
  return index === undefined ? undefined : args[index];
}

/** The terms that stand for the new error: itself, and the uses of the variable that it is put in. */
export function holdersOf({ whole, wrapper }: Construction): Term[] {
  const made = wrapper ?? whole;
  const { parent } = made;
  const variable = variableOf(
    parent?.kind === "assignment" && parent.operator === "=" ? parent.target : parent,
  );
  const uses = variable?.uses.filter(({ id }) => id > made.id) ?? [];
  return [made, ...uses];
}

/** What the code may go on to assign to a field of the new error. */
export function assignedLater(construction: Construction, field: string): Term[] {
  const assignedTo = (use: Term): Term[] => {
    const access = accessOn(use);
    if (access?.name !== field || !isWritten(access)) return [];
    const assignment = assignmentTo(access);
    return [assignment?.operator === "=" ? assignment.value : access];
  };
  return holdersOf(construction).flatMap((use) => {
    const passed = passedTo(use);
    if (!passed) return assignedTo(use);
    if (isAssignTarget(use)) return copiedInto(passed.call, field);
    return calleeOf(passed.call.callee)?.parameters[passed.index]?.uses.flatMap(assignedTo) ?? [];
  });
}

export function isAssignTarget(term: Term): boolean {
  const passed = passedTo(term);
  return passed?.index === 0 && globalName(passed.call.callee) === "Object.assign";
}

/** The values that an `Object.assign` gives to a field, and itself for a source that may have that field. */
export function copiedInto(call: Call, field: string): Term[] {
  return call.args
    .slice(1)
    .flatMap((source) =>
      !isObject(source) || source.entries.some(({ role }) => role === "spread")
        ? [call]
        : (propertyValue(source, field) ?? []),
    );
}

/** Whether an error is handed whole to a class whose constructor can't be read. */
export function isHandedToUnread({ call, kind, args }: Construction, error: Term): boolean {
  return (
    kind === "custom" &&
    firstConstructorOf(classOf(call)).kind === "unknown" &&
    args.some((arg) => sameValue(arg, error))
  );
}
