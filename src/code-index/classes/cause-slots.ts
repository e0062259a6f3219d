// Where a constructor takes a cause as it is, and whether a call can hand one over there.
import { hasSpread, isNullish, isObject, nameOf } from "../../facts/reading.js";
import type { Call, Term, Variable } from "../../facts/terms.js";
import type { CauseSupport, Slot } from "../../known/classes.js";
import { surroundingsOf } from "../code-index.js";
import { becomesCause, isOnlyLinked, readsOwnCause, useOfArgument } from "./argument-use.js";
import { classOf, firstConstructorOf, shadowsCause } from "./constructors.js";
import { admitted, optionsIn } from "./option-types.js";

/** A slot whose value becomes the cause, in no enumerable field, and changes nothing else. */
export interface CauseSlot extends Omit<CauseSupport, "keeps"> {
  slot: Slot;
  needsObject?: boolean;
  /** Its type admits an Error only. */
  takesErrorOnly?: boolean;
  /** What gets the value seals it, so a call need not. */
  isSealed?: boolean;
}

/** What a call is to be given for a slot: the error, an object that holds it, or an entry of the object that it has. */
export type Takes = "value" | "object" | "entry";

/** The cause slots of the class that a call constructs. */
export function causeSlotsOf(call: Call): CauseSlot[] {
  const callee = classOf(call);
  const first = firstConstructorOf(callee);
  if (first.kind === "unknown") return [];
  if (first.kind === "outside")
    return first.support.slot ? [{ ...first.support, slot: first.support.slot }] : [];
  if (first.kind === "builtin")
    return surroundingsOf(call).hasCauseOption() && !shadowsCause(callee)
      ? [{ slot: { index: first.options, key: "cause" } }]
      : [];
  if (readsOwnCause(callee)) return [];
  const { parameters } = first.constructor;
  // A rest parameter may hand on a message and the options.
  const count = parameters.length + Number(parameters.at(-1)?.isRest === true);
  return Array.from({ length: count }, (_, index): Slot[] => [{ index, key: "cause" }, { index }])
    .flat()
    .flatMap((slot) => {
      const usage = useOfArgument(first, slot);
      if (!becomesCause(callee, slot) || usage.cause === "enumerable" || !isOnlyLinked(usage)) return [];
      const typed = typedSlot(parameters[Math.min(slot.index, parameters.length - 1)]!, slot);
      return typed
        ? { ...typed, isSealed: usage.isSealed, needsObject: typed.needsObject || usage.needsObject }
        : [];
    });
}

/** Whether an options parameter is the same when it is left out as when it is `{}`. */
export function mayBeLeftOut({ fallback, type, isRest }: Variable): boolean {
  const isEmpty = !fallback || isNullish(fallback) || (isObject(fallback) && fallback.entries.length === 0);
  return isEmpty && (!type || isRest || (optionsIn(type)?.required.length ?? 0) === 0);
}

/** A slot as its parameter's type has it. Undefined if that does not admit every Error. */
export function typedSlot(parameter: Variable, slot: Slot): CauseSlot | undefined {
  const { type, documented, isRest } = parameter;
  const takes = isRest ? restAdmits(type) : admittedAt(type ?? documented, slot);
  const needsObject = slot.key !== undefined && !mayBeLeftOut(parameter);
  return takes || !type ? { slot, needsObject, takesErrorOnly: takes === "Error" } : undefined;
}

function admittedAt(type: Term | undefined, { key }: Slot): ReturnType<typeof admitted> {
  const own = type && key !== undefined && !isAny(type) ? optionsIn(type)?.cause : type;
  return own === "standard" ? "anything" : own && admitted(own);
}

function restAdmits(type: Term | undefined): "anything" | undefined {
  if (type?.kind !== "type") return undefined;
  const isOpen =
    type.form === "array"
      ? isAny(type.parts[0]!)
      : type.name && nameOf(type.name) === "ConstructorParameters";
  return isOpen ? "anything" : undefined;
}

export function isAny(type: Term | undefined): boolean {
  return type?.kind === "type" && type.form === "any";
}

/** Undefined if the call uses the slot already, or may, or leaves out an argument before it. */
export function takesAt(call: Call, { slot, needsKey, needsObject, isNamed }: CauseSlot): Takes | undefined {
  if (hasSpread(call) || (slot.index > call.args.length && !isNamed)) return undefined;
  const arg = call.args[slot.index];
  if (slot.key !== undefined && isObject(arg)) {
    const keys = arg.entries.map(({ name }) => name);
    const isFree = !keys.includes(undefined) && !keys.includes(slot.key) && !arg.cast;
    return isFree && (!needsKey || keys.includes(needsKey)) ? "entry" : undefined;
  }
  // `void work()` has a part, and a parameter that is given `null` for an object may not take `undefined`.
  const isEmpty =
    !arg ||
    (arg.kind === "literal" &&
      isNullish(arg) &&
      (arg.isNull ? slot.key === undefined : arg.first === arg.id));
  if (needsKey || needsObject || !isEmpty) return undefined;
  return slot.key === undefined ? "value" : "object";
}
