import { arrivalsAt } from "../../src/code-index/arrivals/arrivals.js";
import type { Wrap } from "../../src/code-index/arrivals/flow.js";
import { wrapHiding } from "../../src/code-index/arrivals/own-throws.js";
import { switchOn, termsRunIn } from "../../src/code-index/checks/branches.js";
import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import type { Question } from "../../src/code-index/checks/condition.js";
import { isInLadder } from "../../src/code-index/checks/ladders.js";
import { isBehindOuterTest } from "../../src/code-index/checks/needs.js";
import { isPlainText } from "../../src/code-index/checks/predicate.js";
import { searchesAt } from "../../src/code-index/checks/searches.js";
import { surroundingsOf } from "../../src/code-index/code-index.js";
import { producersNear } from "../../src/code-index/constructions/holders.js";
import { linksOf } from "../../src/code-index/constructions/links.js";
import { isSentinel, sentinelFilesFor } from "../../src/code-index/constructions/sentinels.js";
import { weakMemo } from "../../src/collections/memo.js";
import { replace, spanOf } from "../../src/edits/edit.js";
import { ignoresIn } from "../../src/edits/ignores.js";
import type { Outcome, Reach, Refusal, Transform, TransformOptions } from "../../src/edits/site.js";
import { sameValue } from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { Kind, type ts } from "../../src/syntax/compiler.js";
import { contains, hasComment, statementsIn, unparenthesized } from "../../src/syntax/nodes.js";
import { translated, translates } from "../gains.js";
import { behindOuterTest, ladderNote } from "../outer-branches.js";
import { outerSiteAt } from "../outer-sites.js";
import { widened } from "../widening.js";
import { isAtBoundary } from "./boundary.js";
import { type Check, checkOfField, overList } from "./check.js";
import { convertIdentity } from "./identity.js";
import { whyIndirect } from "./indirect.js";
import { chainAround, dropGuards, guardedAround } from "./spare-guards.js";
import { convertSwitch } from "./switches.js";
import { type Test, testOf, written, type Written } from "./tests.js";
import { amongKeywords, whyNotWorth } from "./worth.js";

/** Turns searches of an error's message into `is` with a sentinel, and with --widen its comparisons. */
export const is: Transform = {
  find(landmarks, options) {
    const outcomes = landmarks.flatMap((node) => outcomeAt(termOf(node), options) ?? []);
    return options.widen ? outcomes : amongKeywords(outcomes, options);
  },
};

function outcomeAt(term: Term, options: TransformOptions & Reach): Outcome | undefined {
  const outcome = checkAt(term, options);
  return outcome && searchesAt(term).map(overList).some(isAtBoundary) ? undefined : outcome;
}

function checkAt(term: Term, options: TransformOptions & Reach): Outcome | undefined {
  const outer = outerSiteAt(term, options);
  if (!outer || outer.kind === "class" || outer.kind === "guard") return convertMessage(term, options);
  const outcome = convertComparison(term, outer, options);
  return outcome && outer.kind !== "message" ? widened(outer, outcome, options) : outcome;
}

/** Has a comparison of a code, a name, a whole message or the error itself search the tree. */
export function convertComparison(
  term: Term,
  check: OuterCheck,
  options: TransformOptions & Reach,
): Outcome | undefined {
  if (check.kind === "message") return convertMessage(term, options);
  return check.kind === "identity" ? convertIdentity(check) : convert(checkOfField(check), options);
}

function convertMessage(term: Term, options: TransformOptions & Reach): Outcome | undefined {
  for (const search of searchesAt(term)) {
    const outcome = convert(overList(search), options);
    if (outcome) return outcome;
  }
  const reason = whyIndirect(term);
  return reason && { node: nodeOf(term), reason };
}

function convert(check: Check, options: TransformOptions & Reach): Outcome | undefined {
  const head = switchOn(check.test);
  if (head && check.test === check.text) return convertSwitch(head, check, options.widen);
  const { loop } = check;
  const node = nodeOf(check.test);
  const test = testOf(check, options.widen);
  if (!test || "reason" in test) return test && { node, ...test };
  const { error } = test.subject;
  const translation = options.widen ? undefined : translationOfText(test);
  if (translation) return { node, ...translated(translation, options) };
  const detail = options.widen && isInLadder(check.test, error) ? ladderNote : undefined;
  const result = loop
    ? written([test], options)
    : (sharedIn(options).get(test.replaced) ?? writeWithNeighbours(test, options));
  if ("reason" in result) return { node, ...result };
  const refusal = whyNotWorth(result.predicates, check.test, error, options);
  if (refusal) return { node, tested: error, ...refusal };
  if (!loop) return { node, tested: error, ...result, detail };
  const unrolled = replace(loop, { ...spanOf(statementsIn(loop.statement)[0]!), reindent: true });
  return { node, tested: error, edits: [unrolled, ...result.edits], predicates: result.predicates, detail };
}

