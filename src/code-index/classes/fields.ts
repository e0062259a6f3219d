// A class that keeps another error in a field, or prints it, is made to link it once, for all its uses.
import { some } from "../../collections/grouping.js";
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import {
  accessOn,
  ancestorOf,
  enclosingFunction,
  findOwn,
  isClass,
  isSuperCall,
  pathOf,
  sameValue,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import type { Slot } from "../../known/classes.js";
import { causeField, errorName, innerName } from "../../known/names.js";
import { type Construction, constructionOf } from "../constructions/construction.js";
import { standsFor } from "../constructions/links.js";
import { mentionsOf } from "../constructions/mentions.js";
import { readerOf } from "../links/readers.js";
import { type Inner, innerOf, secrecyOf } from "../links/secrets.js";
import { mayBeError, verdictOf } from "../origins/verdict.js";
import { isErrorShape } from "../types/annotations.js";
import { shapeAt, shapeOf } from "../types/inference.js";
import { type Holder, printsCause, readsOwnCause, useOfArgument } from "./argument-use.js";
import { classOf, firstConstructorOf, setsCause, shadowsCause, superCallOf } from "./constructors.js";
import {
  type ClassRequest,
  constructedBy,
  isPlainSignature,
  keyReadOf,
  type Limits,
  mayChange,
  onlySuperCall,
  type Read,
  requestFor,
} from "./requests.js";
import { handsHeldError, mustSeal, newRoute, openRoutes } from "./routes.js";
import { handedBy, isSameSlot } from "./slots.js";
import { constructionsOf } from "./uses.js";

/** The change that links the error which a construction is handed already, if there is a safe one. */
export function fieldRequest(
  { call, args }: Construction,
  error: Term,
  limits: Limits,
): ClassRequest | undefined {
  const callee = classOf(call);
  if (shadowsCause(callee) || readsOwnCause(callee)) return undefined;
  const holders = handedBy(args)
    .filter(({ value }) => standsFor(value, error))
    .flatMap(({ slot }) => {
      const { holders, readers } = useOfArgument(firstConstructorOf(callee), slot);
      // Whatever a class makes of an error that it takes under such a name, that error is its cause.
      const named = readers.map((each) => ({ ...each, field: slotName(each) }));
      return [...holders, ...named.filter(({ field }) => innerName.test(field))];
    });
  for (const holder of holders) {
    const { constructor } = holder;
    const isFree =
      constructedBy(constructor) && isPlainSignature(constructor) && mayChange(constructor, limits);
    const request = isFree && isSafeForAll(holder, limits) && linkHeld(holder, limits);
    if (request) return request;
  }
  return undefined;
}

function slotName({ constructor, slot }: Holder): string {
  return slot.key ?? constructor.parameters[slot.index]?.name ?? "";
}

/** The change that links an error which a constructor pastes into its message. */
export function printedRequest(
  { call }: Construction,
  error: Term,
  limits: Limits,
): ClassRequest | undefined {
  const constructor = enclosingFunction(call)!;
  return linkIn(constructor, error.id, isSurelyThere(error, constructor), limits);
}

function linkHeld({ constructor, slot, field }: Holder, limits: Limits): ClassRequest | undefined {
  const made = constructionOf(onlySuperCall(constructor));
  const printed = made ? mentionsOf(made) : [];
  const parameter = constructor.parameters[slot.index];
  if (!parameter || printed.some(({ error }) => error && secrecyOf(made!.call, innerOf(error, made!.call))))
    return undefined;
  const picked =
    parameter.name === "" ? parameter.uses.map(accessOn).find((each) => each?.name === slot.key) : undefined;
  const variable = slot.key === undefined ? parameter : variableOf(picked?.parent);
  const value = variable?.name ? { name: variable.name } : parameter.name && keyReadOf(parameter, slot.key!);
  if (!value) return undefined;
  // The constructor is a site itself, and gets one link however it is come to.
  const path = variable ? value.name : `${value.name}.${slot.key}`;
  const same = printed.find(({ error }) => error && pathOf(error) === path);
  if (same) return printedRequest(made!, same.error!, limits);
  if (field === undefined || printed.some(({ verdict }) => verdict === "error")) return undefined;
  return linkIn(constructor, value, variable !== undefined && isSurelyThere(variable, constructor), limits);
}

/** Whether its type says that a value is an error, or the constructor would fail without it. */
function isSurelyThere(value: Term, constructor: Func): boolean {
  const shape = shapeAt(value, constructor);
  if (value.file.isTypeScript && shape.kind !== "any") return shape.kind !== "union" && isErrorShape(shape);
  return findOwn(constructor, "member").some(
    ({ object, isOptional, guard }) => sameValue(object, value) && !isOptional && !guard,
  );
}

function linkIn(
  constructor: Func,
  value: number | Read,
  isThere: boolean,
  limits: Limits,
): ClassRequest | undefined {
  const [call, owner] = [onlySuperCall(constructor), constructedBy(constructor)];
  if (!owner) return undefined;
  const isPlain = call && !setsCause(constructor) && !shadowsCause(owner) && !readsOwnCause(owner);
  const route = isPlain ? openRoutes(call).find(({ causeSlot }) => !causeSlot.takesErrorOnly) : undefined;
  const seals = route !== undefined && mustSeal(route.causeSlot, limits);
  const hasRuntime = limits.hasRuntime(constructor);
  if (route && route.takes !== "entry" && (hasRuntime || !seals)) {
    const handover = { call: call!.id, slot: route.causeSlot.slot, takes: route.takes, seals, isThere };
    return requestFor(constructor, { link: { value, handover } });
  }
  if (!hasRuntime || !superCallOf(constructor)) return undefined;
  const throughBase = isPlain ? wayThroughBase(call, isThere, limits) : undefined;
  return requestFor(constructor, { link: { value }, throughBase });
}

/** How a call of `super` would hand over the error, once its base has gained an option that seals it. */
function wayThroughBase(call: Call, isThere: boolean, limits: Limits): ClassRequest["throughBase"] {
  const route = handsHeldError(call) ? undefined : newRoute(call, limits);
  if (route?.takes !== "object" || route.causeSlot.takesErrorOnly || !route.causeSlot.isSealed)
    return undefined;
  const { causeSlot, takes, classes } = route;
  const isTested = classes.some(
    ({ gains, link }) => gains === "constructor" || (link && !link.handover?.isWhole),
  );
  return {
    handover: { call: call.id, slot: causeSlot.slot, takes, seals: false, isThere, isTested },
    classes,
  };
}

const answersFor = weakMemo<Func, Map<string, boolean>>(() => new Map());

/** Whether every use in the workspace hands a slot an error or nothing, and none of them has to stay unlinked. */
function isSafeForAll(holder: Holder, limits: Limits): boolean {
  const { constructor, slot, field = "" } = holder;
  const parameter = slot.key === undefined ? constructor.parameters[slot.index] : undefined;
  const isForErrors =
    causeField.test(field) ||
    errorName.test(field) ||
    (parameter !== undefined && isErrorShape(shapeOf(parameter)));
  const isUnsafe = (call: Call): boolean => {
    const heir = isSuperCall(call) ? ancestorOf(call, isClass) : undefined;
    if (heir && (readsOwnCause(heir) || printsCause(heir))) return true;
    const handed = valuesFor(holder, call).map((value) => innerOf(value, call));
    if (handed.length === 0) return false;
    if (limits.isIgnored(call) || handed.some((inner) => secrecyOf(call, inner))) return true;
    const isKeptOut = ({ value, isShown }: Inner): boolean =>
      (!isForErrors && verdictOf(value!) === "other") || (!isShown && !limits.linksDropped);
    return !heir && (handed.some(isKeptOut) || readerOf(call, "cause") !== undefined);
  };
  return getOrCompute(
    answersFor(constructor),
    JSON.stringify([slot, field, limits.linksDropped]),
    () => !some(constructionsOf(constructedBy(constructor)!), isUnsafe),
  );
}

/** The values of a call that end up with a holder. */
function valuesFor({ constructor, slot }: Holder, call: Call): Term[] {
  const isHeld = (own: Slot): boolean =>
    useOfArgument(firstConstructorOf(classOf(call)), own).holders.some(
      (each) => each.constructor === constructor && isSameSlot(each.slot, slot),
    );
  return handedBy(call.args)
    .filter(
      ({ value, slot: own }) =>
        value.kind !== "literal" &&
        isHeld(own) &&
        (slot.key === undefined || own.key !== undefined || isSuperCall(call) || mayBeError(value)),
    )
    .map(({ value }) => value);
}
