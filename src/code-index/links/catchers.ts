// The handlers that a new error can get to, found by following it from its `throw` up through the callers.
import { weakMemo } from "../../collections/memo.js";
import {
  ancestorOf,
  assignmentTo,
  callOf,
  elementMethods,
  enclosingFunction,
  globalName,
  isBinary,
  isClass,
  isCondition,
  isExport,
  isPrivate,
  isThis,
  isUnary,
  isUnused,
  isWritten,
  keyOf,
  namedIn,
  nameOf,
  passedTo,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Entry, Func, Member, Structure, Term } from "../../facts/terms.js";
import { promiseMethods, quietGlobals } from "../../known/names.js";
import { targetsOf } from "../arrivals/targets.js";
import { surroundingsOf } from "../code-index.js";
import { executorRole, isHandedOn } from "../constructions/raising.js";
import { runtimeCallName } from "../definitions.js";
import { programUsesOf } from "../references.js";
import { lineageOf, shapeOfType } from "../types/annotations.js";
import { calleeOf, isPrimitive } from "../types/inference.js";
import { type Shape, unknown } from "../types/shape.js";
import { isLogged } from "./logging.js";
import { packageBehind } from "./packages.js";

/** What a term is to the error. It is "thrown" at a term, and "caught" by a clause or a function. */
type Form = "thrown" | "caught" | Value | Callable;
/** The error, data that has it inside, or a promise that it rejects. */
type Value = "error" | "holder" | "promise";
/** A function that throws it, or whose result is such a value. */
type Callable = "throws" | `gives ${Value}`;

interface Step {
  term: Term;
  form: Form;
  /** Its function was handed the error, and the call that did so is followed by itself. */
  isLent?: boolean;
  /** The only field of a holder that leads to the error, if that is known. */
  key?: string;
}

/** Undefined if the error may get to code that can't be followed. */
export const catchersOf = weakMemo((made: Call): Set<Term> | undefined => {
  const [catchers, seen] = [new Set<Term>(), new Set<string>()];
  // Depth first, since most walks end at a caller that can't be followed, and each step up may search many files.
  const waiting: Step[] = [{ term: made, form: "error" }];
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const { term, form, isLent, key } = step;
    if (seen.size === seen.add(`${form} ${isLent} ${key} ${keyOf(term)}`).size) continue;
    if (form === "caught") catchers.add(term);
    const next = stepsAfter(step);
    if (!next) return undefined;
    for (const each of next) waiting.push(each);
  }
  return catchers;
});

function stepsAfter(step: Step): Step[] | undefined {
  const { term, form, isLent, key } = step;
  if (form === "thrown") return thrownAt(term);
  if (form === "caught")
    return usesAs({ form: "error" }, term.kind === "catch" ? term.variable : (term as Func).parameters[0]);
  const isData = form === "error" || form === "holder";
  if (isUnused(term) || isCondition(term) || (isData && isLogged(term))) return [];
  const parent = term.parent!;
  const onward = [{ ...step, term: parent }];
  switch (parent.kind) {
    case "variable":
      return parent.isExported ? undefined : usesAs(step, parent);
    case "assignment":
      return storedIn(parent.target, step);
    case "choice":
    case "binary":
      return parent.kind === "choice" || isBinary(parent, "||", "??", "&&", ",") ? onward : [];
    case "template":
    case "literal":
      return [];
    case "list":
    case "entry":
      if (!isData) return form === "promise" && parent.kind === "list" ? onward : undefined;
      return parent.kind === "entry"
        ? [
            {
              term: parent.parent!,
              form: "holder",
              isLent,
              key: parent.role === "spread" ? key : parent.name,
            },
          ]
        : [{ term: parent, form: "holder", isLent }];
    case "member":
      if (form === "promise") return chainedTo(parent);
      if (!isData) return undefined;
      return form === "holder" && (key ?? parent.name) === parent.name
        ? [{ term: parent, form, isLent }]
        : [];
    case "call":
      if (parent.callee !== term) return passedOn(parent, step);
      return isData || form === "promise" ? undefined : [{ term: parent, form: resultOf(form), key }];
  }
  if (isUnary(parent, "typeof")) return [];
  if (isUnary(parent, "...") || (isData && isUnary(parent, "await"))) return onward;
  if (isUnary(parent, "throw") || (form === "promise" && isUnary(parent, "await", "await of", "of")))
    return [{ term: parent, form: "thrown" }];
  if (!isUnary(parent, "return") || !(isData || form === "promise")) return undefined;
  return isLent && isData
    ? []
    : callersAs(`gives ${form}`, enclosingFunction(parent)!)?.map((each) => ({ ...each, key }));
}

function resultOf(form: Callable): Form {
  return form === "throws" ? "thrown" : (form.replace("gives ", "") as Value);
}

function thrownAt(term: Term): Step[] | undefined {
  const code = ancestorOf(
    term,
    (each) => each.kind === "function" || isClass(each) || (each.kind === "block" && each.role === "try"),
  );
  if (!code) return [];
  if (isClass(code)) return undefined;
  if (code.kind === "function")
    return callersAs(code.isAsync || code.isGenerator ? "gives promise" : "throws", code);
  const clause = code.file.terms.find((each) => each.kind === "catch" && each.tried === code)!;
  return [{ term: clause, form: "caught" }];
}

