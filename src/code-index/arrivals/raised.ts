// What a check can see of an error, as far as the code that makes it tells.
import { weakMemo } from "../../collections/memo.js";
import {
  accessOn,
  assignmentTo,
  callOf,
  enclosingFunction,
  findOwn,
  globalName,
  hasSpread,
  heldBy,
  isBinary,
  isClass,
  isObject,
  isSuperCall,
  isThis,
  isWritten,
  keyOf,
  nameOf,
  passedTo,
  pathOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { builtinErrors, fieldsOfEveryError, names } from "../../known/names.js";
import { codeFields, statusFields } from "../../known/statuses.js";
import { outerCheckAt } from "../checks/guards.js";
import { keyOfShape, packageOfClass } from "../checks/read-condition.js";
import { ownConstructor, superCallOf } from "../classes/constructors.js";
import { prototypeResetIn } from "../classes/prototypes.js";
import { entriesOf } from "../classes/slots.js";
import { type Place, placeOf } from "../code-index.js";
import { type Calls, type Constant, constantOf, isOmitted, settled } from "../constants.js";
import { type Construction, holdersOf, isAssignTarget } from "../constructions/construction.js";
import { type Piece, piecesOf } from "../constructions/message.js";
import { isPartlyUnread, textPieces } from "../constructions/producers.js";
import { isHandedOn } from "../constructions/raising.js";
import {
  namedConstant,
  type Status,
  statusAmong,
  statusOfConstant,
  statusOfName,
} from "../constructions/status.js";
import { definitionOf, runtimeCallName } from "../definitions.js";
import { isLogger } from "../links/logging.js";
import { isGlobalError, lineageOf, nameOfShape, shapeOfName } from "../types/annotations.js";
import { isString } from "../types/inference.js";
import type { Shape } from "../types/shape.js";

/** A text's literal pieces. `null` stands for any text. */
export type Text = (string | null)[];

/** A pattern stands for many values, and `undefined` for one that can't be read. */
export type Value = Constant | RegExp | Text | undefined;

export interface Raised extends Place {
  /** What a report calls it. */
  label: string;
  /** The keys of its class and of those above. */
  classes: string[];
  fields: Map<string, Value>;
  /** It may have other fields too. */
  isOpen?: boolean;
  /** But not these, unless `fields` has them. */
  lacks?: ReadonlySet<string>;
  /** It may also be of a class whose name fits this. */
  mayBe?: RegExp;
  /** Its class extends one that can't be read, which is from this package if that is known. */
  base?: { from?: string };
  /** The HTTP status that it stands for. */
  status?: Status;
  /** `JSON.stringify` prints its message. */
  isSerialisable?: boolean;
  /** It stands for the rest of a library's errors. Its fields only rule checks out, and none is known to be after it. */
  isVague?: boolean;
  /** Fits the texts by which handlers search its message. */
  says?: RegExp;
  /** Its message has the name of the constraint that a query broke. */
  quotesConstraint?: boolean;
  /** It is thrown to steer a framework, as a redirect is. */
  isControl?: boolean;
  /** The library that makes it. */
  library?: string;
  /** The key of a module's one shared error. */
  identity?: string;
  /** It is whatever the user's code has thrown, so any check may be after it. */
  isAnything?: boolean;
  /** Much unrelated code can fail with it, as with a missing file. */
  isCommon?: boolean;
  /** It comes from code that can't be read. A dependency's can't make an error of the project's own class. */
  unread?: "own" | "dependency";
  /** That code is a logger, a method with a built-in's name, or an implementation that the project does not have. */
  isUnlikely?: boolean;
  /** That code returns at once, and so does no input or output. */
  isComputed?: boolean;
}

/** An error after code has had the chance to give it any field. */
export function opened(raised: Raised): Raised {
  return { ...raised, fields: new Map(), isOpen: true, lacks: undefined };
}

/** Errors of one sort answer every question alike. */
export const sortOf = weakMemo(
  ({ classes, fields, isOpen, isVague, identity }: Raised) =>
    `${classes[0]} ${[...fields].join()} ${isOpen} ${isVague} ${identity}`,
);

export function raisedBy(construction: Construction, calls: Calls): Raised {
  const { call, kind, args } = construction;
  const lineage = kind === "errorf" || kind === "factory" ? [] : lineageOf(shapeOfName(call.callee));
  const builtin = lineage.find(isGlobalError);
  const isOpen = kind === "factory" || (kind !== "errorf" && isPartlyUnread(call.callee));
  const reset = prototypeResetIn(lineage);
  const classes = lineage.map(keyOfShape);
  const raised: Raised = {
    ...placeOf(call),
    label: kind === "errorf" ? "Error" : nameOf(call.callee),
    classes: [...classes.slice(reset ? classes.indexOf(keyOf(reset.to)) : 0), "Error"],
    fields: new Map([
      ["message", kind === "errorf" ? textOf(textPieces(construction), calls) : undefined],
      ["stack", undefined],
      ["name", isOpen ? undefined : builtin ? nameOfShape(builtin) : "Error"],
    ]),
    isOpen,
    identity: enclosingFunction(call) ? undefined : keyOf(call),
  };
  if (globalName(call.callee) === "DOMException")
    raised.fields.set("name", args[1] && constantOf(args[1], calls)).set("code", /^\d+$/);
  if (kind !== "errorf") addClassFields(raised, lineage, call.callee, call, calls);
  for (const use of new Set([call, ...holdersOf(construction)])) addAssigned(raised, use, calls);
  raised.status =
    statusByFields(raised) ?? raised.status ?? lineage.map(nameOfShape).map(statusOfName).find(Boolean);
  return raised;
}

/** A text as far as it is constant within some calls. */
function textOf(pieces: Piece[] | undefined, calls: Calls): string | Text | undefined {
  const text: Text = [];
  const add = (piece: Piece, within: Calls): void => {
    const given = typeof piece === "string" ? undefined : settled(piece.value, within);
    const literal = given ? constantOf(given.value, given.calls)?.toString() : (piece as string);
    const value = given && (heldBy(given.value) ?? given.value);
    if (literal !== undefined) text.push(typeof text.at(-1) === "string" ? text.pop() + literal : literal);
    else if (!value!.cast && (value!.kind === "template" || (isBinary(value, "+") && isString(value))))
      for (const each of piecesOf(value!)) add(each, given!.calls);
    else text.push(null);
  };
  for (const piece of pieces ?? []) add(piece, calls);
  return !pieces ? undefined : text.includes(null) ? text : text.join("");
}

function messageFrom(value: Term | undefined, calls: Calls): string | Text | undefined {
  return !value || isOmitted(value, calls) ? "" : textOf([{ value, verb: "%s" }], calls);
}

/** Adds what the first class of a lineage sets, after what those above it do. `call` runs its constructor. */
function addClassFields(
  raised: Raised,
  [shape, ...above]: Shape[],
  name: Term,
  call: Call,
  calls: Calls,
): void {
  if (shape?.kind !== "declared" || !isClass(shape.by) || shape.by.file.isDeclarations)
    return addBaseFields(raised, name, call, calls);
  const fn = ownConstructor(shape);
  const within = fn ? [...calls, { fn, call }] : calls;
  const [base] = shape.by.bases;
  if (base) addClassFields(raised, above, base, (fn && superCallOf(fn)) ?? call, within);
  for (const { name, role, value, modifiers } of shape.by.entries) {
    if (name === undefined || modifiers.includes("static")) continue;
    raised.isSerialisable ||= name === "toJSON";
    if (role === "get") raised.fields.set(name, undefined);
    else if (value && (role === "field" || role === "parameter")) setField(raised, name, value, within);
  }
  for (const use of fn ? findOwn(fn, "self").filter(isThis) : []) addAssigned(raised, use, within);
}

const httpErrorsLack = names("code errno");

/** The same for a class that is built in, or can't be read. */
function addBaseFields(raised: Raised, name: Term, call: Call, calls: Calls): void {
  const [first] = call.args;
  const isOneOfSeveral = isSuperCall(call) && call.guard !== undefined;
  const message = isOneOfSeveral || hasSpread(call) ? undefined : messageFrom(first, calls);
  const global = globalName(name) ?? "";
  if (builtinErrors.has(global) || global === "DOMException")
    return void raised.fields.set("message", global === "AggregateError" ? undefined : message);
  const named = statusOfName(nameOf(name));
  raised.base = { from: packageOfClass(name) };
  raised.status = named ?? statusAmong(call.args, calls);
  if (named) raised.lacks = httpErrorsLack;
  // It is taken to print its first argument, as Error does.
  if (message) raised.fields.set("message", [null, ...[message].flat(), null]);
}

function statusByFields({ fields }: Raised): Status | undefined {
  const statuses = [...statusFields].filter((each) => fields.has(each)).map((each) => fields.get(each));
  if (statuses.includes(undefined)) return "unread";
  return [...statuses, ...[...codeFields].map((each) => fields.get(each))]
    .map(statusOfConstant)
    .find(Boolean);
}

/** Adds what a use of the error gives it. */
function addAssigned(raised: Raised, use: Term, calls: Calls): void {
  const access = accessOn(use);
  const assignment = access && assignmentTo(access);
  if (assignment?.operator === "=") {
    const { name } = access!;
    // Under a test, it may keep the value that it had.
    const mayKeep = raised.fields.has(name) && use.guard !== variableOf(use)?.guard;
    return mayKeep
      ? void raised.fields.set(name, undefined)
      : setField(raised, name, assignment.value, calls);
  }
  if (access && isWritten(access)) raised.fields.set(access.name, undefined);
  if (!isAssignTarget(use)) return void (raised.isOpen ||= mayChange(use));
  for (const source of passedTo(use)!.call.args.slice(1)) {
    if (!isObject(source) || source.entries.some(({ role }) => role === "spread")) raised.isOpen = true;
    for (const [name, value] of entriesOf(source)) setField(raised, name, value, calls);
  }
}

function setField(raised: Raised, name: string, value: Term, calls: Calls): void {
  const owner = value.kind === "member" && value.name === "name" ? value.object : undefined;
  const isOwnClass = owner && ["this.constructor", "new.target"].includes(pathOf(owner) ?? "");
  const className = isOwnClass
    ? raised.label
    : owner && isClass(definitionOf(owner))
      ? nameOf(owner)
      : undefined;
  raised.isSerialisable ||= name === "message";
  if (name === "message") raised.fields.set(name, messageFrom(value, calls));
  else if (isOmitted(value, calls) && !fieldsOfEveryError.has(name)) raised.fields.delete(name);
  else raised.fields.set(name, className ?? namedConstant(value, calls));
}

const harmlessCalls = names(
  "String JSON.stringify Error.captureStackTrace Object.setPrototypeOf Object.hasOwn",
);

/** Whether a use of an error writes to it, calls on it, or hands it to code that may do either. */
export function mayChange(use: Term): boolean {
  const access = accessOn(use);
  if (access) return isWritten(access) || (access.name !== "toString" && !!callOf(access));
  if (use.parent?.kind === "element") return isWritten(use.parent);
  const call = passedTo(use)?.call;
  if (!call || runtimeCallName(call) || outerCheckAt(call)) return false;
  return (
    isAssignTarget(use) ||
    !(isHandedOn(use) || harmlessCalls.has(globalName(call.callee) ?? "") || isLogger(call.callee))
  );
}

/** A value as a report prints it. */
export function valueShown(value: Constant | Text): string {
  if (!Array.isArray(value)) return JSON.stringify(value);
  return JSON.stringify(value.map((piece, at) => piece ?? (value[at - 1] === null ? "" : "...")).join(""));
}
