// The checks that `vet` looks at: all that ask an error for its class, for a field's value or for a text.
import { looksAtCause, variableBehind } from "../src/code-index/checks/aliases.js";
import type { OuterCheck } from "../src/code-index/checks/comparisons.js";
import type { Condition } from "../src/code-index/checks/condition.js";
import { messageReadOf, printedErrorOf } from "../src/code-index/checks/error-text.js";
import { conditionOfFields, fieldTestAt } from "../src/code-index/checks/fields.js";
import { guardAround, isOwnGuard, outerCheckAt } from "../src/code-index/checks/guards.js";
import { conditionOf, conditionOfCheck, textSearchOf } from "../src/code-index/checks/read-condition.js";
import { wholeSearchesAt } from "../src/code-index/checks/searches.js";
import { isError } from "../src/code-index/origins/origins.js";
import { calleeOf } from "../src/code-index/types/inference.js";
import { weakMemo } from "../src/collections/memo.js";
import { conditionAround, isCondition } from "../src/facts/reading.js";
import type { Call, Term } from "../src/facts/terms.js";
import { termOf } from "../src/module/module.js";
import type { ts } from "../src/syntax/compiler.js";
import { mayBeBlind, standingCheckAt } from "./outer-sites.js";

export interface Asking {
  test: Term;
  error: Term;
  /** What is asked, without any negation. */
  asked: Condition;
  negated?: boolean;
  /** The same check, if `is` or `as` could take its place. */
  outer?: OuterCheck;
}

/** Those of a file. One in a guard counts at each of the guard's calls. */
export const askingsAmong = weakMemo((landmarks: readonly ts.Node[]): Asking[] =>
  landmarks.flatMap((node) => {
    const asking = askingAt(termOf(node));
    const variable = asking && variableBehind(asking.error);
    return variable && !guardAround(asking) && !looksAtCause(variable) ? asking : [];
  }),
);

export function askingOf(check: OuterCheck): Asking {
  const { test, error, negated } = check;
  return { test, error, negated, asked: conditionOfCheck({ ...check, negated: false }), outer: check };
}

function askingAt(test: Term): Asking | undefined {
  // Only what a handler or a function has been given can be followed back.
  const isGiven = (error: Term | undefined): error is Term => error?.kind === "name" && isError(error);
  const outer = mayBeBlind(test) ? outerCheckAt(test) : undefined;
  if (outer && standingCheckAt(test)) return askingOf(outer);
  if (outer) return isGiven(outer.error) ? { ...askingOf(outer), outer: undefined } : undefined;

  const compared = fieldTestAt(test);
  const ofFields = compared && isGiven(compared.error) && conditionOfFields({ ...compared, negated: false });
  if (ofFields) return { ...compared, test: test.kind === "switch" ? test.value : test, asked: ofFields };

  for (const search of wholeSearchesAt(test)) {
    const error = (messageReadOf(search.text) ?? printedErrorOf(search.text))?.error;
    const asked = error?.kind === "name" && !search.usesMatch ? textSearchOf(search) : undefined;
    if (asked?.casing && isGiven(error)) return { ...search, error, asked: { kind: "text", ...asked } };
  }

  const [error] = test.kind === "call" && isCondition(test) ? test.args : [];
  const guard = isGiven(error) ? calleeOf((test as Call).callee) : undefined;
  return guard?.hasBody && isOwnGuard(guard)
    ? { test, error: error!, asked: conditionOf(test, error!) }
    : undefined;
}

/** Findings that need no edit each are made once for a whole condition. */
export function oncePerCondition<T extends { asking: Asking }>(
  found: T[],
  isEdited: (each: T) => boolean,
): T[] {
  const seen = new Set<Term>();
  return found.filter(
    (each) => seen.size < seen.add(conditionAround(each.asking.test)).size || isEdited(each),
  );
}
