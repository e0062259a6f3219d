// What the type of an options object says.
import { recursiveMemo } from "../../collections/fixpoint.js";
import { globalName, sameValue } from "../../facts/reading.js";
import type { Structure, Term } from "../../facts/terms.js";
import { typeDefinitionOf } from "../definitions.js";
import { isGlobalError, nameOfShape, shapeOfType } from "../types/annotations.js";
import { alternatives } from "../types/shape.js";

export interface OptionsType {
  /** The type of its `cause`. "standard" is that of `ErrorOptions`. */
  cause?: Term | "standard";
  members: Map<string, Term>;
  required: string[];
  /** It has an index signature, so it is data and not a fixed set of options. */
  isOpen: boolean;
}

/** Undefined if the type is not that of one object, or can't be read. */
export function optionsIn(type: Term): OptionsType | undefined {
  return optionsOnce(type, () => readOptions(type));
}

const optionsOnce = recursiveMemo<Term, OptionsType | undefined>({ least: undefined });

function merged(parts: (OptionsType | undefined)[]): OptionsType | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    cause: parts.find(({ cause }) => cause)?.cause,
    members: new Map(parts.toReversed().flatMap(({ members }) => [...members])),
    required: parts.flatMap(({ required }) => required),
    isOpen: parts.some(({ isOpen }) => isOpen),
  };
}

function readOptions(type: Term): OptionsType | undefined {
  if (type.kind === "structure") return merged([membersIn(type), ...type.bases.map(optionsIn)]);
  if (type.kind !== "type") return undefined;
  const { form, parts, name } = type;
  if (form === "intersection") return merged(parts.map(optionsIn));
  if (form === "union") {
    const [plain, extended, ...others] = parts.filter((each) => shapeOfType(each).kind !== "nullish");
    if (!extended) return plain && optionsIn(plain);
    // `Options | (Options & { cause: unknown })` has an optional cause, as `Options & { cause?: unknown }` has.
    const [first] = extended.kind === "type" && extended.form === "intersection" ? extended.parts : [];
    const adds =
      others.length === 0 &&
      plain?.kind === "type" &&
      first?.kind === "type" &&
      plain.name &&
      first.name &&
      sameValue(plain.name, first.name);
    const options = adds ? optionsIn(extended) : undefined;
    return options && { ...options, required: options.required.filter((key) => key !== "cause") };
  }
  const definition = form === "reference" ? typeDefinitionOf(name!) : undefined;
  if (definition)
    return definition.kind === "variable" && definition.role === "type" && definition.type
      ? optionsIn(definition.type)
      : undefined;
  const global = name && globalName(name);
  if (global === "ErrorOptions")
    return { cause: "standard", members: new Map(), required: [], isOpen: false };
  const inner = global === "Readonly" || global === "Partial" ? merged(parts.map(optionsIn)) : undefined;
  return inner && global === "Partial" ? { ...inner, required: [] } : inner;
}

function membersIn({ entries }: Structure): OptionsType {
  const members = new Map(entries.flatMap(({ name, type }) => (name && type ? [[name, type] as const] : [])));
  return {
    cause: members.get("cause"),
    members,
    required: entries.flatMap(({ name, isOptional }) => (isOptional ? [] : (name ?? []))),
    isOpen: entries.some(({ role }) => role === "index"),
  };
}

/** What a type admits of all that may be caught. Undefined if not even every Error. */
export function admitted(type: Term): "anything" | "Error" | undefined {
  const members = alternatives(shapeOfType(type));
  if (members.some(({ kind }) => kind === "any")) return "anything";
  return members.some((each) => isGlobalError(each) && nameOfShape(each) === "Error") ? "Error" : undefined;
}
