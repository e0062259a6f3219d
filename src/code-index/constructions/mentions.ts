// Where some text of an error goes into a value.
import {
  constantValue,
  globalName,
  heldBy,
  importedAs,
  isBinary,
  isObject,
  isUnary,
  listBehind,
  methodCallOf,
  nameOf,
  ownerOf,
  rootOf,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Term, Variable } from "../../facts/terms.js";
import { numberWords, textFields, textWords } from "../../known/names.js";
import { speaksOf, wordsOf } from "../../syntax/spelling.js";
import { isCapitalised } from "../constants.js";
import { isError, isErrorList } from "../origins/origins.js";
import { isElement } from "../origins/settled.js";
import { type Verdict, verdictOf } from "../origins/verdict.js";
import { shapeOf } from "../types/inference.js";
import { type Construction, messageOf } from "./construction.js";
import { formatOf } from "./message.js";
import { redacts } from "./redaction.js";

export interface Mention {
  /** Absent if the error has no name, as in `catch ({ message })`. */
  error?: Term;
  verdict: Exclude<Verdict, "other">;
  /** The variable that the text was saved in on its way. */
  local?: Variable;
  /** The field of the error that is read, if one is. */
  field?: string;
}

type Way = Pick<Mention, "local">;

/** The operand of `String(x)`, `${x}` or `x.toString()`. */
export function stringified(term: Term): Term | undefined {
  if (term.kind === "template") {
    const [head, value, tail] = term.parts;
    return term.parts.length === 3 && head === "" && tail === "" ? (value as Term) : undefined;
  }
  if (term.kind === "call" && term.args.length === 1 && globalName(term.callee) === "String")
    return term.args[0];
  const method = methodCallOf(term);
  return method?.name === "toString" && method.args.length === 0 ? method.object : undefined;
}

/**
 * Printed whole, a value named `e` or `reason`, or an `error` that a call returned, is usually text already.
 * A `ParseError` is a class or a member of an enum.
 */
function mayBeErrorWhole(value: Term): boolean {
  const variable = variableOf(value);
  const held = constantValue(variable);
  const name = nameOf(value);
  // What a function takes as `unknown`, or turns into a string, is not text yet.
  const isRaw =
    variable?.role === "parameter" &&
    ((variable.type?.kind === "type" && variable.type.form === "anything") ||
      stringified(value.parent!) !== undefined) &&
    !listBehind(variable);
  return (
    (name.length > 2 || isRaw) &&
    name !== "reason" &&
    name !== "cause" &&
    !isCapitalised(name) &&
    held?.kind !== "function" &&
    (held?.kind !== "call" || held.isNew)
  );
}

/**
 * The errors whose text goes into a term. Unless the term is `printed`, an error that stands in it whole is being
 * passed on, and is no mention.
 */
