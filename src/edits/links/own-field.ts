// A class that has a place of its own for the inner error. Its maintainer would use that, and not `wrap`.
import { useOfArgument } from "../../code-index/classes/argument-use.js";
import { constructorsOf, firstConstructorOf } from "../../code-index/classes/constructors.js";
import { callWithCause } from "../../code-index/classes/outside.js";
import { handedBy } from "../../code-index/classes/slots.js";
import { placeOf } from "../../code-index/code-index.js";
import type { Construction } from "../../code-index/constructions/construction.js";
import { standsFor } from "../../code-index/constructions/links.js";
import { assignedToThis, isString } from "../../code-index/types/inference.js";
import { findAll, nameOf, termsIn, variableOf } from "../../facts/reading.js";
import type { Func, Term } from "../../facts/terms.js";
import { innerListName, innerName } from "../../known/names.js";
import type { Outcome, Reach } from "../site.js";

/**
 * A finding as it is, unless it would pass the error twice, or go past the place that its class has for it. No edit may
 * fill that place, since the field is enumerable.
 */
export function unlessOwnField(
  finding: Outcome,
  construction: Construction,
  error: Term | undefined,
  reach: Reach,
): Outcome {
  const { node, links: [link] = [] } = finding;
  const { call, kind, args } = construction;
  if (!link || kind !== "custom" || link.inner.length > 1 || link.given?.edits.length === 0) return finding;
  const name = `\`${nameOf(call.callee)}\``;
  if (error && handedBy(args).some(({ value }) => standsFor(value, error))) {
    return firstConstructorOf(call.callee).kind === "own"
      ? {
          node,
          reason: "own-field",
          detail: `${name} is handed the error already, and errmod can't safely change it.`,
        }
      : {
          node,
          reason: "other-cause",
          detail: `${name} is handed the error already, and is not known to make it its \`cause\`.`,
        };
  }
  const model = link.given ? undefined : callWithCause(call.callee);
  if (model) {
    const { path, line } = placeOf(model);
    const detail = `${name} is a dependency's, and is given a \`cause\` at ${reach.nameOf(path)}:${line}.`;
    return { node, reason: "own-field", detail };
  }
  const takesCause = link.given?.classes.every(({ gains }) => !gains);
  const field = takesCause ? undefined : innerFieldOf(construction);
  return field ? { node, reason: "own-field", detail: `${name} keeps it in \`${field}\`.` } : finding;
}

/** The same for a list of errors. */
export function unlessOwnList(finding: Outcome, { call, kind }: Construction): Outcome {
  const isWrapped = kind === "custom" && finding.links?.some(({ given, format }) => !given && !format);
  const field = isWrapped && constructorsOf(call.callee).flatMap(listFieldsOf)[0];
  const detail = `\`${nameOf(call.callee)}\` keeps them in \`${field}\`.`;
  return field ? { node: finding.node, reason: "own-field", detail } : finding;
}

/** The fields for inner errors that a constructor fills from its parameters. */
function listFieldsOf(constructor: Func): string[] {
  const isGiven = (value: Term): boolean =>
    termsIn(value).some((each) => variableOf(each)?.role === "parameter");
  return findAll(constructor, "member")
    .map(({ name }) => name)
    .filter((name) => innerListName.test(name) && assignedToThis(constructor, name).some(isGiven));
}

/** The field in which a class of the project keeps an error that its constructor is given. */
function innerFieldOf({ call, args }: Construction): string | undefined {
  const { callee } = call;
  const first = firstConstructorOf(callee);
  if (first.kind !== "own") return undefined;
  const { constructor } = first;
  const keys = constructorsOf(callee).flatMap((each) => findAll(each, "member").map(({ name }) => name));
  const slots = constructor.parameters.flatMap((_, index) =>
    [undefined, ...new Set(keys)].filter((key) => !key || isInner(key)).map((key) => ({ index, key })),
  );
  const isTaken = ({ index, key }: (typeof slots)[number]): boolean =>
    !key && args[index] !== undefined && isString(args[index]);
  const fields = slots.flatMap((slot) => {
    const { cause, holders, isStored } = useOfArgument(first, slot);
    // An object that is copied whole takes any key, and is no place for this one.
    if (isStored || isTaken(slot)) return [];
    return cause === "enumerable" ? "cause" : holders.flatMap(({ field }) => field ?? []);
  });
  return fields.find(isInner);
}

function isInner(name: string): boolean {
  return name === "cause" || innerName.test(name);
}
