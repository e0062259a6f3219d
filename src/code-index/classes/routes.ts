// The way by which a cause gets from a call to `Error`: as the class is, or once it has been given an option.
import { recursiveMemo } from "../../collections/fixpoint.js";
import { weakMemo } from "../../collections/memo.js";
import { accessOn, isObject, isSuperCall, termsIn, variableOf } from "../../facts/reading.js";
import type { Call, Func, Structure, Term, Variable } from "../../facts/terms.js";
import { optionsNames, optionsWords } from "../../known/names.js";
import { speaksOf } from "../../syntax/spelling.js";
import { surroundingsOf } from "../code-index.js";
import { mayBeError } from "../origins/verdict.js";
import { isElement } from "../origins/settled.js";
import { shapeOfType } from "../types/annotations.js";
import { isPrimitive } from "../types/inference.js";
import { alternatives } from "../types/shape.js";
import { isOnlyLinked, readsOwnCause, useOfArgument } from "./argument-use.js";
import { type CauseSlot, causeSlotsOf, mayBeLeftOut, type Takes, takesAt } from "./cause-slots.js";
import {
  classOf,
  constructorsOf,
  definesCause,
  type FirstConstructor,
  firstConstructorOf,
  shadowsCause,
  signaturesOf,
  superCallOf,
} from "./constructors.js";
import { optionsIn } from "./option-types.js";
import {
  type ClassRequest,
  constructedBy,
  isPlainSignature,
  keyReadOf,
  type Limits,
  mayChange,
  nameOfOwner,
  onlySuperCall,
  type Read,
  requestFor,
} from "./requests.js";
import { handedBy } from "./slots.js";
import { areUsesKnown, isGivenMore } from "./uses.js";

/** A cause slot, and the changes that it rests on. */
export interface Offer {
  causeSlot: CauseSlot;
  classes: ClassRequest[];
}

export interface Route extends Offer {
  takes: Takes;
}

export function routeTo(call: Call, offer: Offer | undefined): Route | undefined {
  const takes = offer && takesAt(call, offer.causeSlot);
  return takes && { ...offer, takes };
}

/** The routes that a class has already. */
export function openRoutes(call: Call): Route[] {
  return causeSlotsOf(call).flatMap((causeSlot) => routeTo(call, { causeSlot, classes: [] }) ?? []);
}

/** The slot that a class which takes no cause can be given. */
export function addedSlot(call: Call, limits: Limits): Offer | undefined {
  const callee = classOf(call);
  if (causeSlotsOf(call).length > 0 || shadowsCause(callee)) return undefined;
  if (constructorsOf(callee).some(definesCause) || readsOwnCause(callee)) return undefined;
  return newSlot(firstConstructorOf(callee), limits);
}

/** The route to that slot. */
export function newRoute(call: Call, limits: Limits): Route | undefined {
  // A call that names a cause which the class passes over is not to name it twice.
  if (handedBy(call.args).some(({ slot }) => slot.key === "cause")) return undefined;
  // The field's link would take the place of this one.
  return !isSuperCall(call) && handsHeldError(call) ? undefined : routeTo(call, addedSlot(call, limits));
}

/** Whether a call may hand its class an error that this keeps in a field, or prints. */
export function handsHeldError(call: Call): boolean {
  const first = firstConstructorOf(classOf(call));
  return handedBy(call.args).some(
    ({ slot, value }) =>
      mayBeError(value) && !isPrimitive(value) && useOfArgument(first, slot).holders.length > 0,
  );
}

/** Whether it falls to the code that fills a slot to seal the error. */
export function mustSeal({ isSealed }: CauseSlot, { allowsRuntime }: Limits): boolean {
  return allowsRuntime && !isSealed;
}

type OfferMemo = (constructor: Func, compute: () => Offer | undefined) => Offer | undefined;

/** Each constructor's new slot, for one run. A class may extend itself, in code that does not run. */
const newSlots = weakMemo<Limits, OfferMemo>(() =>
  recursiveMemo<Func, Offer | undefined>({ least: undefined, unbounded: undefined }),
);

