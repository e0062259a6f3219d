// How the errors that the project makes with a text get to a check for that text.
import { weakMemo } from "../../collections/memo.js";
import { ancestorOf, assignmentTo, contains, isClass, namedIn } from "../../facts/reading.js";
import type { Call, FileFacts, Term } from "../../facts/terms.js";
import { smallWords } from "../../known/words.js";
import { wordsOf } from "../../syntax/spelling.js";
import { variableBehind } from "../checks/aliases.js";
import { constructionsOf, familyOf } from "../classes/uses.js";
import { byPlace, type Place, placeOf, surroundingsOf } from "../code-index.js";
import { type Construction, wrapperOf } from "../constructions/construction.js";
import { producersNear } from "../constructions/holders.js";
import { isHandedOn } from "../constructions/raising.js";
import { importedPath } from "../definitions.js";
import { catchersOf } from "../links/catchers.js";
import { showsWhole } from "../links/whole-message.js";
import { handlerAround } from "../origins/handlers.js";
import { flowAround, flowAt, originsAt } from "./arrivals.js";
import { type Arrival, solve, type Wrap } from "./flow.js";

/** A message that a constructor makes starts wherever its class, or one below, is constructed. */
export function startsOf({ call, kind }: Construction): Call[] {
  return kind === "super"
    ? [...familyOf(ancestorOf(call, isClass)!)].flatMap((each) => [...constructionsOf(each)])
    : [call];
}

function startTest(producer: Construction): (origin: Place) => boolean {
  const starts = startsOf(producer).map(placeOf);
  return (origin) => starts.some((start) => byPlace(start, origin) === 0);
}

/**
 * The constructions that bring a text to a tested error. Where some of the project's code on the way can't be
 * followed, the package's only one is taken to, if it is thrown and is no chance match.
 */
export function producersAt(error: Term, text: string): Construction[] {
  const handler = variableBehind(error)?.parent;
  const all = producersNear(text, error).filter(({ call }) => !handler || !contains(handler, call));
  const known = all.filter((each) => originsAt(error).some(startTest(each)));
  const isOnly = all.length === 1 && startsOf(all[0]!).some((start) => isHandedOn(wrapperOf(start) ?? start));
  return isOnly && isAkin(all[0]!, error, text) && originsAt(error).some(({ unread }) => unread === "own")
    ? all
    : known;
}

/** A word or two, such as "duplicate", are in many messages. They count only in code that the check's file has at hand. */
function isAkin({ call }: Construction, { file }: Term, text: string): boolean {
  return (
    wordsOf(text).filter((word) => !smallWords.has(word)).length > 2 ||
    call.file === file ||
    file.terms.some((term) => term.kind === "import" && importedPath(term) === call.file.path)
  );
}

/**
 * A wrap that may hold a producer's error when that is tested, and leaves its text out. A search of the message misses
 * the error there, and `is` finds it once it is linked to the sentinel.
 */
export function wrapHiding(producer: Construction, error: Term): Wrap | undefined {
  const isIt = startTest(producer);
  const hiding = (arrivals: Arrival[]): Wrap | undefined =>
    arrivals.flatMap(({ wraps }) => wraps).find(({ hasText }) => !hasText);
  const arrivals = solve(flowAt(error), (origin) => isIt(origin) || origin.unread === "own", new Map());
  // Code that can't be followed may pass on whatever the project wraps elsewhere.
  const isOpen = arrivals.some(({ origin }) => origin.unread);
  return hiding(arrivals) ?? (isOpen ? hiding(solve(flowAround(error), isIt, new Map())) : undefined);
}

/** Whether a handler that a producer's error may reach gives that error other words. */
export function mayBeReworded(producer: Construction): boolean {
  const { index, path } = surroundingsOf(producer.call);
  const handlers = index
    .filesWith(".message", index.reachOf(path)[0]!.sources())
    .flatMap((file) => (index.isTest(file) ? [] : (index.factsOf(file) ?? [])))
    .flatMap(rewordingIn);
  const mayReach = (start: Call): boolean => handlers.some((each) => catchersOf(start)?.has(each) !== false);
  return startsOf(producer).some(mayReach);
}

/** The handlers of a file that replace their error's message, and do not only add to it. */
const rewordingIn = weakMemo((file: FileFacts): Term[] =>
  (namedIn(file).get("message") ?? []).flatMap((access) => {
    const assignment = assignmentTo(access);
    if (assignment?.operator !== "=" || access.kind !== "member") return [];
    const { code, variable } = handlerAround(access) ?? {};
    const isCaught = variable !== undefined && variableBehind(access.object) === variable;
    return isCaught && !showsWhole(assignment.value, { value: access.object }) ? code! : [];
  }),
);
