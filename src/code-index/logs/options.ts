// The options that a library is set up with, as far as they can be read.
import {
  accessOn,
  choicesOf,
  isBinary,
  isObject,
  isUnary,
  isWritten,
  nameOf,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Structure, Term } from "../../facts/terms.js";
import { definitionOf } from "../definitions.js";
import { calleeOf } from "../types/inference.js";

/** The objects that a value may be, and those that are spread into them. Undefined if some can't be read. */
export function objectsOf(value: Term, seen = new Set<Term>()): Structure[] | undefined {
  if (seen.size === seen.add(value).size || value.kind === "literal") return [];
  if (isObject(value)) {
    const spread = objectsAmong(
      value.entries.flatMap((each) => (each.role === "spread" ? each.value! : [])),
      seen,
    );
    return spread && [value, ...spread];
  }
  const values = valuesBehind(value);
  return values && objectsAmong(values, seen);
}

export function objectsAmong(values: readonly Term[], seen = new Set<Term>()): Structure[] | undefined {
  const objects = values.map((each) => objectsOf(each, seen));
  return objects.includes(undefined) ? undefined : (objects.flat() as Structure[]);
}

/** The values that a choice, a name, a function or its call stands for. Undefined for any other term. */
export function valuesBehind(value: Term): Term[] | undefined {
  if (isBinary(value, "&&")) return [value.right];
  if (isUnary(value, "await")) return [value.operand];
  if (value.kind === "function") return value.results;
  if (value.kind === "call") return value.isNew ? undefined : calleeOf(value.callee)?.results;
  const definition = nameOf(value) === "" ? undefined : definitionOf(value);
  if (!definition || definition.kind === "file") return choicesOf(value);
  const variable = variableOf(definition) ?? variableOf(definition.parent);
  // An object that is filled in later is not as it is written.
  if (variable?.uses.some((use) => accessOn(use) && isWritten(accessOn(use)!))) return undefined;
  if (definition.kind !== "variable") return [definition];
  return definition.role === "variable" && valuesOf(definition).length > 0 ? valuesOf(definition) : undefined;
}

/** What some objects have for a key. */
export function optionIn(objects: readonly Structure[], key: string): Term[] {
  return objects.flatMap(({ entries }) =>
    entries.flatMap(({ name, value }) => (name === key && value) || []),
  );
}
