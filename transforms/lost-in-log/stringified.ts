// `JSON.stringify` of an error, where nothing else in its handler shows that error's text.
import { flowAt } from "../../src/code-index/arrivals/arrivals.js";
import { outermostOf } from "../../src/code-index/arrivals/flow.js";
import type { Raised } from "../../src/code-index/arrivals/raised.js";
import { usesOfError, variableBehind } from "../../src/code-index/checks/aliases.js";
import { isEquality } from "../../src/code-index/checks/searches.js";
import { isHandedOn } from "../../src/code-index/constructions/raising.js";
import { nameOfShape } from "../../src/code-index/types/annotations.js";
import { uncastShapeOf } from "../../src/code-index/types/inference.js";
import type { Outcome, Reach } from "../../src/edits/site.js";
import {
  accessOn,
  globalName,
  isBinary,
  isCondition,
  isNullish,
  isUnary,
  passedTo,
} from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { builtinErrors, fieldsOfEveryError } from "../../src/known/names.js";
import { textMembers } from "../../src/known/texts.js";
import { nodeOf } from "../../src/module/module.js";
import { placeName } from "../gains.js";
import { theError, wayOf } from "../proof.js";
import { carriedBy, mayPrintEmpty, reaching } from "./losses.js";

export function stringifiedAt(call: Call, reach: Reach): Outcome | undefined {
  const [first, replacer] = call.args;
  const [carried, ...others] = first && (!replacer || isNullish(replacer)) ? carriedBy(first, 0) : [];
  const variable = carried?.isWhole && others.length === 0 ? variableBehind(carried.value) : undefined;
  if (!carried || !variable || isEquality(call.parent) || accessOn(call)) return undefined;
  const error = carried.value;
  if (usesOfError(variable).some((use) => use !== error && mayShow(use))) return undefined;
  const arrivals = reaching(error)
    .filter(({ isDoubtful }) => !isDoubtful)
    .filter((each) => !each.origin.unread);
  const lost = arrivals.find((each) => hasNothingToPrint(outermostOf(each)));
  const isSaidToBeOne = (): boolean =>
    nameOfShape(uncastShapeOf(error)) === "Error" && mayPrintEmpty(carried);
  if (!lost && !isSaidToBeOne()) return undefined;
  const what = lost
    ? `${theError(outermostOf(lost))} from ${placeName(outermostOf(lost), reach)}`
    : "this Error";
  return {
    node: nodeOf(call),
    problem: {
      message: `\`JSON.stringify\` prints ${what} without its message or stack.`,
      related: lost ? wayOf(flowAt(error), lost, reach) : [],
    },
    detail: "Print its `message` or `stack`, or log the error itself.",
  };
}

/** Whether a use of an error may print its text, or keep it for other code that does. A rethrow does neither here. */
function mayShow(use: Term): boolean {
  const access = accessOn(use);
  if (access) return textMembers.has(access.name);
  const isTest =
    isCondition(use) || isBinary(use.parent, "instanceof", "in") || isUnary(use.parent, "typeof");
  const call = passedTo(use)?.call;
  return (
    !isTest &&
    !isHandedOn(use) &&
    use.parent?.kind !== "variable" &&
    !(call && (isCondition(call) || globalName(call.callee) === "JSON.stringify"))
  );
}

/** Of a library's errors, only the language's own are known to have no `toJSON`. */
function hasNothingToPrint({ isOpen, isVague, isSerialisable, library, fields, classes }: Raised): boolean {
  return (
    !(isOpen || isVague || isSerialisable) &&
    (library ? builtinErrors.has(classes[0]!) : classes.includes("Error")) &&
    [...fields.keys()].every((key) => key === "cause" || fieldsOfEveryError.has(key))
  );
}
