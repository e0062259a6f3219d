import { answerOf } from "../../src/code-index/arrivals/answers.js";
import { allArrivals } from "../../src/code-index/arrivals/arrivals.js";
import { statusOf } from "../../src/code-index/arrivals/fate.js";
import { type Arrival, computed, type Flow, meets, outermostOf } from "../../src/code-index/arrivals/flow.js";
import { failingTermsIn, rejectionsOf, thrownAt } from "../../src/code-index/arrivals/throws.js";
import { isTelling, type Question } from "../../src/code-index/checks/condition.js";
import { laterQuestions } from "../../src/code-index/checks/ladders.js";
import { placeOf } from "../../src/code-index/code-index.js";
import { isThrown } from "../../src/code-index/constructions/raising.js";
import { isLogging } from "../../src/code-index/links/logging.js";
import { catchesIn, handlerAround } from "../../src/code-index/origins/handlers.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import { givesPromise, isTypedPromise } from "../../src/code-index/types/promises.js";
import { type Edit, insert, replace } from "../../src/edits/edit.js";
import type { Outcome, Reach, Transform } from "../../src/edits/site.js";
import {
  choicesOf,
  contains,
  enclosingFunction,
  globalName,
  isUnary,
  isUnused,
  methodCallOf,
  nameOf,
  ownTerms,
  termsIn,
} from "../../src/facts/reading.js";
import type { Call, Catch, Func, Term } from "../../src/facts/terms.js";
import { checkingWords } from "../../src/known/methods.js";
import { errorName } from "../../src/known/names.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { speaksOf } from "../../src/syntax/spelling.js";
import { quoted, related, wayOf } from "../proof.js";

/** Finds the promises that a `try` returns or drops, where its handler is plainly there for them. */
export const unawaitedInTry: Transform = {
  find: (landmarks, reach) =>
    landmarks[0] ? catchesIn(termOf(landmarks[0]).file).flatMap((handler) => findingAt(handler, reach)) : [],
};

function findingAt(handler: Catch, reach: Reach): Outcome | [] {
  const failing = failingTermsIn(handler.tried);
  const loose = failing.filter(
    (term): term is Call => term.kind === "call" && isLoose(term) && !catchesAll(calleeOf(term.callee)),
  );
  if (loose.length === 0 || !doesSomething(handler)) return [];
  const isReal = ({ origin, wraps }: Arrival): boolean => wraps.length > 0 || !origin.isUnlikely;
  // A function that gives a promise rejects it, and does not throw.
  const others = failing.filter(
    (term) => !loose.some((call) => isLinkOf(call, term) && !calleeOf(term.callee)),
  );
  const caught = allArrivals(handler, others.flatMap(failuresAt)).filter(isReal);
  const [first, ...more] = loose.flatMap((call) => {
    const root: Flow = { from: rejectionsOf(call, []) };
    const rejections = allArrivals(call, [root]).filter(isReal);
    const wanted =
      caught.length === 0 ? undefined : rejections.find((each) => isTestedFor(each, handler, caught));
    const shown = wanted ?? rejections.find(({ origin }) => !origin.unread && !origin.isVague);
    return rejections.length > 0 && (caught.length === 0 || wanted) ? { call, root, shown } : [];
  });
  if (!first) return [];
  const { call, root, shown } = first;
  const calls = [first, ...more].map((each) => each.call);
  const isReturned = !calls.some(isUnused);
  // A handler that only logs would swallow what the caller gets today.
  const decides = ownTerms(handler).some((term) => isUnary(term, "return", "throw"));
  const why =
    caught.length > 0
      ? "This tests for that error, and never gets it."
      : "This is there for it, since no other call in the `try` can fail.";
  return {
    node: nodeOf(call),
    edits: isReturned && decides ? awaiting(calls, handler) : undefined,
    problem: {
      message: `${quoted(call, "This promise")} is ${isUnused(call) ? "dropped" : "returned"} without \`await\`, so the \`catch\` never sees its rejection.`,
      related: [
        ...(shown ? wayOf(root, shown, reach) : []),
        ...more.map((each) => related(placeOf(each.call), "Nor is this awaited.", reach)),
        related(placeOf(handler), why, reach),
      ],
    },
    detail: isReturned
      ? `Write \`return await\`, in an \`async\` function${decides ? "" : ", or delete the `try` if the caller should get the rejection"}.`
      : undefined,
  };
}

