// What may abort a call.
import { globalName, isNullish, isObject, isWritten, namedIn } from "../../../facts/reading.js";
import type { Term } from "../../../facts/terms.js";
import { definitionOf } from "../../definitions.js";
import { shapeOf } from "../../types/inference.js";
import { alternatives } from "../../types/shape.js";
import type { Trail } from "./trails.js";

export type Signal = "none" | "timeout" | "any";

/** `keys` are the options that may abort it. A later one replaces an earlier. */
export function signalOf({ calls, isPartlySeen }: Trail, keys: ReadonlySet<string>): Signal {
  const isSetLater = calls.some(({ file }) =>
    [...keys].some((key) => namedIn(file).get(key)?.some(isWritten)),
  );
  const args = calls.flatMap((call) => call.args);
  const signals = [...keys].map(
    (key) => args.map((arg) => givenBy(arg, key, 0)).findLast(Boolean) ?? (isPartlySeen ? "any" : "none"),
  );
  return isSetLater || signals.includes("any") ? "any" : signals.includes("timeout") ? "timeout" : "none";
}

/** Options that are spread into each other more often than this count as unread. */
const spreadsRead = 3;

/** Undefined if an argument is known to have no such option. One that can't be read may be a Request. */
function givenBy(source: Term, key: string, depth: number): Signal | undefined {
  const options = definitionOf(source);
  if (!isObject(options) || depth > spreadsRead) return isAddress(source) ? undefined : "any";
  return options.entries
    .map(({ role, name, value }) => {
      if (role === "spread") return givenBy(value!, key, depth + 1);
      return name === undefined ? "any" : name === key ? kindOf(value!) : undefined;
    })
    .findLast(Boolean);
}

function isAddress(value: Term): boolean {
  return alternatives(shapeOf(value)).every(
    (shape) => shape.kind === "string" || (shape.kind === "named" && shape.name === "URL"),
  );
}

function kindOf(signal: Term): Signal {
  if (isNullish(signal)) return "none";
  const made = definitionOf(signal);
  return made?.kind === "call" && globalName(made.callee) === "AbortSignal.timeout" ? "timeout" : "any";
}
