// What the rules ask of the tracing: which errors can arrive, in which wraps, and whether something unread can.

import { allUsesOf, functionName } from "../../code-index/callers.js";
import { isExport } from "../../code-index/constant-uses.js";
import { moduleOf } from "../../code-index/module.js";
import { ts } from "../../syntax/compiler.js";
import { callOf, isFunction, isInvocation } from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import type { Binding } from "../../syntax/scope.js";
import { variableBehind } from "../checks/aliases.js";
import { conditionAt } from "../checks/read-condition.js";
import { constructionOf } from "../construction.js";
import { errorWord } from "../names.js";
import { rejectedPromise } from "../origins/handlers.js";
import { type Arrival, arrivalsIn, type Flow, unread } from "./flow.js";
import { libraryErrorIn } from "./libraries.js";
import type { Raised } from "./raised.js";
import { changedBefore, completeFlow, errorsIn, heldBy, rejectionsOf } from "./throws.js";

export { type Arrival, bareArrival, meets, type Wrap } from "./flow.js";
export { answerOf, type Raised } from "./raised.js";

/**
 * The ways in which the wanted errors can be a value, the shortest first. Code that can't be read is an origin too.
 * With `anywhere`, they are the ways into any new error of the project, which such code of its own may throw.
 */
export function arrivalsAt(
  error: ts.Expression,
  isWanted: (origin: Raised) => boolean,
  anywhere = false,
): Arrival[] {
  const sources = (): Flow[] => (anywhere ? builtAround(error) : sourcesOf(error, new Set()));
  return arrivalsIn(completeFlow(error, sources), isWanted);
}

/** The errors that a value may be. For a parameter, those that the function's callers hand it. */
function sourcesOf(error: ts.Expression, seen: Set<Binding>): Flow[] {
  const variable = variableBehind(error);
  if (!variable) return errorsIn(error, []);
  if (seen.size === seen.add(variable).size) return [];
  const fn = ts.isParameter(variable) && isFunction(variable.parent) ? variable.parent : undefined;
  if (!fn || functionName(fn) === undefined || libraryErrorIn(error))
    return [changedBefore(error, heldBy(variable, []))];
  const index = fn.parameters.indexOf(variable as ts.ParameterDeclaration);
  const uses = errorWord.test(variable.name.text) ? allUsesOf(fn).filter((use) => !isExport(use)) : [];
  const from = uses.flatMap((use) => {
    const promise = index === 0 ? rejectedPromise(use) : undefined;
    const arg = callOf(use)?.arguments[index];
    if (promise) return rejectionsOf(promise, []);
    return arg ? { from: sourcesOf(arg, seen), passes: conditionAt(arg, arg) } : unread;
  });
  return [changedBefore(error, uses.length > 0 ? { from } : unread)];
}

function builtAround(node: ts.Node): Flow[] {
  const { index, path } = moduleOf(node);
  const files = new Set([path, ...index.reachOf(path).flatMap(({ sources }) => sources())]);
  return [...files].flatMap((file) => {
    const mayThrow = ["new", "errorf"].some((word) => index.hasWord(file, word));
    const tree = mayThrow && (file === path || !index.isTest(file)) ? index.moduleAt(file)?.tree : undefined;
    const calls = tree ? surveyOf(tree).landmarks.filter(isInvocation) : [];
    return calls.flatMap((call) => (constructionOf(call) ? errorsIn(call, []) : []));
  });
}
