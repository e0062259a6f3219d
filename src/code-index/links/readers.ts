// The handlers whose decisions a new link can change, and whether a new error can get to one.
import { lazy, memo, weakMemo } from "../../collections/memo.js";
import {
  ancestorOf,
  callOf,
  contains,
  enclosingFunction,
  heldBy,
  importedAs,
  isBinary,
  isClass,
  isExport,
  isObject,
  isSuperCall,
  isThis,
  isWritten,
  keyOf,
  listBehind,
  literalText,
  memberAround,
  nameOf,
  ownerOf,
  propertyValue,
  rootOf,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, FileFacts, Func, Term, Variable } from "../../facts/terms.js";
import { answerOf } from "../arrivals/answers.js";
import { raisedBy } from "../arrivals/raised.js";
import { variableBehind } from "../checks/aliases.js";
import { allOf, type Condition, isMet } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { constructionsOf } from "../classes/uses.js";
import { type Place, placeOf, surroundingsOf } from "../code-index.js";
import { constructionOf } from "../constructions/construction.js";
import { rejectedPromise } from "../origins/handlers.js";
import { isError } from "../origins/origins.js";
import { verdictOf } from "../origins/verdict.js";
import { programUsesOf } from "../references.js";
import { calleeOf, shapeOf } from "../types/inference.js";
import { actsOn, extractorOf } from "./acting.js";
import { catchersOf } from "./catchers.js";
import { guardedBy } from "./contents.js";
import { mayRunIn } from "./may-run.js";
import { packageBehind } from "./packages.js";

/** What an edit gives a new error: a `cause`, a list of `errors`, or as a join another `name`. */
export type Gain = "cause" | "errors" | "name";

export interface Reader extends Place {
  /** The library that does the reading, if one does. */
  library?: string;
  ways: Way[];
}

/** One way for errors to get to a reader. */
interface Way {
  /** The code that they may come from. Absent or undefined if that may be any. */
  from?(): Set<Term> | undefined;
  /** Their handler, whose own new errors go elsewhere. */
  handler?: Term;
  /** Only what is thrown gets there. */
  isCaught?: boolean;
  passes: Condition;
}

/** Functions of the runtime and of pony-cause that give an error's cause, or its text. */
const causeGetters = ["unwrap", "getErrorCause", "messageWithCauses"];

/** A file that has none of these words has no reader. */
const signs: Record<Gain, string[]> = {
  cause: [
    ".cause",
    ...causeGetters,
    "modern-errors",
    "unstable_rethrow",
    "middlewareStack",
    "aws-sdk",
    "smithy",
  ],
  errors: [".errors"],
  name: [".name", ".constructor", "AggregateError"],
};

/** Code that a new error can reach, and that acts on whatever it gains there. In doubt, it can reach it. */
export function readerOf(call: Call, gain: Gain): Reader | undefined {
  const { index, path } = surroundingsOf(call);
  const uses = (from: string, to: string): boolean => index.reachOf(from).includes(index.reachOf(to)[0]!);
  const readers = signs[gain]
    .flatMap((word) => index.filesWith(word, index.filesAround(path)))
    .filter((file) => file === path || (!index.isTest(file) && (uses(file, path) || uses(path, file))))
    .flatMap((file) => index.factsOf(file) ?? [])
    .flatMap((file) => readersIn(file)(gain));
  // A link in a constructor is one at each construction of its class.
  const owner = readers.length > 0 && isSuperCall(call) ? ancestorOf(call, isClass) : undefined;
  const made = owner ? [...constructionsOf(owner)].filter(({ isNew }) => isNew) : [call];
  return readers.find(({ ways }) => made.some((each) => ways.some((way) => mayTake(each, way, gain))));
}

