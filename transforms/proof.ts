// How a finding shows where an error starts, each step that it takes, and what happens instead.
import { mayReach } from "../src/code-index/arrivals/fate.js";
import type { Arrival, Flow, Wrap } from "../src/code-index/arrivals/flow.js";
import type { Raised } from "../src/code-index/arrivals/raised.js";
import { stepsOf } from "../src/code-index/arrivals/steps.js";
import { controlledBy, termsRunIn } from "../src/code-index/checks/branches.js";
import { type Place, placeOf } from "../src/code-index/code-index.js";
import type { Problem, Reach } from "../src/edits/site.js";
import { conditionAround, declaredName, isStatement, isUnary } from "../src/facts/reading.js";
import type { Term } from "../src/facts/terms.js";
import { nodeOf } from "../src/module/module.js";
import { ts } from "../src/syntax/compiler.js";
import type { Asking } from "./askings.js";
import { withArticle } from "./gains.js";

export type Related = Problem["related"][number];

/** Of a longer way, a report names this many steps at each end. */
const stepsNamed = 5;

export function related({ path, line }: Place, message: string, { nameOf }: Reach): Related {
  return { file: nameOf(path), line, message };
}

/** Some code in backticks, or other words for it if it is long. */
export function quoted(term: Term, otherwise: string): string {
  const node = nodeOf(term);
  const code = node.getText().replace(/\s+/g, " ");
  if (ts.isSwitchStatement(node.parent)) return "This `switch`";
  return code.length <= 60 && !code.includes("`") ? `\`${code}\`` : otherwise;
}

export function theError({ label }: Raised): string {
  return /^(the|an?|another) /.test(label) ? label : `the ${label}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function wrapping({ raised, isUnlinked, hasText }: Wrap, it = ""): string {
  return `${isUnlinked && !hasText ? `replaces${it} with` : `wraps${it} in`} ${withArticle(raised.label)}`;
}

/** Where an error starts, and each function that it leaves and wrap that it is put in. */
export function wayOf(root: Flow, arrival: Arrival, reach: Reach): Related[] {
  const all = stepsOf(root, arrival);
  // The function that an error is made in needs no line of its own.
  const steps = all.filter(
    (step, at) => "raised" in step || (declaredName(step) && at > 0 && !("raised" in all[at - 1]!)),
  );
  const skipped = steps.length - 2 * stepsNamed;
  const named = skipped > 1 ? steps.toSpliced(stepsNamed, skipped) : steps;
  return [
    related(arrival.origin, `${capitalised(theError(arrival.origin))} starts here.`, reach),
    ...named.map((step, at) => {
      const more = named !== steps && at === stepsNamed ? `, after ${skipped} more steps` : "";
      return "raised" in step
        ? related(
            step.raised,
            `${step.raised.library?.replace(/^the /, "The ") ?? "This"} ${wrapping(step, " it")}${more}.`,
            reach,
          )
        : related(placeOf(step), `It leaves \`${declaredName(step)}\`${more}.`, reach);
    }),
  ];
}

/** What a handler does with an error that has failed a check. */
export function insteadOf({ test, error, negated }: Asking, arrival: Arrival, reach: Reach): Related[] {
  const head = conditionAround(test).parent;
  const code = controlledBy(test, negated).otherwise.flatMap(termsRunIn);
  const acts = (term: Term): boolean =>
    isUnary(term, "throw", "return") ||
    isStatement(term) ||
    (head?.kind === "choice" && term.parent === head);
  const steps = code.filter((term) => acts(term) && mayReach(term, error, arrival));
  const step = steps.find((term) => isUnary(term, "throw", "return")) ?? steps[0];
  if (!step) return [];
  const [verb, value] = isUnary(step, "throw", "return")
    ? [`${step.operator}s`, step.operand]
    : ["goes on with", step];
  const shown = quoted(value, "");
  return [
    related(placeOf(step), shown ? `Instead, the code ${verb} ${shown}.` : "Instead, this runs.", reach),
  ];
}
