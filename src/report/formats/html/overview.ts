// The top of the page: why the change is made, and what to know before reading it.
import { groupBy } from "../../../collections/grouping.js";
import { editKinds } from "../../edit-kinds.js";
import { faultsOf } from "../../faults.js";
import type { Report, ReportedSentinel } from "../../report.js";
import { progressRows, stateCaption, stateRows, transformRows } from "../../wording.js";
import { sectionsOf } from "../sections.js";
import { type LinkTo, matches } from "./cards.js";
import { markup, type Markup, prose } from "./markup.js";

const terms = {
  Cause: "The error that led to another. JavaScript keeps it in `error.cause`, and most loggers print it.",
  Wrap: "To catch an error and throw a new one in its place.",
  Link: "To make the caught error the cause of the new one.",
  Site: "A place where an error is lost, or where a check would miss a wrapped one. errmod edits it, or leaves it and says why.",
  Transform: "The part of errmod that handles one kind of site.",
  Sentinel:
    "A constant, such as `ErrNotFound`, that names what a check looks for. `is(error, ErrNotFound)` tests an error and its causes.",
  Runtime:
    "The small functions that edited code calls. They are copied into the project, so there is nothing to install.",
};

/** The filter finds the others. */
const maxBugs = 20;

export function overview(report: Report, linkTo: LinkTo): Markup {
  const { converted, notes, reviews } = sectionsOf({ ...report, mode: "dry-run" });
  const links = (places: Parameters<LinkTo>[0][]): Markup[] =>
    places.map((each, at) => markup`${at > 0 && ", "}${linkTo(each)}`);
  const fewLinks = (places: Parameters<LinkTo>[0][]): Markup =>
    markup`${links(places.slice(0, 3))}${places.length > 3 && markup`<details><summary><small>and ${places.length - 3} more</small></summary>${links(places.slice(3))}</details>`}`;
  const faults = faultsOf(report).map(({ label, harm, before, after }) => [
    markup`${label}<br><small>${harm}</small>`,
    before,
    after,
  ]);
  const { findings = [], classes } = report;
  const bugs = findings
    .slice(0, maxBugs)
    .map((each) => markup`<li>${linkTo(each)} ${prose(each.message)}</li>`);
  const remarks = [
    ...report.failures.map(
      ({ file, message }) => markup`<li><b>Failed:</b> <code>${file}</code> ${message}</li>`,
    ),
    ...reviews.map(({ note, sites }) => markup`<li>${prose(note)} ${fewLinks(sites)}</li>`),
    ...(classes.length > 0 ? [markup`<li>These error classes change: ${fewLinks(classes)}</li>`] : []),
    ...notes.map(({ message, places }) => markup`<li>${prose(message)} ${fewLinks(places)}</li>`),
  ];
  const kinds = [...groupBy(converted, ({ edit }) => edit)].flatMap(([kind, sites]) =>
    kind
      ? markup`<dt>${prose(editKinds[kind].title)} (${sites.length})</dt><dd>${prose(editKinds[kind].does)}</dd>`
      : [],
  );
  const byTransform = transformRows(report).map(({ name, about, counts }) => [
    markup`<code>${name}</code> <small>${about}</small>`,
    ...counts,
  ]);
  const fixed = findings.filter((each) => each.fixed).length;
  return markup`<div id="overview">
<div class="columns">
${table("What is wrong", ["Before", "After"], faults)}
${table("The state of the code", ["Before", "After"], report.progress ? progressRows(report.progress) : [])}
${table("The state of the code", [""], report.state ? stateRows(report.state).map(([label, count, total]) => [label, `${count} of ${total}`]) : [])}
${table("Sites by transform", ["Edits", "Left", "Ignored"], byTransform)}
</div>
${report.progress && markup`<p><small>${stateCaption}</small></p>`}
${bugs.length > 0 && markup`<h2>Bugs${fixed > 0 && ` (this change fixes ${fixed} of ${findings.length})`}</h2><ul>${bugs}${findings.length > maxBugs && markup`<li>and ${findings.length - maxBugs} more</li>`}</ul>`}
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

function table(title: string, heads: string[], rows: (Markup | string | number)[][]): Markup | false {
  const body = rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return (
    rows.length > 0 &&
    markup`<table><tr>${[title, ...heads].map((head) => markup`<th>${head}</th>`)}</tr>${body}</table>`
  );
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
  const { name, file, uses, producers } = sentinel;
  return markup`<dt><code>${name}</code> <small>in ${links([{ file }])}</small></dt><dd>Matches an error ${matches(sentinel)}.${uses.length > 0 && markup`<br>Checked at ${links(uses)}.`}${producers.length > 0 && markup`<br>That text is thrown at ${links(producers)}.`}</dd>`;
}
