// The top of the page: what the change holds, and what to know before reading it.
import { groupBy } from "../../../collections/grouping.js";
import { editKinds, notation } from "../../edit-kinds.js";
import type { Report, ReportedSentinel } from "../../report.js";
import { classKind } from "../../wording.js";
import { sectionsOf, tallyRows } from "../sections.js";
import { type LinkTo, matches } from "./cards.js";
import { markup, type Markup, prose } from "./markup.js";

const terms = {
  Cause: "The error that led to another. JavaScript keeps it in `error.cause`, and most loggers print it.",
  Wrap: "To catch an error and throw a new one in its place.",
  Link: `To make the caught error the cause of the new one. ${notation}`,
  Site: "A place where a new error could keep its cause, or a check could name what it looks for. `migrate` edits it, or leaves it and says why.",
  Sentinel:
    "A constant, such as `ErrNotFound`, that names what a check looks for. `is(error, ErrNotFound)` tests for it.",
  Runtime:
    "The small functions that edited code calls. They are copied into the project, so there is nothing to install.",
};

/** The filter finds the others. */
const maxBugs = 20;

export function overview(report: Report, linkTo: LinkTo): Markup {
  const sections = sectionsOf(report);
  const { bugs, edits, classes, notes, reviews } = sections;
  const links = (places: Parameters<LinkTo>[0][]): Markup[] =>
    places.map((each, at) => markup`${at > 0 && ", "}${linkTo(each)}`);
  const fewLinks = (places: Parameters<LinkTo>[0][]): Markup =>
    markup`${links(places.slice(0, 3))}${places.length > 3 && markup`<details><summary><small>and ${places.length - 3} more</small></summary>${links(places.slice(3))}</details>`}`;
  const tally = tallyRows(report, sections).map(
    ([label, count]) => markup`<tr><td>${prose(label)}</td><td>${count}</td></tr>`,
  );
  const bugLists = bugs.map(({ title, findings }) => {
    const items = findings
      .slice(0, maxBugs)
      .map((each) => markup`<li>${linkTo(each)} ${prose(each.message)}</li>`);
    return markup`<h2>${prose(title)} <small>${findings.length}</small></h2><ul>${items}${findings.length > maxBugs && markup`<li>and ${findings.length - maxBugs} more</li>`}</ul>`;
  });
  const remarks = [
    ...report.failures.map(
      ({ file, message }) => markup`<li><b>Failed:</b> <code>${file}</code> ${message}</li>`,
    ),
    ...reviews.map(({ note, sites }) => markup`<li>${prose(note)} ${fewLinks(sites)}</li>`),
    ...[...groupBy(classes, classKind)].map(
      ([kind, own]) => markup`<li>Each ${kind} here changes, so as to keep a cause: ${fewLinks(own)}</li>`,
    ),
    ...notes.map(({ message, places }) => markup`<li>${prose(message)} ${fewLinks(places)}</li>`),
  ];
  const kinds = edits.map(
    ({ kind, form }) => markup`<dt><code>${form}</code></dt><dd>${prose(editKinds[kind].does)}</dd>`,
  );
  return markup`<div id="overview">
${tally.length > 0 && markup`<table><tr><th></th><th>Sites</th></tr>${tally}</table>`}
${bugLists}
${folded("Read these closely", remarks, "ul", true)}
${folded("Kinds of edit", kinds, "dl")}
${folded(
  "Sentinels",
  report.sentinels.map((each) => sentinelMarkup(each, links)),
  "dl",
)}
${folded(
  "Terms",
  Object.entries(terms).map(([term, meaning]) => markup`<dt>${term}</dt><dd>${prose(meaning)}</dd>`),
  "dl",
)}
</div>`;
}

export function folded(title: string, items: Markup[], tag: "ul" | "dl", isOpen = false): Markup | false {
  return (
    items.length > 0 &&
    markup`<details${isOpen && " open"}><summary>${title} <small>${items.length}</small></summary><${tag}>${items}</${tag}></details>`
  );
}

function sentinelMarkup(
  sentinel: ReportedSentinel,
  links: (places: Parameters<LinkTo>[0][]) => Markup[],
): Markup {
  const { name, file, uses, producers, linked } = sentinel;
  return markup`<dt><code>${name}</code> <small>in ${links([{ file }])}</small></dt><dd>Matches an error ${matches(sentinel)}.${uses.length > 0 && markup`<br>Checked at ${links(uses)}.`}${producers.length > 0 && markup`<br>That text is thrown at ${links(producers)}.`}${linked.length > 0 && markup`<br>This change links the throw at ${links(linked)} to it.`}</dd>`;
}