function newSlot(first: FirstConstructor, limits: Limits): Offer | undefined {
  if (first.kind === "builtin")
    return first.heir && first.options === 1 ? withConstructor(first.heir, limits) : undefined;
  if (first.kind !== "own") return undefined;
  const { constructor } = first;
  return newSlots(limits)(constructor, () => {
    const owner = constructedBy(constructor);
    if (!owner || !mayChange(constructor, limits) || !isPlainSignature(constructor) || !areUsesKnown(owner))
      return undefined;
    const last = constructor.parameters.at(-1);
    if (!last || !isOptions(last)) return withParameter(constructor, limits);
    // A second object of options would look odd beside the first. One that is kept as data is none.
    const isData =
      optionsNames.has(last.name) &&
      useOfArgument(first, { index: constructor.parameters.length - 1 }).holders.length > 0;
    return withKey(first, limits) ?? (isData ? withParameter(constructor, limits) : undefined);
  });
}

/** Whether a parameter is a set of options, and not some data or another error. */
export function isOptions({ name, uses }: Variable): boolean {
  if (name === "") return !uses.some(({ parent }) => parent?.kind === "member" && isElement(parent));
  return optionsNames.has(name) || speaksOf(name, optionsWords);
}

/** Gives a class a constructor, where the one that it inherits takes no cause under the project's `lib`. */
function withConstructor(heir: Structure, limits: Limits): Offer | undefined {
  const isFree = mayChange(heir, limits) && areUsesKnown(heir) && twinsOf(heir).length === 0;
  if (!isFree || !limits.hasRuntime(heir) || isGivenMore(heir, 1)) return undefined;
  return {
    causeSlot: { slot: { index: 1, key: "cause" }, isSealed: true },
    classes: [requestFor(heir, { gains: "constructor" })],
  };
}

/** Adds `cause` to the options that a constructor has. */
function withKey(first: FirstConstructor & { kind: "own" }, limits: Limits): Offer | undefined {
  const { constructor } = first;
  const parameter = constructor.parameters.at(-1)!;
  const { name, type, documented, uses } = parameter;
  const slot = { index: constructor.parameters.length - 1, key: "cause" };
  const usage = useOfArgument(first, slot);
  const { cause, isSealed } = usage;
  const causeSlot = { slot, needsObject: usage.needsObject || !mayBeLeftOut(parameter) };
  const forwarded = forwardedAt(parameter);
  const twins = twinRequests(constructor, { gains: "key" });
  const isOneObject = type
    ? optionsIn(type)?.isOpen === false
    : !documented || alternatives(shapeOfType(documented)).length <= 1;
  if (!twins || !isOneObject || !isOnlyLinked(usage) || cause === "enumerable") return undefined;
  if (forwarded >= 0) {
    // The base gets the same object, so it is the one to pass the cause on.
    const above: Offer | undefined = cause
      ? { causeSlot: { slot, isSealed }, classes: [] }
      : newSlot(firstConstructorOf(first.base), limits);
    if (!above || above.causeSlot.takesErrorOnly || (!cause && above.causeSlot.slot.index !== forwarded))
      return undefined;
    const own = type && optionsIn(type)!.cause ? [] : [requestFor(constructor, { gains: "key" })];
    return {
      causeSlot: { ...causeSlot, isSealed: above.causeSlot.isSealed },
      classes: [...above.classes, ...twins, ...own],
    };
  }
  const hasRest = name === "" && uses.some((use) => !accessOn(use));
  if (cause || hasRest || (name === "" && usesName(constructor, "cause"))) return undefined;
  const value = name === "" ? { name: "cause" } : keyReadOf(parameter, "cause");
  const passed = value && passOn(constructor, value, onlySuperCall(constructor), limits, true);
  if (!passed) return undefined;
  const { classes, takesErrorOnly, link } = passed;
  return {
    causeSlot: { ...causeSlot, takesErrorOnly, isSealed: limits.allowsRuntime },
    classes: [...classes, ...twins, requestFor(constructor, { gains: "key", takesErrorOnly, link })],
  };
}

