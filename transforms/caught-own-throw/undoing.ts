// Whether a handler always undoes one throw: its status, its code, or its hold on the framework.
import { allArrivals } from "../../src/code-index/arrivals/arrivals.js";
import { type End, fateOf, statusOf } from "../../src/code-index/arrivals/fate.js";
import { bareArrival, foreign, originsOf } from "../../src/code-index/arrivals/flow.js";
import { libraryFlow } from "../../src/code-index/arrivals/libraries/flows.js";
import { type Raised, raisedBy } from "../../src/code-index/arrivals/raised.js";
import { errorsIn } from "../../src/code-index/arrivals/throws.js";
import { constantText } from "../../src/code-index/constants.js";
import { constructionOf } from "../../src/code-index/constructions/construction.js";
import { isThrown } from "../../src/code-index/constructions/raising.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import { findOwn, heldBy, importedAs, literalText, nameOf, sameValue } from "../../src/facts/reading.js";
import type { Call, Catch, Term } from "../../src/facts/terms.js";
import { catchAllWords, codeFields, statusFields } from "../../src/known/statuses.js";
import { wordsOf } from "../../src/syntax/spelling.js";

export interface Undoing {
  /** What is thrown, and what the handler does with it. */
  what: string;
  becomes: string;
  /** What takes its place. */
  end?: Term;
  advice?: string;
}

export function undoingOfThrow(thrown: Term, handler: Catch): Undoing | undefined {
  const value = heldBy(thrown) ?? thrown;
  if (value.kind !== "call") return undefined;
  const status = statusOf({ value, calls: [] });
  const [made, ...more] = allArrivals(value, errorsIn(thrown, [])).filter(({ wraps }) => wraps.length === 0);
  const isClientError = typeof status === "number" && status >= 400 && status < 500;
  const code = made && [...codeFields].find((field) => made.origin.fields.has(field));
  if (!made || more.length > 0 || !(isClientError || code)) return undefined;
  const ends = fateOf(handler, made);
  if (!ends) return undefined;
  // `class NotFound extends Error {}` has a status only where the handler speaks of one too.
  const { base, fields } = made.origin;
  const hasStatus = base !== undefined || [...statusFields, ...codeFields].some((each) => fields.has(each));
  return isClientError ? flattening(status, ends, hasStatus) : codeDropping(code!, ends, made.origin);
}

/** Every way out of the handler is a server's error. */
function flattening(status: number, ends: End[], hasStatus: boolean): Undoing | undefined {
  const answers = ends.map((end) => ({ ...end, status: statusOf(end) }));
  const isAnswered = answers.some(({ kind, status }) => kind === "statement" && status !== undefined);
  const decisive = answers.filter(
    ({ kind, status }) => status !== undefined || kind === "throw" || (kind === "return" && !isAnswered),
  );
  // A framework answers 500 for an error that has no status. A server action's errors have none in any case.
  const isBare = ({ kind, value }: End): boolean =>
    kind === "throw" &&
    ["Error", "errorf"].includes(constructionOf(value)?.kind ?? "") &&
    !isServerAction(value);
  const isFailure = (end: (typeof answers)[number]): boolean =>
    typeof end.status === "number" ? end.status >= 500 : hasStatus && !end.status && isBare(end);
  const last = decisive.at(-1);
  if (!last || !decisive.every(isFailure)) return undefined;
  return {
    what: String(status),
    becomes: `makes it a ${last.status ?? 500}`,
    end: last.calls[0]?.call ?? last.value,
    advice: last.kind === "throw" ? undefined : "Answer with that error's own status where it has one.",
  };
}

function isServerAction({ file }: Term): boolean {
  return file.terms.some((term) => literalText(term) === "use server");
}

/** The handler always makes another error of the same class, with no code or with one that stands for any failure. */
function codeDropping(field: string, ends: End[], origin: Raised): Undoing | undefined {
  const saysNothing = ({ fields, isOpen }: Raised): boolean => {
    const code = fields.get(field);
    return fields.has(field)
      ? typeof code === "string" && wordsOf(code).some((word) => catchAllWords.has(word))
      : !isOpen;
  };
  const isRebuilt = ({ kind, value, calls }: End): boolean => {
    const construction = kind === "throw" ? constructionOf(value) : undefined;
    const raised = construction?.kind === "custom" ? raisedBy(construction, calls) : undefined;
    return raised !== undefined && raised.classes[0] === origin.classes[0] && saysNothing(raised);
  };
  const exits = ends.filter(({ kind }) => kind !== "statement");
  const last = exits.at(-1);
  if (!last || saysNothing(origin) || !exits.every(isRebuilt)) return undefined;
  return {
    what: origin.label,
    becomes: `makes another without its \`${field}\``,
    end: last.calls[0]?.call ?? last.value,
  };
}

/** A call such as `redirect()` works by throwing, so the handler has to let that through. */
export function undoingOfCall(call: Term, handler: Catch): Undoing | undefined {
  if (call.kind !== "call") return undefined;
  const { callee, args } = call;
  const flow = libraryFlow(call, "throws");
  // Other frameworks have the redirect made by a call, and thrown by hand.
  const isThrownRedirect = isThrown(call) && importedAs(callee)?.name === "redirect" && !calleeOf(callee);
  if (!isThrownRedirect && !(flow && originsOf(flow).some(({ isControl }) => isControl))) return undefined;
  // Handlers know these errors in many ways, so any test may be for this one.
  const ends = fateOf(handler, bareArrival(foreign.raised!));
  const isSame = (other: Call): boolean =>
    sameValue(other.callee, callee) && other.args.map(constantText).join() === args.map(constantText).join();
  const isHarmless = !handler.variable?.uses.length && findOwn(handler, "call").some(isSame);
  if (!ends || isHarmless) return undefined;
  return {
    what: `\`${nameOf(callee)}()\``,
    becomes: "takes what it throws for a failure",
    end: ends.find(({ kind }) => kind !== "statement")?.value,
    advice: "Call it after the `try`, where nothing has failed.",
  };
}
