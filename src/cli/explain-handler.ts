// What can arrive at the handler on some line, and from where.
import { allArrivals } from "../code-index/arrivals/arrivals.js";
import { type Arrival, outermostOf } from "../code-index/arrivals/flow.js";
import { type Raised, valueShown } from "../code-index/arrivals/raised.js";
import { failingTermsIn, rejectionsOf, thrownAt } from "../code-index/arrivals/throws.js";
import { type Place, placeOf } from "../code-index/code-index.js";
import { guardedBy } from "../code-index/links/contents.js";
import { groupBy } from "../collections/grouping.js";
import type { FileFacts, Term } from "../facts/terms.js";
import { nodeOf } from "../module/module.js";

/** Undefined if the line is in no `try`, `catch` or rejection handler. */
export function handlerLines(
  { terms }: FileFacts,
  line: number,
  nameOf: (path: string) => string,
): string[] | undefined {
  const covers = (term: Term): boolean => {
    const node = term.kind === "catch" ? nodeOf(term).parent : nodeOf(term);
    const lineAt = (position: number): number =>
      node.getSourceFile().getLineAndCharacterOfPosition(position).line + 1;
    return lineAt(node.getStart()) <= line && line <= lineAt(node.end);
  };
  // The innermost ends first.
  const handler = terms.find(
    (term) =>
      guardedBy(term) !== undefined && (term.kind === "catch" || term.kind === "function") && covers(term),
  );
  if (!handler) return undefined;
  const at = ({ path, line }: Place): string => `${nameOf(path)}:${line}`;
  const guarded = guardedBy(handler)!;
  const sources =
    handler.kind === "catch"
      ? failingTermsIn(guarded).map((term) => ({ term, flows: thrownAt(term, []) }))
      : [{ term: guarded, flows: rejectionsOf(guarded, []) }];
  const lines = [...groupBy(sources, ({ term }) => placeOf(term).line)]
    .sort(([a], [b]) => a - b)
    .flatMap(([number, own]) => {
      const errors = errorLines(
        allArrivals(
          handler,
          own.flatMap(({ flows }) => flows),
        ),
        at,
      );
      return errors.length > 0 ? [`  From line ${number}`, ...errors] : [];
    });
  return [
    `${at(placeOf(handler))} is a handler. ${lines.length > 0 ? "These errors can arrive:" : "No error is known to arrive, but for the engine's own."}`,
    ...lines,
  ];
}

/** Of the errors inside one, this many are named. */
const innerNamed = 3;
const longestValue = 60;

/** Each error that a handler is given, and below it those that it may stand for. */
function errorLines(arrivals: Arrival[], at: (place: Place) => string): string[] {
  const real = arrivals
    .filter(({ origin }) => !origin.isUnlikely)
    .sort((a, b) => Number(isHazy(a.origin)) - Number(isHazy(b.origin)));
  return [...groupBy(real, (each) => describe(outermostOf(each), at))].flatMap(([outer, own]) => {
    const inner = [
      ...new Set(
        own.flatMap(({ origin, wraps }) =>
          wraps.length > 0
            ? `      ${wraps.some(({ isUnlinked }) => isUnlinked) ? "in place of" : "around"} ${describe(origin, at)}`
            : [],
        ),
      ),
    ];
    const more = inner.length - innerNamed;
    return [
      `    ${outer}`,
      ...(more > 1 ? [...inner.slice(0, innerNamed), `      or ${more} others`] : inner),
    ];
  });
}

function isHazy({ unread, isVague }: Raised): boolean {
  return unread !== undefined || isVague === true;
}

function describe(raised: Raised, at: (place: Place) => string): string {
  if (raised.unread)
    return `any error of ${raised.unread === "own" ? "code that errmod can't follow" : "a dependency"}`;
  const shown = ["code", "status", "statusCode", "message"].flatMap((field) => {
    const value = raised.fields.get(field);
    const text = value === undefined || value instanceof RegExp ? "" : valueShown(value);
    if (!/\w/.test(text)) return [];
    return `${field} ${text.length > longestValue ? `${text.slice(0, longestValue)}..."` : text}`;
  });
  return `${raised.label}${shown.length > 0 ? ` (${shown.join(", ")})` : ""}, from ${raised.library ? `${raised.library} at ` : ""}${at(raised)}`;
}
