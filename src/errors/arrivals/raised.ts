// What a check can see of an error, as far as the code that makes it tells.

import { type Calls, type Constant, constantOf } from "../../code-index/calls.js";
import { constantText, runtimeCallName } from "../../code-index/definitions.js";
import { placeKey } from "../../code-index/module.js";
import { type Place, placeOf } from "../../code-index/place.js";
import { shapeOfName } from "../../code-index/types/annotations.js";
import { isGlobalError, lineageOf, nameOfShape } from "../../code-index/types/lineage.js";
import type { Shape } from "../../code-index/types/shape.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { escapePattern } from "../../syntax/literals.js";
import {
  accessOn,
  bare,
  callOf,
  enclosingFunction,
  findOwn,
  hasModifier,
  type Invocation,
  isBinary,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
  passedTo,
  withCasts,
} from "../../syntax/nodes.js";
import { globalName } from "../../syntax/scope.js";
import type { Question } from "../checks/condition.js";
import { outerCheckAt } from "../checks/guards.js";
import { keyOfShape } from "../checks/read-condition.js";
import { superCallOf } from "../classes/constructors.js";
import { entriesOf } from "../classes/slots.js";
import { type Construction, holdersOf, isAssignTarget } from "../construction.js";
import { formatOf, piecesOf } from "../message.js";
import { isHandedOn } from "../raising.js";

