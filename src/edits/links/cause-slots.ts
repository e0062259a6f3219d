// Where a constructor takes a cause as it is, and how a call hands one over there.
import {
  becomesCause,
  isOnlyLinked,
  readsOwnCause,
  useOfArgument,
} from "../../code-index/classes/argument-use.js";
import { firstConstructorOf, shadowsCause } from "../../code-index/classes/constructors.js";
import { admitted, optionsIn } from "../../code-index/classes/option-types.js";
import type { CauseSupport, Slot } from "../../known/classes.js";
import { moduleOf, parameterFor, termOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { bare, type Invocation, isNullish, keyOf, unparenthesized } from "../../syntax/nodes.js";
import { globalName } from "../../syntax/scope.js";
import { type Opening, type Part, spanOf } from "../edit.js";
import { openingAfter, within } from "../lists.js";
import { styleOf } from "../style.js";

/** A slot whose value becomes the cause, in no enumerable field, and changes nothing else. */
export interface CauseSlot extends Omit<CauseSupport, "keeps"> {
  slot: Slot;
  needsObject?: boolean;
  /** Its type admits an Error only. */
  takesErrorOnly?: boolean;
  /** What gets the value seals it, so a call need not. */
  isSealed?: boolean;
}

/** Where a call would get the code for a cause slot, and what kind of code that is. */
export interface Insertion {
  opening: Opening;
  takes: "value" | "object" | "entry";
}

/** The cause slots of a class, for a call at `at`. */
export function causeSlotsOf(callee: ts.Expression, at: ts.Node): CauseSlot[] {
  const first = firstConstructorOf(termOf(callee));
  if (first.kind === "unknown") return [];
  if (first.kind === "outside")
    return first.support.slot ? [{ ...first.support, slot: first.support.slot }] : [];
  if (first.kind === "builtin")
    return moduleOf(at).hasCauseOption() && !shadowsCause(termOf(callee))
      ? [{ slot: { index: first.options, key: "cause" } }]
      : [];
  if (readsOwnCause(termOf(callee))) return [];
  const { parameters } = first.constructor;
  // A rest parameter may hand on a message and the options.
  const count = parameters.length + Number(parameters.at(-1)?.isRest === true);
  return Array.from({ length: count }, (_, index): Slot[] => [{ index, key: "cause" }, { index }])
    .flat()
    .flatMap((slot) => {
      const usage = useOfArgument(first, slot);
      const { cause, needsObject, isSealed } = usage;
      const parameter = parameters[Math.min(slot.index, parameters.length - 1)]!;
      if (!becomesCause(termOf(callee), slot) || cause === "enumerable" || !isOnlyLinked(usage)) return [];
      const typed = typedSlot(parameterFor(parameter), slot);
      const isPlain = slot.key === undefined || mayBeLeftOut(parameterFor(parameter));
      return typed ? { ...typed, slot, isSealed, needsObject: needsObject || !isPlain } : [];
    });
}

/** Whether an options parameter is the same when it is left out as when it is `{}`. */
export function mayBeLeftOut({ initializer, type, dotDotDotToken }: ts.ParameterDeclaration): boolean {
  const fallback = initializer && bare(initializer);
  const isEmpty =
    !fallback ||
    isNullish(fallback) ||
    (ts.isObjectLiteralExpression(fallback) && fallback.properties.length === 0);
  return (
    isEmpty &&
    (!type || dotDotDotToken !== undefined || (optionsIn(termOf(type))?.required.length ?? 0) === 0)
  );
}

/** What a parameter's type lets a slot take. Undefined if not every Error. */
export function typedSlot(
  parameter: ts.ParameterDeclaration,
  { key }: Slot,
): Pick<CauseSlot, "takesErrorOnly"> | undefined {
  const { type, dotDotDotToken } = parameter;
  if (!type) {
    const comment = moduleOf(parameter).text.slice(parameter.parent.pos, parameter.end);
    return { takesErrorOnly: /\{\??Error\b[^}]*\}\s*\[?(\w+\.)?cause|cause\??: Error\b/.test(comment) };
  }
  if (dotDotDotToken) return /^any\[\]$|^ConstructorParameters</.test(type.getText()) ? {} : undefined;
  const own =
    key === undefined || type.kind === Kind.AnyKeyword
      ? termOf(type)
      : key === "cause"
        ? optionsIn(termOf(type))?.cause
        : optionsIn(termOf(type))?.members.get(key);
  const takes = own === "standard" ? "anything" : own && admitted(own);
  return takes && { takesErrorOnly: takes === "Error" };
}

/** Undefined if the call uses the slot already, or may, or leaves out an argument before it. */
export function insertionFor(call: Invocation, causeSlot: CauseSlot): Insertion | undefined {
  const { slot, needsKey, needsObject, isNamed } = causeSlot;
  const args = call.arguments;
  if (!args || args.some(ts.isSpreadElement) || (slot.index > args.length && !isNamed)) return undefined;
  const pad = styleOf(call).bracePadding;
  const arg = args[slot.index];
  const value = arg && bare(arg);
  if (slot.key !== undefined && value && ts.isObjectLiteralExpression(value)) {
    const keys = value.properties.map(({ name }) => keyOf(name));
    const isFree = !keys.includes(undefined) && !keys.includes(slot.key);
    if (!isFree || value !== unparenthesized(arg) || (needsKey && !keys.includes(needsKey))) return undefined;
    return { opening: openingAfter(value.properties, value, pad), takes: "entry" };
  }
  if (needsKey || needsObject) return undefined;
  const skipped = "undefined, ".repeat(Math.max(0, slot.index - args.length));
  const opening = arg
    ? { ...spanOf(arg), before: [], after: [] }
    : within(openingAfter(args, call), [skipped], []);
  if (arg && globalName(arg) !== "undefined" && !(slot.key === undefined && arg.kind === Kind.NullKeyword))
    return undefined;
  return { opening, takes: slot.key === undefined ? "value" : "object" };
}

/** `cause: error`, or `cause` alone. */
export function causeEntry(value: Part[], code: string, key = "cause"): Part[] {
  return code === key && value.length === 1 ? value : [`${key}: `, ...value];
}
