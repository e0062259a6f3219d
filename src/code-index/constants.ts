// The texts, numbers and lists that a term always is, also as one call of its function runs.
import { recursiveMemo } from "../collections/fixpoint.js";
import {
  accessOn,
  constantValue,
  globalName,
  hasSpread,
  isBinary,
  isExport,
  isNullish,
  isObject,
  isUnary,
  namedIn,
  nameOf,
  propertyValue,
  variableOf,
} from "../facts/reading.js";
import type { Call, Func, List, Term } from "../facts/terms.js";
import { readingMembers } from "../known/names.js";
import { definitionOf } from "./definitions.js";

/** A function that is being read, and what it was given. */
export interface Invocation {
  fn: Func;
  call: Call;
  /** Set if the function handles this promise's rejection, and so has no arguments of `call`'s. */
  promise?: Term;
}

/** Outermost first. */
export type Calls = readonly Invocation[];

/** A term, and the calls within which it is to be read. */
export interface Given {
  value: Term;
  calls: Calls;
}

/** The argument that a parameter stands for, or the part of one that `{ code }` or `options.code` does. */
export function givenFor(term: Term, calls: Calls): Given | undefined {
  if (calls.length === 0) return undefined;
  if (term.kind === "member") return entryOf(givenFor(term.object, calls), term.name);
  const variable = variableOf(term);
  if (!variable || variable.isReassigned || variable.isRest) return undefined;
  if (variable.role !== "parameter")
    return variable.initial?.kind === "member" && variable.initial.id < term.id
      ? givenFor(variable.initial, calls)
      : undefined;
  const at = calls.findLastIndex(({ fn }) => fn === variable.parent);
  const { fn, call, promise } = calls[at] ?? {};
  if (!fn || !call || promise || hasSpread(call)) return undefined;
  const value = call.args[fn.parameters.indexOf(variable)] ?? variable.fallback;
  return value && { value, calls: calls.slice(0, at) };
}

function entryOf(owner: Given | undefined, key: string): Given | undefined {
  if (!owner) return undefined;
  if (!isObject(owner.value)) return entryOf(givenFor(owner.value, owner.calls), key);
  const value = propertyValue(owner.value, key);
  return value && { value, calls: owner.calls };
}

/** Whether a term is `undefined`, since the call has left out the argument or the option that it stands for. */
export function isOmitted(term: Term, calls: Calls): boolean {
  const given = givenFor(term, calls);
  if (given) return isOmitted(given.value, given.calls);
  if (term.kind === "member") {
    let owner: Given = { value: term.object, calls };
    for (let outer; (outer = givenFor(owner.value, owner.calls));) owner = outer;
    return isObject(owner.value)
      ? owner.value.entries.every(({ name }) => name !== undefined && name !== term.name)
      : isOmitted(owner.value, owner.calls);
  }
  const variable = variableOf(term);
  if (!variable || variable.isReassigned || variable.isRest || variable.fallback) return isNullish(term);
  if (variable.role !== "parameter")
    return (
      variable.initial?.kind === "member" &&
      variable.initial.id < term.id &&
      isOmitted(variable.initial, calls)
    );
  const invocation = calls.findLast(({ fn }) => fn === variable.parent);
  return invocation !== undefined && !invocation.promise && !hasSpread(invocation.call);
}

/** What a term comes to within some calls, through arguments and defaults. */
export function settled(value: Term, calls: Calls): Given {
  const given = givenFor(value, calls);
  if (given) return settled(given.value, given.calls);
  if (isBinary(value, "||", "??") && isOmitted(value.left, calls)) return settled(value.right, calls);
  const { initial, fallback, isReassigned } = variableOf(value) ?? {};
  return initial && fallback && !isReassigned && isOmitted(initial, calls)
    ? settled(fallback, calls)
    : { value, calls };
}

export type Constant = string | number;

export function constantOf(term: Term, calls: Calls = []): Constant | undefined {
  const given = settled(term, calls);
  if (given.value !== term) return constantOf(given.value, given.calls);
  if (isBinary(term, "||", "??")) return constantOf(term.left, calls) || undefined;
  const value = definitionOf(term);
  const isNegative = value?.kind === "unary" && value.operator === "-";
  const digits = isNegative ? value.operand : value;
  return digits?.kind === "literal" && typeof digits.value === "number"
    ? digits.value * (isNegative ? -1 : 1)
    : constantText(term);
}

/** The text of a string literal, or of a constant or concatenation made of them. */
export function constantText(term: Term): string | undefined {
  const value = definitionOf(term);
  if (!value || value.kind === "file" || isMutableMember(term)) return undefined;
  if (value.kind === "literal") return typeof value.value === "string" ? value.value : undefined;
  const parts = isBinary(value, "+")
    ? [value.left, value.right]
    : value.kind === "template"
      ? value.parts
      : undefined;
  return (
    parts &&
    textOnce(value, () => {
      const texts = parts.map((part) => (typeof part === "string" ? part : constantText(part)));
      return texts.includes(undefined) ? undefined : texts.join("");
    })
  );
}

const textOnce = recursiveMemo<Term, string | undefined>({ least: undefined });

/** A property of an object that nothing marks as a table of constants: `as const`, or a capitalised name. */
function isMutableMember(term: Term): boolean {
  const held = constantValue(variableOf(term));
  const member = held?.kind === "member" ? held : term;
  const owner = member.kind === "member" ? definitionOf(member.object) : undefined;
  if (member.kind !== "member" || !isObject(owner)) return false;
  const isFrozen = owner.cast?.kind === "type" && owner.cast.form === "const";
  return !isFrozen && !isCapitalised(member.name) && !isCapitalised(nameOf(member.object));
}

export function isCapitalised(name: string): boolean {
  return /^[A-Z]/.test(name);
}

/** The literal behind an array or a set that nothing changes. */
export function constantList(term: Term): List | undefined {
  const value = definitionOf(term);
  if (!value || value.kind === "file") return undefined;
  const isWrapped =
    value.kind === "call" && ["Set", "Object.freeze"].includes(globalName(value.callee) ?? "");
  const list = isWrapped ? value.args[0] : value;
  if (list?.kind !== "list" || list.elements.length === 0) return undefined;
  const holder = value.parent;
  if (holder?.kind !== "variable" && holder?.kind !== "entry") return value === term ? list : undefined;
  const isRead = (use: Term): boolean =>
    isUnary(use.parent, "of", "...") ||
    use.parent?.kind === "type" ||
    (use.parent?.kind === "variable" && use.parent.name === holder.name) ||
    isExport(use) ||
    readingMembers.has(accessOn(use)?.name ?? "");
  const uses = [...new Set([value.file, term.file])]
    .flatMap((file) => namedIn(file).get(holder.name) ?? [])
    .filter(({ kind }) => kind === "member");
  return [...uses, ...(variableOf(holder)?.uses ?? []), ...(variableOf(term)?.uses ?? [])].every(isRead)
    ? list
    : undefined;
}