function mayTake(call: Call, { from, handler, isCaught, passes }: Way, gain: Gain): boolean {
  if (handler && contains(handler, call)) return false;
  const construction = constructionOf(call);
  const raised = construction && raisedBy(construction, []);
  const mayPass = isMet(passes, (question) => {
    const isChanged =
      "field" in question
        ? question.field === gain
        : question.kind === "class" && question.key === "AggregateError" && gain === "name";
    const isUnknown = !raised || isChanged || question.isDeep || construction.kind === "factory";
    return (isUnknown ? undefined : answerOf(question, raised)) !== (question.negated ?? false);
  });
  if (!mayPass) return false;
  // These two read many files, so they come last.
  const code = from?.();
  const mayRun = !code || code.has(call) || ancestorOf(call, (each) => code.has(each)) !== undefined;
  return mayRun && (!isCaught || catchersOf(call)?.has(handler!) !== false);
}

const readersIn = weakMemo((file: FileFacts) =>
  memo((gain: Gain) =>
    file.terms.flatMap((term) => {
      const followed = gain === "cause" && term.kind === "call" ? followerAt(term) : undefined;
      if (followed) return { ...placeOf(term), ...followed };
      const error = errorReadAt(term, gain);
      return error ? readersOfValue(term, [error], gain, new Set()) : [];
    }),
  ),
);

/** The code that acts on a value which is taken from some errors. */
function readersOfValue(value: Term, errors: Term[], gain: Gain, seen: Set<Func>): Reader[] {
  const fn = extractorOf(value);
  const isGiven = (error: Term): boolean => contains(fn!, variableOf(rootOf(error)) ?? error);
  const calls =
    fn && errors.every(isGiven) ? [...programUsesOf(fn)].filter((use) => !isExport(use)).map(callOf) : [];
  if (calls.length > 0 && calls.every(Boolean))
    return seen.size === seen.add(fn!).size
      ? []
      : calls.flatMap((call) => readersOfValue(call!, call!.args, gain, seen));
  // A field that is assigned later would no longer be enumerable.
  const acts = isWritten(value)
    ? gain !== "name"
    : isBinary(value, "instanceof") || actsOn(value, { by: gain, seen: new Set() });
  return acts ? [{ ...placeOf(value), ways: errors.flatMap((each) => waysTo(each, value, new Set())) }] : [];
}

/** The error whose gain is read at a term. */
function errorReadAt(term: Term, gain: Gain): Term | undefined {
  const isGain = (name: string | undefined): boolean =>
    name === gain || (gain === "name" && name === "constructor");
  const isOfError = (value: Term): boolean => mayHaveGain(value, gain);
  if (term.kind === "member") {
    const error = ownerOf(term);
    return isGain(term.name) && isOfError(error) ? error : undefined;
  }
  if (term.kind === "call") {
    // `Object.hasOwn(e, "cause")`, `get(e, "cause")` and `unwrap(e)`.
    const [error, key] = term.args;
    const reads = key
      ? isGain(literalText(key)) && nameOf(term.callee) !== "defineProperty"
      : gain === "cause" && causeGetters.includes(importedAs(term.callee)?.name ?? "");
    return error && reads && !term.isNew && isOfError(error) ? error : undefined;
  }
  if (isBinary(term, "in"))
    return isGain(literalText(term.left)) && isOfError(term.right) ? term.right : undefined;
  return isBinary(term, "instanceof") && gain === "name" && nameOf(term.right) === "AggregateError"
    ? term.left
    : undefined;
}

function mayHaveGain(value: Term, gain: Gain): boolean {
  // What a constructor, or a getter of the message, makes of a cause is judged with its class.
  const member = isThis(value) ? memberAround(value) : undefined;
  if (isThis(value))
    return gain === "cause" && member?.role !== "constructor" && member?.name !== "message" && isError(value);
  // Little else has a `cause`, so a parameter that says nothing of itself is judged by what its callers pass.
  const variable = gain === "cause" ? variableBehind(value) : undefined;
  const isUntold =
    variable?.role === "parameter" &&
    memberAround(variable)?.role !== "constructor" &&
    ["any", "unknown"].includes(shapeOf(variable).kind);
  return isUntold || verdictOf(value) !== "other";
}

