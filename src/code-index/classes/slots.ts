// The places in which a call hands over a value.
import { weakMemo } from "../../collections/memo.js";
import { heldBy, isBinary, isObject, isUnary } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import type { Slot } from "../../known/classes.js";
import { constantText } from "../constants.js";
import { runtimeCallName } from "../definitions.js";

export function isSameSlot(a: Slot, b: Slot): boolean {
  return a.index === b.index && a.key === b.key;
}

/** The error in `seal(error)`, or else the term itself. */
export function unsealed(term: Term): Term {
  return (term.kind === "call" && runtimeCallName(term) === "seal" && term.args[0]) || term;
}

/** The values that some arguments may hand over, each with its slot. Those after a spread have none. */
export function handedBy(args: readonly Term[]): { slot: Slot; value: Term }[] {
  const spread = args.findIndex((arg) => isUnary(arg, "..."));
  return args
    .slice(0, spread < 0 ? undefined : spread)
    .flatMap((arg, index) => [
      { slot: { index }, value: unsealed(arg) },
      ...entriesOf(arg).map(([key, value]) => ({ slot: { index, key }, value })),
    ]);
}

type Pair = [key: string, value: Term];

/** The entries that an object may have, read through conditions, constants, spreads and computed keys. */
export const entriesOf = weakMemo((term: Term): Pair[] =>
  [...new Set(readEntries(term).toReversed())].reverse(),
);

function readEntries(term: Term): Pair[] {
  if (term.kind === "choice") return [term.whenTrue, term.whenFalse].flatMap(entriesOf);
  if (isBinary(term, "&&")) return entriesOf(term.right);
  const held = heldBy(term);
  if (held) return entriesOf(held);
  let entries: Pair[] = [];
  for (const { role, name, key: computed, value } of isObject(term) ? term.entries : []) {
    const key = computed ? constantText(computed) : name;
    if (role === "spread") {
      const spread = entriesOf(value!);
      // An object that can't be read may replace any entry before it.
      entries = spread.length > 0 ? [...entries, ...spread] : [];
    } else if (role === "field" && value && key !== undefined)
      entries = [...entries.filter(([earlier]) => earlier !== key), [key, unsealed(value)]];
  }
  return entries;
}

/** The `cause` that an options argument may give. */
export function causeOption(arg: Term): Term | undefined {
  return entriesOf(arg).findLast(([key]) => key === "cause")?.[1];
}

/** Whether an argument is `{ cause: value }` and no more. */
export function isCauseObject(arg: Term | undefined): boolean {
  return isObject(arg) && arg.entries.length === 1 && arg.entries[0]!.name === "cause";
}
