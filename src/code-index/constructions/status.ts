// The HTTP statuses that constants, names and arguments stand for.
import { isBinary, isObject, nameOf } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { codeFields, statusByWords, statusFields } from "../../known/statuses.js";
import { wordsOf } from "../../syntax/spelling.js";
import { entriesOf } from "../classes/slots.js";
import { type Calls, type Constant, constantOf, settled } from "../constants.js";
import { definitionOf } from "../definitions.js";

/** A status, or "unread" where one is given that can't be told. */
export type Status = number | "unread";

/** The status that `NOT_FOUND`, `notFound` and `NotFoundException` are named for. */
export function statusOfName(name: string): number | undefined {
  const words = wordsOf(name);
  while (["error", "exception", "response"].includes(words.at(-1)!)) words.pop();
  return statusByWords.get(words.join(" "));
}

/** A constant, which may also be a dependency's name for a status, as `HttpStatus.NOT_FOUND` is. */
export function namedConstant(term: Term, calls: Calls = []): Constant | undefined {
  const { value } = settled(term, calls);
  const isNamed =
    value.kind === "member" && wordsOf(nameOf(value.object)).includes("status") && !definitionOf(value);
  return constantOf(term, calls) ?? (isNamed ? statusOfName(value.name) : undefined);
}

/** The status that a constant is, or as a code is named for. */
export function statusOfConstant(value: unknown): number | undefined {
  if (typeof value === "string") return statusOfName(value);
  return typeof value === "number" && value >= 100 && value < 600 ? value : undefined;
}

/** The status that some arguments give: as a number, or in an object. */
export function statusAmong(args: readonly Term[], calls: Calls): Status | undefined {
  for (const arg of args) {
    const given = settled(arg, calls);
    const number = namedConstant(arg, calls);
    if (typeof number === "number" && number >= 400 && number < 600) return number;
    if (number === undefined && isNamedStatus(given.value)) return "unread";
    for (const [key, value] of isObject(given.value) ? entriesOf(given.value) : []) {
      if (!statusFields.has(key) && !codeFields.has(key)) continue;
      const constant = namedConstant(value, given.calls);
      const status = constant === undefined ? "unread" : statusOfConstant(constant);
      if (status) return status;
    }
  }
  return undefined;
}

function isNamedStatus(value: Term): boolean {
  if (isBinary(value, "||", "??")) return isNamedStatus(value.left);
  if (value.kind === "choice") return true;
  const words = wordsOf(nameOf(value.kind === "call" ? value.callee : value));
  return words.includes("status") || words.at(-1) === "code";
}
