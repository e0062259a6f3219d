import type { Arrival, Wrap } from "../../src/code-index/arrivals/flow.js";
import type { Raised } from "../../src/code-index/arrivals/raised.js";
import type { Problem, Reach } from "../../src/edits/site.js";
import { ts } from "../../src/syntax/compiler.js";
import { placeName, withArticle } from "../gains.js";

/** Of a longer chain of wraps, a report names this many at each end. */
const wrapsNamed = 5;

/** What a report says of a check, and of the way by which the error that it wants gets past. */
export function problemOf(node: ts.Node, { origin, wraps }: Arrival, reach: Reach): Problem {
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
  const step = ({ raised, kind }: Wrap, more = ""): Problem["related"][number] =>
    related(
      raised,
      `${raised.library ?? "This"} ${kind === "dropped" ? "replaces it with" : "wraps it in"} ${withArticle(raised.label)}${more}.`,
    );
  const skipped = wraps.length - 2 * wrapsNamed;
  const named = skipped > 1 ? wraps.toSpliced(wrapsNamed, skipped) : wraps;
  return {
    message: `${subject} misses ${wanted} from ${placeName(origin, reach)}, which ${wrapping(wraps.at(-1)!)}.`,
    related: [
      related(origin, `${wanted.replace(/^./, (first) => first.toUpperCase())} starts here.`),
      ...named.map((wrap, at) =>
        step(wrap, named !== wraps && at === wrapsNamed ? `, after ${skipped} more wraps` : ""),
      ),
    ],
  };
}
