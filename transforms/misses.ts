// What a report says of a check that the error which it wants gets past.

import { allUsesOf } from "../src/code-index/callers.js";
import { runtimeCallName } from "../src/code-index/definitions.js";
import { type Place, placeOf } from "../src/code-index/place.js";
import type { Finding, Problem, Reach } from "../src/edits/site.js";
import { isBroken, type Miss, missOf } from "../src/errors/arrivals/blindness.js";
import { meets, type Wrap } from "../src/errors/arrivals/flow.js";
import type { Raised } from "../src/errors/arrivals/raised.js";
import { variableBehind } from "../src/errors/checks/aliases.js";
import type { OuterCheck } from "../src/errors/checks/comparisons.js";
import { guardAround } from "../src/errors/checks/guards.js";
import { conditionOfCheck } from "../src/errors/checks/read-condition.js";
import { constructionOf, linksOf, mentionsOf } from "../src/errors/construction.js";
import { handlerAround } from "../src/errors/handler-around.js";
import { ts } from "../src/syntax/compiler.js";
import { bare, callOf, findOwn } from "../src/syntax/nodes.js";
import { isCatchBinding } from "../src/syntax/scope.js";
import { isInLadder } from "./ladders.js";
import { standingCheckAt } from "./outer-sites.js";

/** How the error that a check wants gets past it. For a check in a guard, that is decided at the guard's calls. */
export function missFor(check: OuterCheck, reach: Reach): Miss | undefined {
  const willLink = ({ raised, unlinkedAt }: Wrap): boolean => reach.willLink(raised.path, unlinkedAt!);
  const guard = guardAround(check);
  if (!guard) return missOf(check, willLink);
  const asked = conditionOfCheck({ ...check, negated: false });
  const misses = allUsesOf(guard).flatMap((use) => {
    const call = callOf(use);
    const outer = call && standingCheckAt(call);
    const miss = outer && missOf(outer, willLink);
    return miss && meets(asked, { origin: miss.origin, wraps: [], isDoubtful: false }, () => true)
      ? miss
      : [];
  });
  return misses.find(({ isBug }) => isBug) ?? misses[0];
}

/** A check's finding, with what a miss adds to it: the bug that it repairs, or a reason to leave it. */
export function withMiss(finding: Finding, miss: Miss | undefined, reach: Reach): Finding {
  const { node } = finding;
  const at = ({ raised }: Wrap): string => placeName(raised, reach);
  if (!miss) return finding;
  if (!miss.isBug) {
    const wrap = miss.wraps.find(({ kind }) => kind === "translation") ?? miss.wraps.at(-1)!;
    return finding.reason
      ? finding
      : { node, reason: "translated", detail: `${at(wrap)} makes ${withArticle(wrap.raised.label)} of it.` };
  }
  const problem = problemOf(node, miss, reach);
  const broken = miss.wraps.findLast(isBroken);
  if (!broken) return { ...finding, problem };
  const detail = broken.unfollowed
    ? `${broken.raised.library} keeps it in \`${broken.unfollowed}\`, so test \`${broken.unfollowed}\` of the caught error.`
    : `Give the error at ${at(broken)} the caught one as its \`cause\`, as \`errmod migrate${broken.kind === "context" ? "" : " --all"}\` does where it can, and run again.`;
  return { node, problem, reason: "missing-link", detail };
}

function problemOf(node: ts.Node, { origin, wraps }: Miss, reach: Reach): Problem {
  const wanted = /^(the|an?) /.test(origin.label) ? origin.label : `the ${origin.label}`;
  const wrapping = ({ raised, kind }: Wrap): string =>
    `${raised.library ?? placeName(raised, reach)} ${kind === "dropped" ? "replaces with" : "wraps in"} ${withArticle(raised.label)}`;
  const code = node.getText().replace(/\s+/g, " ");
  const subject = ts.isSwitchStatement(node.parent)
    ? "This `switch`"
    : code.length <= 60 && !code.includes("`")
      ? `\`${code}\``
      : "This check";
  const related = (raised: Raised, message: string): Problem["related"][number] => ({
    file: reach.nameOf(raised.path),
    line: raised.line,
    message,
  });
  return {
    message: `${subject} misses ${wanted} from ${placeName(origin, reach)}, which ${wrapping(wraps.at(-1)!)}.`,
    related: [
      related(origin, `${wanted.replace(/^./, (first) => first.toUpperCase())} starts here.`),
      ...wraps.map(({ raised, kind }) =>
        related(
          raised,
          `${raised.library ?? "This"} ${kind === "dropped" ? "replaces it with" : "wraps it in"} ${withArticle(raised.label)}.`,
        ),
      ),
    ],
  };
}

function placeName({ path, line }: Place, { nameOf }: Reach): string {
  return `${nameOf(path)}:${line}`;
}

function withArticle(label: string): string {
  return label.includes(" ") ? label : `${/^[aeiou]/i.test(label) ? "an" : "a"} ${label}`;
}

/** The same for the edit of an outer check, which also has to keep its place among the code around it. */
export function settled(check: OuterCheck, finding: Finding, miss: Miss | undefined, reach: Reach): Finding {
  const variable = variableBehind(check.error);
  const own =
    !finding.reason && !miss?.isBug && isCatchBinding(variable)
      ? wrapThrownIn(variable.parent.parent.tryBlock)
      : undefined;
  const result: Finding = own
    ? {
        node: finding.node,
        reason: "translated",
        detail: `${placeName(placeOf(own), reach)} throws an error to this very handler, and counts on its not matching.`,
      }
    : withMiss(finding, miss, reach);
  return { ...result, ladder: isInLadder(check.node, check.error) ? variable?.pos : undefined };
}

/** A new error with another inside it, or about to have one, that some code throws itself. */
function wrapThrownIn(code: ts.Block): ts.Node | undefined {
  return findOwn(code, ts.isThrowStatement).find(({ expression }) => {
    if (/^(wrap|join|joinWith)$/.test(runtimeCallName(bare(expression)) ?? "")) return true;
    const construction = constructionOf(bare(expression));
    return (
      construction &&
      (handlerAround(expression) || linksOf(construction).length + mentionsOf(construction).length > 0)
    );
  });
}
