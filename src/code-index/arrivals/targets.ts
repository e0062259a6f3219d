// The functions that a call can run, and what is known of one that can't be read.
import { some } from "../../collections/grouping.js";
import {
  ancestorOf,
  callOf,
  contains,
  declaredName,
  globalName,
  heldBy,
  isClass,
  isExport,
  isObject,
  isThis,
  isUnary,
  methodCallOf,
  nameOf,
  pathOf,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Entry, Func, Structure, Term, Variable } from "../../facts/terms.js";
import { bodyReaders, collectionMethods, quietMethods, responseNames } from "../../known/methods.js";
import { quietGlobals, schedulers } from "../../known/names.js";
import { packageNameIn } from "../../syntax/spelling.js";
import { ownConstructor } from "../classes/constructors.js";
import { constructionsOf, familyOf } from "../classes/uses.js";
import { surroundingsOf } from "../code-index.js";
import { type Calls, givenFor } from "../constants.js";
import { definitionOf, importedPath } from "../definitions.js";
import { isLogger } from "../links/logging.js";
import { programUsesOf, usesOf } from "../references.js";
import { memberDeclaration } from "../types/annotations.js";
import { assignedToThis, calleeOf, shapeOf } from "../types/inference.js";
import { alternatives } from "../types/shape.js";
import { computed, type Flow, foreign, unlikely, unlikelyForeign, unread } from "./flow.js";
import { trailOf } from "./libraries/trails.js";

export interface Targets {
  functions: Func[];
  /** The flows of any others that may run, as whatever fits an interface does. */
  others: Flow[];
}

/** The function that a term names, and for a method those that override or implement it. */
export function targetsOf(callee: Term): Targets {
  const named = calleeOf(callee);
  const isVirtual = callee.kind === "member" && pathOf(callee.object) !== "super" && !definitionOf(callee);
  const owners = isVirtual ? ownersOf(callee.object) : [];
  const methods = owners
    .flatMap((owner) => [owner, ...heirsOf(owner)])
    .map((by) => memberDeclaration({ kind: "declared", by }, nameOf(callee)));
  const functions = [...new Set([named, ...methods.map(functionOf)])].filter(
    (fn): fn is Func =>
      fn !== undefined && fn.hasBody && !fn.isGenerator && !fn.file.path.includes("node_modules"),
  );
  const isAbstract = named?.parent?.kind === "entry" && named.parent.modifiers.includes("abstract");
  return {
    functions,
    others: functions.length === 0 ? [unread] : isAbstract || functions.includes(named!) ? [] : [unlikely],
  };
}

function functionOf(entry: Entry | undefined): Func | undefined {
  return entry?.value && entry.role !== "get" ? calleeOf(entry.value) : undefined;
}

/** The classes and interfaces that a value is known to be of. A field may be handed to its class's constructor. */
function ownersOf(value: Term): Structure[] {
  const declared = (term: Term): Structure[] =>
    alternatives(shapeOf(term)).flatMap((shape) => (shape.kind === "declared" ? shape.by : []));
  const owner =
    value.kind === "member" && isThis(value.object) && declared(value).length === 0
      ? ancestorOf(value, isClass)
      : undefined;
  if (owner) return injectedInto(owner, nameOf(value)).flatMap(declared);
  return declared(value).length > 0
    ? declared(value)
    : [soleArgumentFor(value) ?? []].flat().flatMap(declared);
}

/** What a parameter, or a part of one, is given by its function's one call, if its own file has that. */
export function soleArgumentFor(term: Term): Term | undefined {
  const root = variableOf(rootOf(heldBy(term) ?? term));
  const fn = root?.role === "parameter" ? (root.parent as Func) : undefined;
  const isOfCaller = (use: Term): boolean => !isExport(use) && !contains(fn!, use);
  const [use, other] = fn && declaredName(fn) !== undefined ? usesOf(fn).filter(isOfCaller) : [];
  const call = use && !other ? callOf(use) : undefined;
  const given = call && givenFor(term, [{ fn: fn!, call }])?.value;
  return given && !some(programUsesOf(fn!), (each) => each !== use && isOfCaller(each)) ? given : undefined;
}

function injectedInto(owner: Structure, field: string): Term[] {
  const fn = ownConstructor({ kind: "declared", by: owner });
  const values = fn ? assignedToThis(fn, field) : [];
  return (
    values.length > 0 ? [...constructionsOf(owner, (path) => !surroundingsOf(owner).index.isTest(path))] : []
  ).flatMap((call) => values.flatMap((value) => givenFor(value, [{ fn: fn!, call }])?.value ?? []));
}