export interface Raised extends Place {
  /** What a report calls it. */
  label: string;
  /** The keys of its class and of those above. */
  classes: string[];
  /** A pattern stands for many values, and `undefined` for one that can't be read. */
  fields: Fields;
  /** It may have other fields too. */
  isOpen?: boolean;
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

type Fields = Map<string, Constant | RegExp | undefined>;

export function unreadError(unread: Raised["unread"]): Raised {
  return { path: "", line: 0, label: "an error", classes: [], fields: new Map(), isOpen: true, unread };
}

/** An error after code has had the chance to give it any field. */
export function opened(raised: Raised): Raised {
  return { ...raised, fields: new Map(), isOpen: true };
}

const harmlessCalls = new Set([
  "String",
  "JSON.stringify",
  "Error.captureStackTrace",
  "Object.setPrototypeOf",
  "Object.hasOwn",
]);

/** Whether a use of an error writes to it, calls on it, or hands it to code that may do either. */
export function mayChange(use: ts.Expression): boolean {
  const { parent } = withCasts(use);
  const access = accessOn(use);
  if (access) return isWritten(access.node) || (access.name !== "toString" && !!callOf(access.node));
  if (ts.isElementAccessExpression(parent)) return isWritten(parent);
  const call = passedTo(use)?.call;
  if (!call || runtimeCallName(call) || outerCheckAt(call)) return false;
  const global = globalName(call.expression) ?? "";
  return (
    isAssignTarget(use) || !(isHandedOn(use) || harmlessCalls.has(global) || global.startsWith("console."))
  );
}

export function raisedBy(construction: Construction, calls: Calls): Raised {
  const { node, kind } = construction;
  const isMade = kind === "errorf" || kind === "factory";
  const lineage = isMade ? [] : lineageOf(shapeOfName(node.expression));
  const label = kind === "errorf" ? "Error" : nameOf(node.expression);
  const isUnread = (shape: Shape): boolean =>
    shape.kind === "declared" ? shape.by.getSourceFile().isDeclarationFile : !isGlobalError(shape);
  const builtin = lineage.find(isGlobalError);
  const raised: Raised = {
    ...placeOf(node),
    label,
    classes: [...lineage.map(keyOfShape), "Error"],
    fields: new Map([
      ["message", undefined],
      ["stack", undefined],
      ["name", builtin ? nameOfShape(builtin) : "Error"],
    ]),
    isOpen: kind === "factory" || lineage.some(isUnread),
    identity: enclosingFunction(node) ? undefined : placeKey(node),
  };
  if (raised.isOpen) raised.fields.set("name", undefined);
  else raised.fields.set("message", patternOfMessage(construction));
  if (globalName(node.expression) === "DOMException")
    raised.fields
      .set("name", construction.args[1] && constantOf(construction.args[1], calls))
      .set("code", /^\d+$/);
  addClassFields(raised, lineage, node, calls);
  for (const use of new Set([node, ...holdersOf(construction)])) addAssigned(raised, use, calls);
  return raised;
}

/** A plain error's message: its text if that is constant, and else a pattern of its literal pieces. */
function patternOfMessage(construction: Construction): string | RegExp | undefined {
  const { kind, args } = construction;
  const pieces =
    kind === "errorf" ? formatOf(construction) : kind === "Error" && args[0] ? piecesOf(args[0]) : undefined;
  const texts = pieces?.map((piece) => (typeof piece === "string" ? piece : constantText(piece.value)));
  if (!texts || texts.every((text) => text === undefined)) return undefined;
  if (!texts.includes(undefined)) return texts.join("");
  return new RegExp(`^${texts.map((text) => (text === undefined ? "[^]*" : escapePattern(text))).join("")}$`);
}

/** Adds what the first class of a lineage sets, after what those above it do. */
function addClassFields(raised: Raised, [shape, ...above]: Shape[], node: Invocation, calls: Calls): void {
  if (shape?.kind !== "declared" || !ts.isClassLike(shape.by)) return;
  const { members } = shape.by;
  const fn = members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const within = fn ? [...calls, { fn, node }] : calls;
  addClassFields(raised, above, (fn && superCallOf(fn)) ?? node, within);
  for (const member of members) {
    const name = keyOf(member.name);
    if (name === undefined || hasModifier(member, Kind.StaticKeyword)) continue;
    if (ts.isGetAccessor(member)) raised.fields.set(name, undefined);
    else if (ts.isPropertyDeclaration(member) && member.initializer)
      setField(raised, name, member.initializer, within);
  }
  for (const { name, modifiers } of fn?.parameters ?? [])
    if (modifiers && ts.isIdentifier(name)) setField(raised, name.text, name, within);
  const isThis = (each: ts.Node): each is ts.Expression => each.kind === Kind.ThisKeyword;
  for (const use of fn ? findOwn(fn, isThis) : []) addAssigned(raised, use, within);
}

/** Adds what a use of the error gives it. */
function addAssigned(raised: Raised, use: ts.Expression, calls: Calls): void {
  const access = accessOn(use);
  const { parent } = withCasts(access?.node ?? use);
  if (access && isBinary(parent, Kind.EqualsToken) && isWritten(access.node))
    return setField(raised, access.name, parent.right, calls);
  const [, ...sources] = isAssignTarget(use) ? (passedTo(use)?.call.arguments ?? []) : [];
  for (const source of sources.map(bare)) {
    if (!ts.isObjectLiteralExpression(source) || source.properties.some(ts.isSpreadAssignment))
      raised.isOpen = true;
    for (const [name, value] of entriesOf(source)) setField(raised, name, value, calls);
  }
  if (!isAssignTarget(use) && mayChange(use)) raised.isOpen = true;
}

function setField(raised: Raised, name: string, value: ts.Expression, calls: Calls): void {
  const owner = nameOf(value) === "name" ? memberOf(value)?.object.getText() : undefined;
  const className = /^(this\.constructor|new\.target)$/.test(owner ?? "")
    ? raised.label
    : owner?.match(/^[A-Z]\w*$/)?.[0];
  raised.fields.set(name, className ?? constantOf(value, calls));
}

/** What a question comes to for an error, its negation aside. Undefined if that can't be told. */
export function answerOf(question: Question, raised: Raised): boolean | undefined {
  const { fields, isOpen, isAnything, unread } = raised;
  if (unread) return unread === "dependency" && "isOwn" in question && question.isOwn ? false : undefined;
  switch (question.kind) {
    case "present":
      return true;
    case "class":
      return isAnything || raised.classes.includes(question.key);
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
      if (!fields.has(question.field)) return isOpen ? undefined : false;
      const value = fields.get(question.field);
      if (question.kind === "has")
        return value !== undefined || /^(message|stack|name)$/.test(question.field) || undefined;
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