export function mentionsIn(root: Term, printed: boolean, unfollowed?: Variable): Mention[] {
  const mentions: Mention[] = [];
  const followed = new Set(unfollowed ? [unfollowed] : []);

  const visit = (value: Term, isText: boolean, way: Way): void => {
    const each = (terms: readonly (string | Term)[], text = isText): void =>
      terms.forEach((inner) => typeof inner === "string" || visit(inner, text, way));
    if (value.kind === "template") each(value.parts, true);
    else if (isBinary(value, "+")) each([value.left, value.right], true);
    else if (isBinary(value, "||", "??")) each([value.left, value.right]);
    else if (isBinary(value, "&&", ",")) each([value.right]);
    else if (value.kind === "choice") each([value.whenTrue, value.whenFalse]);
    else if (isUnary(value, "await", "...")) each([value.operand]);
    else if (value.kind === "list") each(value.elements);
    else if (isObject(value)) {
      for (const entry of value.entries)
        if (entry.role === "field" && entry.value) each([entry.value], isText || entry.name === "message");
    } else if (value.kind === "call" && !value.isNew) visitCall(value, isText, way);
    else if (["name", "member", "element", "self", "call"].includes(value.kind))
      visitValue(value, isText, way);
  };

  const visitValue = (value: Term, isText: boolean, way: Way): void => {
    const field = value.kind === "member" && textFields.has(value.name) ? value : undefined;
    // Of a value that is not printed and leads to no text, it is no matter whether it is an error.
    const matters = isText || field || variableOf(value)?.role === "variable";
    if (matters && isError(value)) {
      if (isText) mentions.push({ ...way, error: value, verdict: "error" });
    } else if (field) visitField(ownerOf(field), field.name, isText, way);
    else if (isElement(value) && value.object.kind === "call") visit(value.object, isText, way);
    else if (
      !visitLocal(value, isText, way) &&
      isText &&
      mayBeErrorWhole(value) &&
      verdictOf(value) === "likely"
    )
      mentions.push({ ...way, error: value, verdict: "likely" });
  };

  const visitField = (object: Term, field: string, isText: boolean, way: Way): void => {
    if (field !== "message" && !isText) return;
    if (object.kind === "call" && redacts(object)) return visitCall(object, true, way);
    // In `e.response.data.message`, the text belongs to `e`.
    for (
      let error: Term | undefined = object;
      error;
      error = error.kind === "member" ? ownerOf(error) : undefined
    ) {
      if (!isError(error)) continue;
      const named = error.kind === "name" && error.name === "" ? undefined : error;
      return void mentions.push({
        ...way,
        error: named,
        verdict: "error",
        field: error === object ? field : `.${field}`,
      });
    }
    const held = heldBy(object);
    if (held?.kind === "member" && isError(rootOf(held)))
      visitField(held, field, isText, { local: way.local ?? variableOf(object) });
    else if ((field === "message" || field === "stack") && verdictOf(object) === "likely")
      mentions.push({ ...way, error: object, verdict: "likely", field });
  };

  const visitCall = (call: Call, isText: boolean, way: Way): void => {
    const name = nameOf(call.callee);
    const [words, isOfText] = [wordsOf(name), speaksOf(name, textWords)];
    if (!isOfText && (["is", "has"].includes(words[0] ?? "") || numberWords.has(words.at(-1) ?? ""))) return;
    const before = mentions.length;
    const givesText = isText || isOfText;
    const receiver = methodCallOf(call)?.object;
    if (receiver) visit(receiver, givesText, way);
    // A list whose errors are each turned into text is a site for `join`.
    if (name === "map" && mentions.length > before && isErrorList(receiver!)) mentions.length = before;
    for (const arg of call.args) visit(arg, givesText, way);
    if (mentions.length > before && shapeOf(call).kind === "primitive") mentions.length = before;
  };

  const visitLocal = (value: Term, isText: boolean, way: Way): boolean => {
    const local = variableOf(value);
    if (!local || followed.has(local)) return local !== undefined;
    if (local.role !== "variable" || importedAs(local)) return false;
    followed.add(local);
    const before = mentions.length;
    for (const held of valuesOf(local))
      visit(held, isText, { local: way.local?.isReassigned ? way.local : local });
    return mentions.length > before;
  };

  visit(root, printed, {});
  return mentions;
}

/** The errors whose text a construction takes in. */
export function mentionsOf(construction: Construction): Mention[] {
  const { call, args, kind } = construction;
  if (kind === "errorf")
    return (formatOf(call) ?? []).flatMap((piece) =>
      typeof piece !== "string" && piece.verb === "%s" ? mentionsIn(piece.value, true) : [],
    );
  const message = messageOf(construction);
  // Of a class that can't be read, the first argument is taken for the message, unless it is an error.
  const isPrinted = (arg: Term, index: number): boolean =>
    message
      ? arg === message
      : kind !== "factory" && index === 0 && !isObject(arg) && verdictOf(arg) === "other";
  return args.flatMap((arg, index) => mentionsIn(arg, isPrinted(arg, index)));
}
