// What a question comes to for one error.
import { fieldsOfEveryError } from "../../known/names.js";
import { escapePattern } from "../../syntax/literals.js";
import { isInnerField } from "../checks/aliases.js";
import type { Question, TextSearch } from "../checks/condition.js";
import { describePattern } from "../checks/predicate.js";
import type { Constant } from "../constants.js";
import { statusOfName } from "../constructions/status.js";
import type { Raised, Text, Value } from "./raised.js";

/** Its negation aside. Undefined if that can't be told. */
export function answerOf(question: Question, raised: Raised): boolean | undefined {
  const answer = answerByFields(question, raised);
  return answer && raised.isVague && question.kind !== "present" ? undefined : answer;
}

function answerByFields(question: Question, raised: Raised): boolean | undefined {
  const { fields, isAnything, unread } = raised;
  if (unread) return unread === "dependency" && "isOwn" in question && question.isOwn ? false : undefined;
  switch (question.kind) {
    case "present":
      return true;
    case "class":
      return isAnything || raised.classes.includes(question.key) || (mayBeOf(question, raised) && undefined);
    case "identity":
      return isAnything || raised.identity === question.key;
    case "text":
      return answerOfText(question, raised);
    case "has":
    case "field": {
      const { field } = question;
      if (isAnything) return true;
      if (!fields.has(field)) return mayHave(field, raised) && undefined;
      const value = fields.get(field);
      if (question.kind === "has") return value !== undefined || fieldsOfEveryError.has(field) || undefined;
      const fits = value === undefined ? undefined : question.values?.some((each) => mayEqual(value, each));
      // That a message could be made is no sign that it is.
      return fits && typeof value === "object" && field === "message" ? undefined : fits;
    }
    default:
      return undefined;
  }
}

function mayHave(field: string, { fields, isOpen, lacks }: Raised): boolean {
  const [head] = field.split(".") as [string];
  return fields.has(head) || isInnerField(head) || (isOpen === true && !lacks?.has(head));
}

/** A class that can't be read may extend any other of its package, but none that is named for another status. */
function mayBeOf(
  { key, isOwn, from }: Extract<Question, { key: string }>,
  { mayBe, base, status }: Raised,
): boolean {
  if (mayBe) return mayBe.test(key);
  if (!base || isOwn || (typeof status === "number" && (statusOfName(key) ?? status) !== status))
    return false;
  return from === undefined || base.from === undefined || from === base.from;
}

function mayEqual(value: NonNullable<Value>, constant: Constant): boolean {
  if (typeof value !== "object") return value === constant;
  if (value instanceof RegExp) return value.test(String(constant));
  const source = value.map((piece) => (piece === null ? "[^]*" : escapePattern(piece))).join("");
  return new RegExp(`^${source}$`).test(String(constant));
}

function answerOfText(search: TextSearch, { fields, says, quotesConstraint }: Raised): boolean | undefined {
  const { texts, pattern, casing } = search;
  const needles = texts ?? (pattern && [describePattern(pattern[0])]);
  if (!needles) return undefined;
  if (quotesConstraint && search.isOfConstraint) return true;
  if (says && needles.some((each) => says.test(each))) return true;
  const message = fields.get("message");
  const text = typeof message === "string" ? [message] : Array.isArray(message) ? message : undefined;
  if (!text) return undefined;
  const answers = pattern
    ? [
        fitsPattern(
          text,
          pattern[0],
          pattern[1] + (casing === "ignored" && !pattern[1].includes("i") ? "i" : ""),
        ),
      ]
    : needles.map((each) => holds(text, each, search));
  if (answers.includes(true)) return true;
  // An error's string form has its name too.
  const name = `${String(fields.get("name"))}: `.toLowerCase();
  const mayBeName =
    !search.at &&
    texts?.some((each) => name.includes(each.toLowerCase()) || each.toLowerCase().includes(name));
  return (answers.includes(undefined) || mayBeName === true) && undefined;
}

function holds(text: Text, needle: string, { at, casing }: TextSearch): boolean | undefined {
  const cased = (each: string): string => (casing === "kept" ? each : each.toLowerCase());
  const wanted = cased(needle);
  if (!at)
    return (
      text.some((piece) => piece !== null && cased(piece).includes(wanted)) ||
      (text.includes(null) && undefined)
    );
  const edge = text.at(at === "start" ? 0 : -1)!;
  if (edge === null) return undefined;
  const method = at === "start" ? "startsWith" : "endsWith";
  return cased(edge)[method](wanted) || (text.length > 1 && wanted[method](cased(edge)) && undefined);
}

/** A pattern that repeats a group, or has many repeats, may take any time to run. */
const mayBeSlow = /\)[*+{]|([*+][^*+]*){4}/;

function fitsPattern(text: Text, source: string, flags: string): boolean | undefined {
  if (mayBeSlow.test(source)) return undefined;
  try {
    const pattern = new RegExp(source, flags.replace("g", ""));
    return pattern.test(text.map((piece) => piece ?? "\0").join("")) || (text.includes(null) && undefined);
  } catch {
    // It is written for a later engine.
    return undefined;
  }
}
