// The functions that a call can run, and what is known of one that can't be read.
import {
  ancestorOf,
  callOf,
  globalName,
  heldBy,
  isClass,
  isObject,
  isThis,
  isUnary,
  nameOf,
  pathOf,
  rootOf,
} from "../../facts/reading.js";
import type { Call, Entry, Func, Structure, Term, Variable } from "../../facts/terms.js";
import { quietGlobals, schedulers } from "../../known/names.js";
import { packageNameIn } from "../../syntax/spelling.js";
import { ownConstructor } from "../classes/constructors.js";
import { constructionsOf, familyOf } from "../classes/uses.js";
import { surroundingsOf } from "../code-index.js";
import { type Calls, givenFor } from "../constants.js";
import { definitionOf, importedPath } from "../definitions.js";
import { usesOf } from "../references.js";
import { memberDeclaration } from "../types/annotations.js";
import { assignedToThis, calleeOf, shapeOf } from "../types/inference.js";
import { alternatives } from "../types/shape.js";
import { type Flow, foreign, unread } from "./flow.js";

export interface Targets {
  functions: Func[];
  /** Others may run too, as whatever fits an interface does. */
  isOpen: boolean;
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
  return { functions, isOpen: functions.length === 0 || !(isAbstract || functions.includes(named!)) };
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
  return owner ? injectedInto(owner, nameOf(value)).flatMap(declared) : declared(value);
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

/** What a call may fail with, whose function can't be read. */
export function unreadCall({ callee, args }: Call, calls: Calls): Flow[] {
  const global = globalName(callee)?.split(".")[0];
  if (global && schedulers.has(global)) return [];
  if (args.some((arg) => holdsCode(arg, calls))) return [unread];
  if (global) return quietGlobals.has(global) ? [] : [foreign];
  if (callee.kind === "member" && isPlainData(callee.object)) return [];
  return [isOfDependency(callee, calls) ? foreign : unread];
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
