// The index's main answer: which errors can arrive, in which wraps, and whether something unread can.
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import {
  callOf,
  contains,
  declaredName,
  findOwn,
  heldBy,
  isExport,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { FileFacts, Func, Term, Variable } from "../../facts/terms.js";
import { variableBehind } from "../checks/aliases.js";
import { type Condition, isTelling, questionsIn } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { type CodeIndex, surroundingsOf } from "../code-index.js";
import { constructionOf } from "../constructions/construction.js";
import { guardedBy } from "../links/contents.js";
import { rejectedPromise } from "../origins/handlers.js";
import { allUsesOf, programUsesOf } from "../references.js";
import { answerOf } from "./answers.js";
import {
  type Arrival,
  bareArrival,
  byLength,
  type Flow,
  foreign,
  meets,
  originsOf,
  plainObject,
  solve,
  type Solved,
  unlikely,
  unread,
} from "./flow.js";
import { libraryErrorIn } from "./libraries/flows.js";
import type { Raised } from "./raised.js";
import { changedBefore, errorsIn, givenTo, rejectionsOf } from "./throws.js";

/** Which errors are asked after. */
export interface Wanted {
  asked: Condition;
  /** One that only may meet the condition does not count. */
  isSure?: boolean;
}

/** The ways in which the wanted errors can be a value, the shortest first. Code that can't be read is an origin too. */
export function arrivalsAt(error: Term, wanted: Wanted): Arrival[] {
  return answer(error, flowAt(error), wanted);
}

export const flowAt = weakMemo((error: Term): Flow => ({ from: sourcesOf(error, new Set()) }));

export const originsAt = weakMemo((error: Term): Raised[] => originsOf(flowAt(error)));

/** Whether all that is ever thrown to a handler is a plain object, such as a command's `{ stdout, stderr }`. */
export function isOnlyData(error: Term): boolean {
  const origins = originsAt(error);
  return origins.length > 0 && origins.every((origin) => origin === plainObject.raised);
}

/** The same for all the new errors of a term's package, and of those that it uses. Code of theirs may throw any. */
export function arrivalsAround(term: Term, wanted: Wanted): Arrival[] {
  return answer(term, flowAround(term), wanted);
}

export function flowAround(term: Term): Flow {
  const { index, path } = surroundingsOf(term);
  const packages = index.reachOf(path).map(({ sources }) => builtAmong(index)(sources()));
  return { from: [builtIn(term.file), ...packages] };
}

export function mayMeet(asked: Condition, origin: Raised): boolean {
  return meets(asked, bareArrival(origin), () => true);
}

/** Each function is solved once for each thing that is wanted, however many handlers ask. */
const solvedIn = weakMemo<CodeIndex, Map<string, Solved>>(() => new Map());

/** All that arrives by some flows, which are near a term. */
export function allArrivals(near: Term, from: Flow[]): Arrival[] {
  return answer(near, { from }, { asked: { kind: "present" } });
}

function answer(near: Term, root: Flow, { asked, isSure = false }: Wanted): Arrival[] {
  const telling = questionsIn(asked).filter((each) => !each.negated && isTelling(each));
  const isWanted = (origin: Raised): boolean =>
    (!isSure || telling.some((each) => answerOf(each, origin))) && mayMeet(asked, origin);
  const solvedFor = (...key: unknown[]): Solved =>
    getOrCompute(solvedIn(surroundingsOf(near).index), JSON.stringify(key), () => new Map());
  // Unread code is all over, and nearly every check may be after its errors. So those are solved once for all checks.
  const unreadKinds = [unread, foreign].flatMap(({ raised }) => (isWanted(raised!) ? raised!.unread : []));
  const ofUnread =
    unreadKinds.length > 0
      ? solve(root, (origin) => unreadKinds.includes(origin.unread), solvedFor(unreadKinds))
      : [];
  const known = solve(root, (origin) => !origin.unread && isWanted(origin), solvedFor(asked, isSure));
  return [...ofUnread, ...known].sort(byLength);
}

/** The errors that a value may be. For a parameter, those that the function's callers hand it. */
function sourcesOf(error: Term, seen: Set<Variable>): Flow[] {
  const variable = variableBehind(error);
  if (!variable) return errorsIn(error, []);
  if (seen.size === seen.add(variable).size) return [];
  const fn = variable.role === "parameter" ? (variable.parent as Func) : undefined;
  if (!fn || declaredName(fn) === undefined || libraryErrorIn(error))
    return [changedBefore(error, { from: forEachCaller(variable) ?? [givenTo(variable, [])] })];
  const index = fn.parameters.indexOf(variable);
  const uses = [...allUsesOf(fn)].filter((use) => !isExport(use));
  const from = uses.flatMap((use) => {
    const [promise, arg] = [index === 0 ? rejectedPromise(use) : undefined, callOf(use)?.args[index]];
    if (promise) return rejectionsOf(promise, []);
    return arg ? { from: sourcesOf(arg, seen), passes: conditionAt(arg, arg) } : unread;
  });
  return [changedBefore(error, uses.length > 0 ? { from } : unread)];
}

/** A handler that guards a callback gets the errors of those that its function is called with. */
function forEachCaller(variable: Variable): Flow[] | undefined {
  const guarded = variable.role === "variable" ? undefined : guardedBy(variable.parent);
  const callback = (guarded ? findOwn(guarded, "call") : [])
    .flatMap(({ callee }) => (callee.kind === "name" && variableOf(rootOf(heldBy(callee) ?? callee))) || [])
    .find(({ role, parent }) => role === "parameter" && contains(parent!, variable));
  const fn = callback?.parent as Func | undefined;
  if (!fn || declaredName(fn) === undefined) return undefined;
  const uses = [...programUsesOf(fn)].filter((use) => !isExport(use) && !contains(fn, use));
  const flows = uses.map((use) => givenTo(variable, callOf(use) ? [{ fn, call: callOf(use)! }] : []));
  return flows.length > 0 ? [...flows, unlikely] : undefined;
}

const builtIn = weakMemo((file: FileFacts): Flow => ({
  from: () => file.calls.flatMap((call) => (constructionOf(call) ? errorsIn(call, []) : [])),
}));

const builtAmong = weakMemo((index: CodeIndex) =>
  weakMemo((paths: readonly string[]): Flow => {
    const mayWrap = (path: string): boolean =>
      !index.isTest(path) && ["new", "errorf"].some((word) => index.hasWord(path, word));
    return {
      from: () =>
        paths
          .filter(mayWrap)
          .flatMap((path) => index.factsOf(path) ?? [])
          .map(builtIn),
    };
  }),
);
