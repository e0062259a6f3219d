// The errors that a new one is linked to already.
import {
  ancestorOf,
  enclosingFunction,
  findOwn,
  heldBy,
  isBinary,
  isClass,
  isThis,
  mentionsName,
  nameOf,
  ownerOf,
  pathOf,
  sameValue,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import { makingWords, numberWords, textWords } from "../../known/names.js";
import { speaksOf } from "../../syntax/spelling.js";
import { isMet, isTrueOfErrors } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { becomesCause } from "../classes/argument-use.js";
import { classOf, firstConstructorOf } from "../classes/constructors.js";
import { knownClass } from "../classes/outside.js";
import { causeOption, handedBy, unsealed } from "../classes/slots.js";
import { definitionOf, runtimeCallName } from "../definitions.js";
import { verdictOf } from "../origins/verdict.js";
import { assignedToThis, calleeOf, isString } from "../types/inference.js";
import {
  assignedLater,
  type Construction,
  constructionOf,
  copiedInto,
  holdersOf,
  wrapperOf,
} from "./construction.js";
import { formatOf } from "./message.js";

export function linksOf(construction: Construction): Term[] {
  const { call, whole, wrapper } = construction;
  const wraps = [wrapper, ...holdersOf(construction).map(wrapperOf)];
  return [
    ...wraps.flatMap((each) => each?.args.slice(1) ?? []),
    ...(whole === call ? [] : copiedInto(whole, "cause")),
    ...assignedLater(construction, "cause"),
    ...handedLinks(construction),
  ].map(unsealed);
}

function handedLinks({ call, args, kind }: Construction): readonly Term[] {
  if (kind === "errorf")
    return (
      formatOf(call)?.flatMap((piece) =>
        typeof piece !== "string" && piece.verb.endsWith("w") ? piece.value : [],
      ) ?? args
    );
  const callee = classOf(call);
  // A library may tell an error among its arguments from a status or a text only as it runs.
  const sortsArguments = knownClass(callee) !== undefined;
  if (kind === "factory" && !sortsArguments) {
    const takesCause = factorySetsCause(callee);
    return args.flatMap(
      (arg) => causeOption(arg) ?? (takesCause && verdictOf(unsealed(arg)) !== "other" ? arg : []),
    );
  }
  const first = firstConstructorOf(callee);
  const list = (first.kind === "builtin" ? first.options === 2 : nameOf(callee) === "AggregateError")
    ? args[0]
    : undefined;
  const handed = handedBy(args).filter(
    ({ slot, value }) =>
      !isString(value) &&
      becomesCause(callee, slot) &&
      (!sortsArguments || slot.key !== undefined || verdictOf(value) !== "other"),
  );
  return [
    ...(kind === "super" ? linksOfThis(enclosingFunction(call)!) : []),
    ...(list?.kind === "list" ? list.elements : list ? [list] : []),
    ...handed.map(({ value }) => value),
  ];
}

/** What a constructor links to its error, apart from its base. */
function linksOfThis(constructor: Func): Term[] {
  const wraps = findOwn(constructor, "call").filter(
    (call) => isThis(call.args[0]) && runtimeCallName(call) === "wrap",
  );
  const field = ancestorOf(constructor, isClass)?.entries.find(
    ({ name, role }) => name === "cause" && role === "parameter",
  );
  return [
    ...assignedToThis(constructor, "cause"),
    ...wraps.flatMap(({ args }) => args),
    ...(field ? [field.value!] : []),
  ];
}

/** Whether a function gives the error that it makes a cause, itself or through a constructor. */
export function factorySetsCause(callee: Term): boolean {
  const fn = calleeOf(callee);
  const hasLink = (made: Call): boolean => {
    const inner = made.isNew ? constructionOf(made) : undefined;
    return inner !== undefined && linksOf(inner).length > 0;
  };
  return fn !== undefined && (mentionsName(fn, "cause") || findOwn(fn, "call").some(hasLink));
}

/** Whether `link` is the error, or is made from it as `toError(e)` is, or has it below. */
export function standsFor(given: Term, error: Term): boolean {
  const link = unsealed(given);
  if (sameValue(link, error)) return true;
  const source = heldBy(error) ?? error;
  const above =
    source.kind === "call" && runtimeCallName(source) === "as"
      ? source.args[0]
      : source.kind === "member" && source.name === "cause"
        ? ownerOf(source)
        : source !== error && pathOf(source) !== undefined
          ? source
          : undefined;
  if (above && standsFor(link, above)) return true;
  const variable = variableOf(link);
  if (variable && valuesOf(variable).some((value) => sameValue(value, error))) return true;
  const held = heldBy(link);
  if (held) return standsFor(held, error);
  if (link.kind === "choice") return [link.whenTrue, link.whenFalse].some((each) => standsFor(each, error));
  if (isBinary(link, "||", "??")) return [link.left, link.right].some((each) => sameValue(each, error));
  return (
    link.kind === "call" &&
    !link.isNew &&
    speaksOf(nameOf(link.callee), makingWords) &&
    !isString(link) &&
    ![textWords, numberWords].some((words) => speaksOf(nameOf(link.callee), words)) &&
    link.args.some((arg) => sameValue(arg, error))
  );
}

/** Whether the tests before a construction have shown a value to be no error, as in `e instanceof Error ? e : new Error(String(e))`. */
export function isShownNoError({ call }: Construction, error: Term): boolean {
  return !isMet(conditionAt(call, error), (question) => !isTrueOfErrors(question) || !question.negated);
}

/** Whether a construction makes another of an error, with its message and its cause. */
export function isCopy({ call, args }: Construction, error: Term): boolean {
  const isField = (value: Term, name: string): boolean =>
    value.kind === "member" && value.name === name && sameValue(value.object, error);
  const owner = isThis(error) ? ancestorOf(call, isClass) : undefined;
  const isOwnClass =
    owner !== undefined && (definitionOf(call.callee) === owner || isField(call.callee, "constructor"));
  return (
    (isOwnClass || handedBy(args).some(({ value }) => isField(value, "cause"))) &&
    args.some((arg) => isField(arg, "message"))
  );
}
