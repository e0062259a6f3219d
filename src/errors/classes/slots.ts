import { constantText, unsealed } from "../../code-index/definitions.js";
import { weakMemo } from "../../collections/memo.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { bare, isBinary, keyOf } from "../../syntax/nodes.js";
import { bindingOf, constantValue } from "../../syntax/scope.js";

/** Where a constructor is handed a value: an argument, or a key of the object that is that argument. */
export interface Slot {
  index: number;
  key?: string;
}

export function isSameSlot(a: Slot, b: Slot): boolean {
  return a.index === b.index && a.key === b.key;
}

/** The values that some arguments may hand over, each with its slot. Those after a spread have none. A `seal` is looked through. */
export function handedBy(args: readonly ts.Expression[]): { slot: Slot; value: ts.Expression }[] {
  const spread = args.findIndex(ts.isSpreadElement);
  return args
    .slice(0, spread < 0 ? undefined : spread)
    .flatMap((arg, index) => [
      { slot: { index }, value: unsealed(arg) },
      ...entriesOf(arg).map(([key, value]) => ({ slot: { index, key }, value })),
    ]);
}

/** The entries that an object may have, read through conditions, constants, spreads and computed keys. */
export const entriesOf = weakMemo((node: ts.Expression): Entry[] =>
  [...new Set(readEntries(node).toReversed())].reverse(),
);

type Entry = [key: string, value: ts.Expression];

function readEntries(node: ts.Expression): Entry[] {
  const value = bare(node);
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].flatMap(entriesOf);
  if (isBinary(value, Kind.AmpersandAmpersandToken)) return entriesOf(value.right);
  const held = constantValue(bindingOf(value));
  if (held && held.end <= value.pos) return entriesOf(held);
  if (!ts.isObjectLiteralExpression(value)) return [];
  let entries: Entry[] = [];
  for (const property of value.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = entriesOf(property.expression);
      // An object that can't be read may replace any entry before it.
      entries = spread.length > 0 ? [...entries, ...spread] : [];
    } else if (ts.isShorthandPropertyAssignment(property)) entries.push([property.name.text, property.name]);
    else if (ts.isPropertyAssignment(property)) {
      const { name, initializer } = property;
      const key = ts.isComputedPropertyName(name) ? constantText(name.expression) : keyOf(name);
      if (key !== undefined)
        entries = [...entries.filter(([earlier]) => earlier !== key), [key, unsealed(initializer)]];
    }
  }
  return entries;
}

/** Whether an argument is `{ cause: value }` and no more. */
export function isCauseObject(arg: ts.Expression | undefined): boolean {
  return (
    arg !== undefined &&
    ts.isObjectLiteralExpression(arg) &&
    arg.properties.length === 1 &&
    keyOf(arg.properties[0]!.name) === "cause"
  );
}
