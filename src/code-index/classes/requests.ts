// A change to a class or a factory, as a site asks for it. The planner carries it out in that one's file.
import {
  accessOn,
  ancestorOf,
  declaredName,
  enclosingFunction,
  findAll,
  findOwn,
  isClass,
  isNullish,
  isSuperCall,
  isUnary,
  passedTo,
} from "../../facts/reading.js";
import type { Call, Func, Structure, Term, Variable } from "../../facts/terms.js";
import type { Slot } from "../../known/classes.js";
import { type Place, placeOf, surroundingsOf } from "../code-index.js";
import { isAny, type Takes } from "./cause-slots.js";
import { optionsIn } from "./option-types.js";

/** Any number of sites may ask for the same. Terms are named by their ids in the file at `path`. */
export interface ClassRequest extends Place {
  name: string;
  isFactory: boolean;
  /** The constructor or the function, or a class that has none. */
  target: number;
  /** What it gains so as to take a cause. Without that, it links an error that it is handed already. */
  gains?: "constructor" | "key" | { parameter: string; hasDefault: boolean };
  takesErrorOnly?: boolean;
  /** The error to link. Without a handover, the constructor wraps `this`. */
  link?: { value: number | Read; handover?: Handover };
  /** In place of wrapping `this`: the way through `super`, should the run make those changes to the bases anyway. */
  throughBase?: { handover: Handover; classes: ClassRequest[] };
}

/** A variable, or a key of one. */
export interface Read {
  name: string;
  key?: string;
  /** The variable may hold no object. */
  isOptional?: boolean;
}

/** How the error gets into the call of `super`, or the construction in a factory. */
export interface Handover {
  call: number;
  slot: Slot;
  takes: Takes;
  seals: boolean;
  /** The variable that holds it goes there whole. */
  isWhole?: boolean;
  /** The error is never absent. */
  isThere?: boolean;
  /** The base passes over a cause that is absent. */
  isTested?: boolean;
}

export function kindOf({ gains }: ClassRequest): "field" | "option" {
  return gains ? "option" : "field";
}

export function needsRuntime({ gains, link }: ClassRequest): boolean {
  return gains === "constructor" || (link !== undefined && (link.handover?.seals ?? true));
}

/** What a run lets an edit do beyond its own site. */
export interface Limits {
  /** Whether a file is among those that are being migrated. */
  mayEdit(path: string): boolean;
  /** False if the user has turned the runtime off, and so takes links that are not sealed. */
  allowsRuntime: boolean;
  /** Whether code here can call the runtime. */
  hasRuntime(at: Term): boolean;
  /** Whether a directive tells errmod to leave some code, or says that it is to have no cause. */
  isIgnored(at: Term): boolean;
  /** Whether a directive for the compiler or a linter is about a call as it stands. */
  isExcused(call: Call): boolean;
  /** Rethrows that drop their error are being linked. */
  linksDropped: boolean;
}

export function requestFor(
  target: Func | Structure,
  change: Pick<ClassRequest, "gains" | "takesErrorOnly" | "link" | "throughBase">,
): ClassRequest {
  const owner = (target.kind === "function" && constructedBy(target)) || target;
  return {
    ...placeOf(owner),
    name: nameOfOwner(owner),
    isFactory: !isClass(owner),
    target: target.id,
    ...change,
  };
}

export function nameOfOwner(owner: Func | Structure): string {
  return (isClass(owner) ? owner.name : undefined) ?? declaredName(owner) ?? "default";
}

/** The class whose constructor a function is. */
export function constructedBy({ parent }: Func): Structure | undefined {
  return parent?.kind === "entry" && parent.role === "constructor" ? (parent.parent as Structure) : undefined;
}

export function onlySuperCall(constructor: Func): Call | undefined {
  const [call, ...others] = findOwn(constructor, "call").filter(isSuperCall);
  return others.length === 0 ? call : undefined;
}

/** Whether a class or a function may be edited. */
export function mayChange(target: Func | Structure, limits: Limits): boolean {
  const owner = isClass(target) ? target : (ancestorOf(target, isClass) ?? target);
  const calls = findOwn(target, "call").filter(isSuperCall);
  // A decorator may supply the arguments.
  const isDecorated = findAll(owner, "unary").some(
    ({ operator, parent }) => operator === "@" && (parent === owner || parent?.kind === "variable"),
  );
  return (
    limits.mayEdit(target.file.path) &&
    !isDecorated &&
    ![owner, target, ...calls].some(limits.isIgnored) &&
    !calls.some(limits.isExcused)
  );
}

/** Whether a function has one signature, in which each argument has a parameter of its own. */
export function isPlainSignature(fn: Func): boolean {
  const { parent, name, file } = fn;
  const isOverloaded =
    parent?.kind === "entry"
      ? (parent.parent as Structure).entries.some(
          (each) => each !== parent && each.role === parent.role && each.name === parent.name,
        )
      : name !== undefined &&
        file.terms.some(
          (each) => each !== fn && each.kind === "function" && !each.hasBody && each.name === name,
        );
  return (
    !isOverloaded &&
    !fn.parameters.some(({ isRest }) => isRest) &&
    !findAll(fn, "name").some((each) => each.name === "arguments") &&
    (!constructedBy(fn) || fn.results.length === 0)
  );
}

/** How a key of a parameter can be read at any point of its function. Undefined if a type forbids that. */
export function keyReadOf(parameter: Variable, key: string): Read | undefined {
  const { name, fallback, type, isOptional, isReassigned, uses, parent: fn } = parameter;
  const isChecked = surroundingsOf(parameter).isChecked() && !isAny(type);
  if (isChecked && (type ? !optionsIn(type) : uses.some((use) => isUnary(use.parent, "typeof") || use.cast)))
    return undefined;
  // Without a type, only the function's own reading shows that the object is there.
  const readsIt = (use: Term): boolean =>
    accessOn(use)?.isOptional === false && enclosingFunction(use) === fn && !use.guard;
  const hasNoFallback = (use: Term): boolean =>
    (accessOn(use) ?? passedTo(use)) !== undefined || use.parent?.kind === "assignment";
  const isUnion = type?.kind === "type" && type.form === "union";
  const isThere =
    type && isChecked
      ? !isUnion && (fallback ? !isNullish(fallback) : !isOptional)
      : uses.some(readsIt) && !isReassigned && uses.every(hasNoFallback);
  return { name, key, isOptional: !isThere };
}