const anyWay: Way = { passes: allOf([]) };

/** The ways by which errors get into a value that is used at a term. */
function waysTo(value: Term, at: Term, seen: Set<Variable>): Way[] {
  if (isThis(value)) {
    const owner = ancestorOf(value, isClass);
    return [owner ? { passes: { kind: "class", key: keyOf(owner) } } : anyWay];
  }
  if (value.kind === "literal" || isObject(value)) return [];
  if (value.kind === "call" && value.isNew) return [{ ...anyWay, from: () => new Set([value]) }];
  const variable = variableBehind(value);
  if (variable && seen.size === seen.add(variable).size) return [];
  const here = conditionAt(at, value);
  return (variable ? waysInto(variable, seen) : [anyWay]).map((way) => ({
    ...way,
    passes: allOf([way.passes, here]),
  }));
}

const mayRunOnce = weakMemo((code: Term) => mayRunIn(code));

function waysInto(variable: Variable, seen: Set<Variable>): Way[] {
  const { role, parent: owner } = variable;
  const wayFrom = (code: Term): Way => ({
    ...anyWay,
    from: () => mayRunOnce(code),
    handler: owner,
    isCaught: true,
  });
  if (role === "caught") return [wayFrom(guardedBy(owner)!)];
  const list = listBehind(variable);
  if (list?.kind === "list") return list.elements.flatMap((each) => waysTo(each, each, seen));
  if (role !== "parameter") {
    // A variable that steps to the next cause holds nothing new by that.
    const values = valuesOf(variable).filter((value) => nameOf(value) !== "cause");
    return values.length > 0 ? values.flatMap((value) => waysTo(value, value, seen)) : [anyWay];
  }
  const index = (owner as Func).parameters.indexOf(variable);
  const uses = [...programUsesOf(owner!)].filter((use) => !isExport(use));
  return (uses.length > 0 ? uses : [undefined]).flatMap((use) => {
    const [promise, arg] = [use && rejectedPromise(use), use && callOf(use)?.args[index]];
    if (promise) return wayFrom(promise);
    if (arg && nameOf(arg) === "cause" && enclosingFunction(arg) === owner) return [];
    if (use && callOf(use) && !arg) return [];
    return arg ? waysTo(arg, arg, seen) : { ...anyWay, handler: owner };
  });
}

/** A call by which a library that follows `cause` gets the project's errors. */
function followerAt(call: Call): Omit<Reader, keyof Place> | undefined {
  const {
    callee,
    args: [first],
  } = call;
  if (!first) return undefined;
  if (importedAs(callee)?.name === "unstable_rethrow")
    return { library: "Next's `unstable_rethrow`", ways: waysTo(first, call, new Set()) };
  // These put the messages of all its causes into an error's own.
  const from = importedAs(callee)?.specifier;
  if (from === "merge-error-cause") return { library: from, ways: waysTo(first, call, new Set()) };
  if (from === "modern-errors") return { library: from, ways: [anyWay] };
  // The AWS SDK retries whatever its middleware, a provider or a handler throws, if a transient error is inside.
  const isMiddleware = callee.kind === "member" && nameOf(callee.object) === "middlewareStack";
  const options = heldBy(first) ?? first;
  const given = isObject(options)
    ? ["credentials", "token", "requestHandler"].flatMap((key) => propertyValue(options, key) ?? [])
    : [];
  const callbacks = isMiddleware
    ? [first]
    : given.filter(() => ["@aws-sdk", "@smithy"].includes(packageBehind(callee)?.split("/")[0] ?? ""));
  const ways = callbacks.map((each) => ({
    ...anyWay,
    from: lazy(() => mayRunIn(calleeOf(each) ?? each, true)),
  }));
  return ways.length > 0 ? { library: "The AWS SDK's retries", ways } : undefined;
}