/** The program's classes that extend or implement another. */
function heirsOf(owner: Structure): Structure[] {
  const { index } = surroundingsOf(owner);
  return owner.form === "object"
    ? []
    : [...familyOf(owner)].filter(({ file }) => file === owner.file || !index.isTest(file.path));
}

/** What a call may throw at once, or reject with, whose function can't be read. */
export function unreadCall(call: Call, calls: Calls, how: "throws" | "rejects"): Flow[] {
  const { callee, args } = call;
  const global = globalName(callee)?.split(".")[0];
  if (global && schedulers.has(global)) return [];
  const runsCode = args.some((arg) => holdsCode(arg, calls));
  if (
    !runsCode &&
    (global ? quietGlobals.has(global) : callee.kind === "member" && isPlainData(callee.object))
  )
    return [];
  const isForeign = !runsCode && (global !== undefined || isOfDependency(callee, calls));
  if (isQuiet(call, how)) return [isForeign ? unlikelyForeign : unlikely];
  const name = nameOf(callee);
  const theirs = (how === "throws" && !name.endsWith("Sync")) || bodyReaders.has(name) ? computed : foreign;
  if (isForeign) return [theirs];
  // The project may have its own value of a dependency's type.
  const isTheirs =
    !runsCode && (trailOf(callee) !== undefined || (bodyReaders.has(name) && args.length === 0));
  return isTheirs ? [unlikely, theirs] : [unread];
}

/** Whether a call logs, answers a request, or has the name of a method of the language's own. */
function isQuiet(call: Call, how: "throws" | "rejects"): boolean {
  const { callee, parent } = call;
  if (isLogger(callee) || trailOf(callee)?.from === "path") return true;
  if (callee.kind !== "member" || isUnary(parent, "await")) return false;
  const { name, object } = callee;
  if (quietMethods.has(name) || (how === "throws" && collectionMethods.has(name))) return true;
  let start = object;
  for (let method; (method = methodCallOf(start));) start = method.object;
  return responseNames.has(nameOf(start)) && !(bodyReaders.has(name) && call.args.length === 0);
}

/** Whether a value is a dependency's, or is made by one that was given none of the project's code. */
function isOfDependency(term: Term, calls: Calls): boolean {
  const value = rootOf(term);
  if (isUnary(value, "await")) return isOfDependency(value.operand, calls);
  if (value.kind === "call")
    return !value.args.some((arg) => holdsCode(arg, calls)) && isOfDependency(value.callee, calls);
  if (value.kind === "import") return packageNameIn(value.specifier) !== undefined && !importedPath(value);
  const global = globalName(value);
  if (global !== undefined) return !quietGlobals.has(global) && !schedulers.has(global);
  const held = heldBy(value);
  return held !== undefined && isOfDependency(held, calls);
}

/** Whether an argument gives a function some of the project's code to run, or a class to make. */
export function holdsCode(arg: Term, calls: Calls): boolean {
  const given = givenFor(arg, calls);
  if (given) return holdsCode(given.value, given.calls);
  const isCode = (term: Term): boolean => {
    const value = definitionOf(term);
    return (
      value?.kind === "function" ||
      isClass(value) ||
      isThis(term) ||
      (value?.kind === "variable" && mayBeCalled(value))
    );
  };
  const value = definitionOf(arg);
  return (
    isCode(arg) || (isObject(value) && value.entries.some((entry) => entry.value && isCode(entry.value)))
  );
}

/** Whether a parameter is typed as a function, is called, or is given one by its own file. */
function mayBeCalled(variable: Variable): boolean {
  const fn = variable.parent;
  if (variable.role !== "parameter" || fn?.kind !== "function") return false;
  const isGivenOne = (use: Term): boolean =>
    [callOf(use)?.args[fn.parameters.indexOf(variable)] ?? []].flat().some(calleeOf);
  return variable.type?.kind === "function" || variable.uses.some(callOf) || usesOf(fn).some(isGivenOne);
}

/** Whether a value is known to be a primitive or one of the language's collections. */
export function isPlainData(value: Term): boolean {
  return alternatives(shapeOf(value)).every((shape) =>
    shape.kind === "named"
      ? shape.global && quietGlobals.has(shape.name)
      : ["string", "primitive", "array"].includes(shape.kind),
  );
}