/** Which argument of `super` is a parameter itself, or -1. */
function forwardedAt(parameter: Variable): number {
  const isIt = (term: Term | undefined): boolean => variableOf(term) === parameter;
  const spreads = (arg: Term): boolean =>
    isObject(arg) && arg.entries.some(({ role, value }) => role === "spread" && isIt(value));
  return superCallOf(parameter.parent as Func)?.args.findIndex((arg) => isIt(arg) || spreads(arg)) ?? -1;
}

function usesName(fn: Func, name: string): boolean {
  return termsIn(fn).some((term) => (term.kind === "name" || term.kind === "variable") && term.name === name);
}

/** Gives a constructor, or a function that has `made` an error, a last parameter for options. */
export function withParameter(fn: Func, limits: Limits, made = onlySuperCall(fn)): Offer | undefined {
  const index = fn.parameters.length;
  const name = ["options", "errorOptions"].find((each) => !usesName(fn, each));
  const owner = constructedBy(fn);
  if (!name || (owner && isGivenMore(owner, index))) return undefined;
  // Linters want no plain parameter after one that has a default.
  const hasDefault = !fn.file.isTypeScript && fn.parameters.some(({ fallback }) => fallback);
  const passed = passOn(fn, { name, key: "cause", isOptional: !hasDefault }, made, limits);
  if (!passed) return undefined;
  const { classes, takesErrorOnly, link } = passed;
  const change = { gains: { parameter: name, hasDefault }, takesErrorOnly };
  const twins = owner ? twinRequests(fn, change) : [];
  return (
    twins && {
      causeSlot: { slot: { index, key: "cause" }, takesErrorOnly, isSealed: limits.allowsRuntime },
      classes: [...classes, ...twins, requestFor(fn, { ...change, link })],
    }
  );
}

/** How a function hands its cause to a call, sealed, or else a constructor links it itself. */
function passOn(
  fn: Func,
  value: Read,
  call: Call | undefined,
  limits: Limits,
  hasOtherKeys = false,
): (Pick<ClassRequest, "link" | "takesErrorOnly"> & Pick<Offer, "classes">) | undefined {
  const route = call && (openRoutes(call)[0] ?? newRoute(call, limits));
  if (!route) return superCallOf(fn) && limits.hasRuntime(fn) ? { link: { value }, classes: [] } : undefined;
  const { takes, causeSlot, classes } = route;
  const { slot, takesErrorOnly } = causeSlot;
  const seals = mustSeal(causeSlot, limits);
  if ((takes !== "value" && slot.key !== "cause") || (seals && !limits.hasRuntime(fn))) return undefined;
  // Other keys might mean something to a base that has options of its own.
  const isWhole =
    value.key !== undefined &&
    !seals &&
    (!hasOtherKeys || (takes === "object" && firstConstructorOf(classOf(call)).kind === "builtin"));
  return {
    link: { value, handover: { call: call.id, slot, takes, seals, isWhole } },
    takesErrorOnly,
    classes,
  };
}

/** The constructors that hand-written declarations give a JavaScript class. */
function twinsOf(owner: Structure): Func[] {
  const { declarationFiles, index } = surroundingsOf(owner);
  const name = nameOfOwner(owner);
  return (owner.file.isTypeScript ? [] : declarationFiles())
    .flatMap((path) => (index.hasWord(path, name) && index.factsOf(path)?.classes) || [])
    .filter((each) => nameOfOwner(each) === name)
    .flatMap(signaturesOf);
}

/** The same change to those declarations. Undefined if one has other parameters than the class. */
function twinRequests(
  constructor: Func,
  change: Pick<ClassRequest, "gains" | "takesErrorOnly">,
): ClassRequest[] | undefined {
  const twins = twinsOf(constructedBy(constructor)!);
  const fits = (twin: Func): boolean =>
    twin.parameters.length === constructor.parameters.length &&
    isPlainSignature(twin) &&
    (change.gains !== "key" || isOptions(twin.parameters.at(-1)!));
  return twins.every(fits) ? twins.map((twin) => requestFor(twin, change)) : undefined;
}
