// What a check would take besides, if it searched an error's whole tree.

import { arrivalsAround, arrivalsAt } from "../src/code-index/arrivals/arrivals.js";
import { type Arrival, meets, type Wrap } from "../src/code-index/arrivals/flow.js";
import type { Raised } from "../src/code-index/arrivals/raised.js";
import { anyOf, type Condition, type Question } from "../src/code-index/checks/condition.js";
import type { Place } from "../src/code-index/code-index.js";
import type { Reach, Refusal } from "../src/edits/site.js";
import type { Term } from "../src/facts/terms.js";

/**
 * Leaves a check if a search would go through a wrap that makes another error of the wanted one. The check as it is
 * looks below the outermost `levels`. The project's own code that can't be followed may lead to any of its wraps.
 */
export function translationAt(error: Term, asked: Condition, reach: Reach, levels = 0): Refusal | undefined {
  const arrivals = arrivalsAt(error, { asked });
  const known = arrivals
    .flatMap(({ wraps }) => wraps.slice(0, Math.max(wraps.length - levels, 0)))
    .find(translates);
  if (known || !arrivals.some(({ origin }) => origin.unread === "own"))
    return known && translated(known, reach);
  const seen = new Set(arrivals.flatMap(({ wraps }) => wraps.map(({ raised }) => keyOf(raised))));
  const isPossible = arrivalsAround(error, { asked })
    .flatMap(({ wraps }) => wraps)
    .some((wrap) => translates(wrap) && !seen.has(keyOf(wrap.raised)));
  // Nothing shows which of those wraps is on the way, so none is named.
  return isPossible
    ? {
        reason: "translated",
        detail: "Some code on its way here can't be followed, and the project has such wraps.",
      }
    : undefined;
}

/** Whether a check would gain an error that the code after it looks for. */
export function takesFromLater(holders: Arrival[], later: Question[], levels = 0): boolean {
  const mayGain = ({ wraps, origin }: Arrival): boolean =>
    wraps.length > levels || origin.unread !== undefined;
  return holders.some((each) => mayGain(each) && meets(anyOf(later), each, () => true));
}

export function translates({ kind }: Wrap): boolean {
  return kind === "translation";
}

function keyOf({ path, line }: Raised): string {
  return `${path}:${line}`;
}

export function translated({ raised }: Wrap, reach: Reach): Refusal {
  return {
    reason: "translated",
    detail: `${placeName(raised, reach)} may make ${withArticle(raised.label)} of it.`,
  };
}

export function placeName({ path, line }: Place, { nameOf }: Reach): string {
  return `${nameOf(path)}:${line}`;
}

export function withArticle(label: string): string {
  return label.includes(" ") ? label : `${/^[aeiou]/i.test(label) ? "an" : "a"} ${label}`;
}
