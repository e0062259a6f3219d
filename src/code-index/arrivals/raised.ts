// What a check can see of an error, as far as the code that makes it tells.
import { weakMemo } from "../../collections/memo.js";
import {
  accessOn,
  assignmentTo,
  callOf,
  enclosingFunction,
  findOwn,
  globalName,
  isClass,
  isObject,
  isThis,
  isWritten,
  keyOf,
  nameOf,
  passedTo,
  pathOf,
} from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { fieldsOfEveryError, names } from "../../known/names.js";
import { escapePattern } from "../../syntax/literals.js";
import type { Question } from "../checks/condition.js";
import { outerCheckAt } from "../checks/guards.js";
import { keyOfShape } from "../checks/read-condition.js";
import { ownConstructor, superCallOf } from "../classes/constructors.js";
import { entriesOf } from "../classes/slots.js";
import { type Place, placeOf } from "../code-index.js";
import { type Calls, type Constant, constantOf } from "../constants.js";
import { type Construction, holdersOf, isAssignTarget } from "../constructions/construction.js";
import { isPartlyUnread, textPieces } from "../constructions/producers.js";
import { isHandedOn } from "../constructions/raising.js";
import { definitionOf, runtimeCallName } from "../definitions.js";
import { isLogger } from "../links/logging.js";
import { isGlobalError, lineageOf, nameOfShape, shapeOfName } from "../types/annotations.js";
import type { Shape } from "../types/shape.js";

export interface Raised extends Place {
  /** What a report calls it. */
  label: string;
  /** The keys of its class and of those above. */
  classes: string[];
  /** A pattern stands for many values, and `undefined` for one that can't be read. */
  fields: Map<string, Constant | RegExp | undefined>;
  /** It may have other fields too. */
  isOpen?: boolean;
  /** But not these, unless `fields` has them. */
  lacks?: ReadonlySet<string>;
  /** It may also be of a class whose name fits this. */
  mayBe?: RegExp;
  /** It stands for the rest of a library's errors. Its fields only rule checks out, and none is known to be after it. */
  isVague?: boolean;
  /** Fits the texts by which handlers search its message. */
  says?: RegExp;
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
}

export function unreadError(unread: Raised["unread"]): Raised {
  return { path: "", line: 0, label: "an error", classes: [], fields: new Map(), isOpen: true, unread };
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
  const raised: Raised = {
    ...placeOf(call),
    label: kind === "errorf" ? "Error" : nameOf(call.callee),
    classes: [...lineage.map(keyOfShape), "Error"],
    fields: new Map([
      ["message", isOpen ? undefined : patternOfMessage(construction)],
      ["stack", undefined],
      ["name", isOpen ? undefined : builtin ? nameOfShape(builtin) : "Error"],
    ]),
    isOpen,
    identity: enclosingFunction(call) ? undefined : keyOf(call),
  };
  if (globalName(call.callee) === "DOMException")
    raised.fields.set("name", args[1] && constantOf(args[1], calls)).set("code", /^\d+$/);
  addClassFields(raised, lineage, call, calls);
  for (const use of new Set([call, ...holdersOf(construction)])) addAssigned(raised, use, calls);
  return raised;
}

/** A plain error's message: its text if that is constant, and else a pattern of its literal pieces. */
function patternOfMessage(construction: Construction): string | RegExp | undefined {
  const pieces =
    construction.kind === "errorf" || construction.kind === "Error" ? textPieces(construction) : undefined;
  if (!pieces?.some((piece) => typeof piece === "string")) return undefined;
  if (pieces.length === 1) return pieces[0] as string;
  return new RegExp(
    `^${pieces.map((piece) => (typeof piece === "string" ? escapePattern(piece) : "[^]*")).join("")}$`,
  );
}

/** Adds what the first class of a lineage sets, after what those above it do. */
function addClassFields(raised: Raised, [shape, ...above]: Shape[], call: Call, calls: Calls): void {
  if (shape?.kind !== "declared" || !isClass(shape.by)) return;
  const fn = ownConstructor(shape);
  const within = fn ? [...calls, { fn, call }] : calls;
  addClassFields(raised, above, (fn && superCallOf(fn)) ?? call, within);
  for (const { name, role, value, modifiers } of shape.by.entries) {
    if (name === undefined || modifiers.includes("static")) continue;
    if (role === "get") raised.fields.set(name, undefined);
    else if (value && (role === "field" || role === "parameter")) setField(raised, name, value, within);
  }
  for (const use of fn ? findOwn(fn, "self").filter(isThis) : []) addAssigned(raised, use, within);
}

/** Adds what a use of the error gives it. */
function addAssigned(raised: Raised, use: Term, calls: Calls): void {
  const access = accessOn(use);
  const assignment = access && assignmentTo(access);
  if (assignment?.operator === "=") return setField(raised, access!.name, assignment.value, calls);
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
  raised.fields.set(name, className ?? constantOf(value, calls));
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

/** What a question comes to for an error, its negation aside. Undefined if that can't be told. */
export function answerOf(question: Question, raised: Raised): boolean | undefined {
  const answer = answerByFields(question, raised);
  return answer && raised.isVague && question.kind !== "present" ? undefined : answer;
}

function answerByFields(question: Question, raised: Raised): boolean | undefined {
  const { fields, isOpen, isAnything, unread } = raised;
  if (unread) return unread === "dependency" && "isOwn" in question && question.isOwn ? false : undefined;
  switch (question.kind) {
    case "present":
      return true;
    case "class":
      if (isAnything || raised.classes.includes(question.key)) return true;
      return raised.mayBe?.test(question.key) ? undefined : false;
    case "identity":
      return isAnything || raised.identity === question.key;
    case "text": {
      const said = fields.get("message");
      return typeof said === "string"
        ? question.texts?.some((text) => said.toLowerCase().includes(text.toLowerCase()))
        : undefined;
    }
    case "has":
    case "field": {
      if (isAnything) return true;
      if (!fields.has(question.field))
        return isOpen && !raised.lacks?.has(question.field) ? undefined : false;
      const value = fields.get(question.field);
      if (question.kind === "has")
        return value !== undefined || fieldsOfEveryError.has(question.field) || undefined;
      if (value === undefined) return undefined;
      const fits = question.values?.some((each) =>
        value instanceof RegExp ? value.test(String(each)) : value === each,
      );
      // That a message could be made is no sign that it is.
      return fits && value instanceof RegExp && question.field === "message" ? undefined : fits;
    }
    default:
      return undefined;
  }
}