/** A wrap that is known to keep a text from its check. Linked to the sentinel, that error would match. */
function translationOfText({ subject, predicates }: Test): Wrap | undefined {
  const texts = predicates.filter(isPlainText).map(({ message }) => message);
  const asked: Question = { kind: "text", texts };
  const known = (texts.length > 0 ? arrivalsAt(subject.error, { asked, isSure: true }) : [])
    .flatMap(({ wraps }) => wraps)
    .find((wrap) => translates(wrap) && !wrap.hasText);
  const { path, index } = surroundingsOf(subject.error);
  if (known || sentinelFilesFor(path, index).length === 0) return known;
  // An earlier run may have linked it.
  return texts
    .flatMap((text) => producersNear(text, subject.error))
    .filter((producer) => linksOf(producer).some(isSentinel))
    .flatMap((producer) => wrapHiding(producer, subject.error) ?? [])[0];
}

/** Checks that share a guard or a sentinel share their edit too. */
const sharedIn = weakMemo<Reach, WeakMap<ts.Node, Written>>(() => new WeakMap());

function share(tests: Test[], result: Written, reach: Reach): Written {
  if (tests.length > 1) for (const { replaced } of tests) sharedIn(reach).set(replaced, result);
  return result;
}

function writeWithNeighbours(test: Test, options: TransformOptions & Reach): Written | Refusal {
  const { check, replaced, negated, subject } = test;
  const { error } = subject;
  const guarded = guardedAround(replaced, negated, error);
  const tests =
    test.guard || guarded.guards.length === 0
      ? []
      : guarded.alternatives.map((each) => testAt(each, test, options));
  const isWhole = tests.length > 0 && tests.every((each) => each && !each.guard);
  const spare = isWhole
    ? dropGuards(guarded, negated, error, !tests.some((each) => each!.check.field))
    : { dropped: [], edits: [] };
  if (!spare) return { reason: "narrowing" };
  if (check.field && isBehindOuterTest(check.test, error, spare.dropped.map(termOf))) return behindOuterTest;
  if (spare.edits.length > 0) {
    const all: Written[] = [];
    for (let at = 0; at < tests.length;) {
      const run = runFrom(tests[at]!, options);
      all.push(written(run, options));
      at += run.length;
    }
    return share(
      tests as Test[],
      {
        edits: [...spare.edits, ...all.flatMap(({ edits }) => edits)],
        predicates: all.flatMap(({ predicates }) => predicates),
      },
      options,
    );
  }
  const run = runFrom(test, options);
  return share(run, written(run, options), options);
}

/** The test that an operand is, if it can be converted and is of the same error as its neighbour. */
function testAt(
  operand: ts.Expression,
  neighbour: Test,
  options: TransformOptions & Reach,
): Test | undefined {
  if (contains(operand, neighbour.replaced))
    return unparenthesized(operand) === neighbour.replaced ? neighbour : undefined;
  const ignores = ignoresIn(operand.getSourceFile());
  if (hasComment(operand.parent) || ignores.of(operand) || ignores.of(neighbour.replaced)) return undefined;
  const test = termsRunIn(termOf(operand))
    .flatMap((term): Check | Check[] => {
      const outer = outerSiteAt(term, options);
      return outer?.kind === "code" || outer?.kind === "name" ? checkOfField(outer) : searchesAt(term);
    })
    .map((check) => testOf(check, options.widen))
    .find(
      (each): each is Test =>
        each !== undefined && "replaced" in each && each.replaced === unparenthesized(operand),
    );
  return test?.negated === neighbour.negated && sameValue(test.subject.error, neighbour.subject.error)
    ? test
    : undefined;
}

/** A search of a text, and those that follow it as alternatives and need the same guard, or none. */
function runFrom(first: Test, options: TransformOptions & Reach): Test[] {
  const { replaced, negated, subject, guard, check } = first;
  const chain = check.field
    ? []
    : chainAround(replaced, negated ? Kind.AmpersandAmpersandToken : Kind.BarBarToken);
  const tests = [first];
  for (const operand of chain.slice(chain.indexOf(replaced) + 1)) {
    const next = testAt(operand, first, options);
    if (
      next?.replaced !== operand ||
      next.check.field ||
      (guard ? !next.subject.onlyErrors || !subject.onlyErrors : next.guard)
    )
      break;
    tests.push(next);
  }
  return tests;
}