/** A dependency's function that only works out a value is not what a handler is written for. */
function failuresAt(term: Term): Flow[] {
  const checks =
    term.kind !== "call" ||
    speaksOf(nameOf(term.callee), checkingWords) ||
    globalName(term.callee) !== undefined;
  return thrownAt(term, []).filter((flow) => checks || flow !== computed);
}

/** Whether a call gives a promise that is returned or dropped, with no handler of its own. */
function isLoose(call: Call): boolean {
  const { name, args = [] } = methodCallOf(call) ?? {};
  // An executor that takes no `reject` is not meant to fail.
  const executor = call.isNew ? call.args[0] : undefined;
  if (executor?.kind === "function" && executor.parameters.length < 2) return false;
  if (name === "catch" || (name === "then" && args.length > 1) || call.parent?.kind === "literal")
    return false;
  // A dependency's function that is given a callback tells that of its failure.
  const callback = calleeOf(call.callee) || name === "then" ? undefined : call.args.at(-1);
  if (callback && calleeOf(callback)?.parameters.some((each) => errorName.test(each.name))) return false;
  let value: Term = call;
  while (value.parent && choicesOf(value.parent)?.includes(value)) value = value.parent;
  if (isUnused(call))
    return !ts.isVoidExpression(nodeOf(call).parent) && !isHandled(call) && givesPromise(call);
  const fn = isUnary(value.parent, "return") ? enclosingFunction(call) : undefined;
  return (
    fn !== undefined &&
    !fn.isGenerator &&
    !isHandled(call) &&
    (givesPromise(call) ||
      (!fn.isAsync && isTypedPromise(fn) && !calleeOf(call.callee) && !globalName(call.callee)))
  );
}

/** Whether a function deals with its own failures, and could only fail while it does. */
function catchesAll(fn: Func | undefined): boolean {
  const failing = fn?.hasBody ? failingTermsIn(fn) : [];
  return (
    failing.length > 0 &&
    failing.every((term) => term.kind === "call" && handlerAround(term) !== undefined && isUnused(term)) &&
    !fn!.results.some((result) => result.kind === "call" && givesPromise(result))
  );
}

function isHandled(call: Term): boolean {
  const method = methodCallOf(call);
  return method !== undefined && (method.name === "catch" || isHandled(method.object));
}

/** Whether a term is a call, or one of those that its chain is made of. */
function isLinkOf(call: Term, term: Term): term is Call {
  return (
    call === term ||
    (call.kind === "call" && call.callee.kind === "member" && isLinkOf(call.callee.object, term))
  );
}

/** A handler changes no outcome if it only passes its error on, logged or not, or gives a framework's own 500. */
function doesSomething(handler: Catch): boolean {
  const passesOn = (term: Term): boolean =>
    term === handler.variable ||
    (term.kind === "name" && term.variable === handler.variable && isThrown(term)) ||
    (isUnary(term, "throw") && statusOf({ value: term.operand, calls: [] }) === 500);
  const uses = ownTerms(handler).filter((term) => isUnused(term) && term.kind !== "variable");
  const isPassing = (step: Term): boolean => termsIn(step).some(passesOn);
  return !uses.some(isPassing) || !uses.every((step) => isPassing(step) || isLogging(step));
}

/** Whether a handler has a test that a rejection would pass, and none of the errors that it gets can. */
function isTestedFor(rejection: Arrival, { variable, file, first, id }: Catch, caught: Arrival[]): boolean {
  const raised = outermostOf(rejection);
  const passes =
    (question: Question) =>
    (each: Arrival): boolean =>
      !each.origin.isComputed && meets(question, each, () => true);
  return (variable ? laterQuestions([{ file, first, id }], variable) : []).some(
    (question) =>
      isTelling(question) && answerOf(question, raised) === true && !caught.some(passes(question)),
  );
}

/** A function becomes `async` only if it gave a promise already, whenever nothing failed. */
function awaiting(calls: Call[], handler: Catch): Edit[] | undefined {
  const fn = enclosingFunction(handler)!;
  const awaited = calls.map((call) => insert(nodeOf(call).getStart(), "await "));
  if (calls.some(({ cast }) => cast)) return undefined;
  if (fn.isAsync) return awaited;
  const node = nodeOf(fn);
  const isPlain =
    !ts.isConstructorDeclaration(node) && !ts.isAccessor(node) && (!fn.type || isTypedPromise(fn));
  if (!isPlain || !fn.results.every((each) => calls.includes(each as Call) || contains(handler, each)))
    return undefined;
  const head = node.getChildren().find((child) => child.kind !== ts.SyntaxKind.SyntaxList)!;
  return [replace(head, `async ${head.getText()}`), ...awaited];
}