function usesAs(step: Omit<Step, "term">, variable: Term | undefined): Step[] {
  return (variableOf(variable)?.uses ?? []).flatMap((term) => (isWritten(term) ? [] : { ...step, term }));
}

function storedIn(target: Term, step: Step): Step[] | undefined {
  if (variableOf(target)) return usesAs(step, target);
  const owner = target.kind === "member" && isThis(target.object) ? ancestorOf(target, isClass) : undefined;
  const isHidden = owner?.entries.some((each) => each.name === nameOf(target) && isPrivate(each));
  const reads = isHidden ? namedIn(target.file).get(nameOf(target)) : undefined;
  return reads?.flatMap((term) =>
    term.kind === "member" && !assignmentTo(term) ? { term, form: step.form } : [],
  );
}

function chainedTo(member: Member): Step[] | undefined {
  const call = promiseMethods.has(member.name) ? callOf(member) : undefined;
  const handler = call?.args[["catch", "then"].indexOf(member.name)];
  const fn = handler && calleeOf(handler);
  return handler ? fn && [{ term: fn, form: "caught" }] : call && [{ term: call, form: "promise" }];
}

function passedOn(call: Call, { term, form, isLent, key }: Step): Step[] | undefined {
  const { callee } = call;
  const [name, global] = [nameOf(callee), globalName(callee)];
  const isData = form === "error" || form === "holder";
  const asPromise: Step[] = [{ term: call, form: "promise" }];
  if (executorRole(callee) === "reject")
    return [{ term: passedTo(variableOf(callee)!.parent!)!.call, form: "promise" }];
  if (global?.split(".")[0] === "Promise") return name === "allSettled" ? undefined : asPromise;
  // Another error may be given this one as its cause.
  if (isData && (call.isNew || runtimeCallName(call))) return [{ term: call, form: "error", isLent }];
  const { functions, others } = targetsOf(callee);
  const isOpen = others.length > 0;
  const parameters = functions.map((fn) => fn.parameters[passedTo(term)!.index]);
  if (!isOpen && parameters.every((each) => each && !each.isRest))
    return [
      ...parameters.flatMap((each) => usesAs({ form, key, isLent: true }, each)),
      ...(isData && !isPrimitive(call) ? [{ term: call, form, isLent }] : []),
    ];
  if (isData && quietGlobals.has(nameOf(rootOf(callee))) && global && name !== "assign") return [];
  // Code that is told of an error is taken to throw it, if at all, there and then.
  if (isData) return isHandedOn(term) || name === "assign" ? undefined : [{ term: call, form: "thrown" }];
  if (promiseMethods.has(name)) return asPromise;
  if (!elementMethods.has(name)) return undefined;
  return form === "throws"
    ? [{ term: call, form: "thrown" }]
    : form === "gives promise"
      ? asPromise
      : undefined;
}

/** A function that nothing is seen to call is called by something else. */
function callersAs(form: Callable, fn: Func): Step[] | undefined {
  const entry = fn.parent?.kind === "entry" && !isExport(fn) ? fn.parent : undefined;
  const uses = entry ? mayNameMethod(fn, entry) : [...programUsesOf(fn)].filter((use) => !isExport(use));
  const used = entry?.role === "get" ? resultOf(form) : form;
  return uses.length > 0 ? uses.map((term) => ({ term, form: used })) : undefined;
}

/** The members that may stand for a method. None if a dependency may call it. */
function mayNameMethod(fn: Func, entry: Entry): Term[] {
  const { name, role, parent: owner } = entry;
  if (name === undefined || role === "set") return [];
  if (!isPrivate(entry) && !isProjectsOwn(owner as Structure)) return [];
  const { index, path } = surroundingsOf(fn);
  const mayBeIt = (member: Member): boolean => {
    const named = calleeOf(member);
    return named?.hasBody
      ? named === fn || targetsOf(member).functions.includes(fn)
      : !packageBehind(member.object);
  };
  return (isPrivate(entry) ? [path] : index.filesWith(`.${name}`, index.filesAround(path)))
    .filter((file) => file === path || !index.isTest(file))
    .flatMap((file) => index.factsOf(file) ?? [])
    .flatMap((file) => namedIn(file).get(name) ?? [])
    .filter((term) => term.kind === "member" && mayBeIt(term));
}

/** Whether a class, or the type that an object is declared to have, extends and implements only the project's. */
function isProjectsOwn(owner: Structure): boolean {
  const type = isUnary(owner.parent, "return")
    ? enclosingFunction(owner)!.type
    : variableOf(owner.parent)?.type;
  const own: Shape = isClass(owner) ? { kind: "declared", by: owner } : type ? shapeOfType(type) : unknown;
  return lineageOf(own)
    .flatMap((shape) => [shape, ...(shape.kind === "declared" ? shape.by.implemented.map(shapeOfType) : [])])
    .flatMap((shape) => lineageOf(shape))
    .every((shape) => shape.kind === "declared" && !shape.by.file.isDeclarations);
}
