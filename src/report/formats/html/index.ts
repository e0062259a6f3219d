// One page to review a run in. It loads nothing, and may run no script but its own.
import { createHash } from "node:crypto";
import type * as words from "diff/lib/diff/word.js";
import { bisect } from "../../../collections/bisect.js";
import { groupBy } from "../../../collections/grouping.js";
import { onDemand } from "../../../collections/on-demand.js";
import { reasons } from "../../../edits/reasons.js";
import { type EditedFile, editedFiles, lineAfter } from "../../edited-files.js";
import type { Report, ReportedFinding, ReportedSentinel, ReportedSite } from "../../report.js";
import { classChange, counted, droppedLine, place, stateRows, totals } from "../../wording.js";
import type { ReportOptions } from "../options.js";
import { sectionsOf } from "../sections.js";
import { script, style } from "./assets.js";
import { markup, Markup } from "./markup.js";

const wordDiff = onDemand<typeof words>("diff/lib/diff/word.js");

export function formatHtml(report: Report, { changes = [], cwd = "." }: ReportOptions = {}): string {
  const { bugs, converted, left, notes } = sectionsOf(report);
  const { sentinels, classes = [], failures } = report;
  const edited = editedFiles(changes, cwd);
  const unconverted = left.flatMap(({ sites }) => sites);
  const remarks = [
    ...failures.map(
      ({ file, message }) => markup`<p class="note"><b>Failed:</b> <code>${file}</code> ${message}</p>`,
    ),
    ...notes.map(({ message, places }) => markup`<p class="note">${prose(message)} ${placesOf(places)}</p>`),
    ...classes.map((each) => markup`<p>${classChange(each)}: ${placesOf([each])}</p>`),
  ];
  const sections: [id: string, title: string, items: Markup[]][] = [
    ...bugs.map(({ title, findings }, index): [string, string, Markup[]] => [
      `bugs-${index}`,
      title,
      findings.map(findingCard),
    ]),
    ["notes", "Notes", remarks],
    ["edits", "Edits", converted.map((site) => card(site, editOf(site, edited(site.file))))],
    ["left", "Sites left", unconverted.map((site) => card(site, markup`<pre>${site.text}</pre>`))],
    ["sentinels", "Sentinels", sentinels.map(sentinelCard)],
  ];
  if (report.state)
    sections.splice(-3, 3, [
      "state",
      "Counts of the code's state",
      stateRows(report.state).map(([label, count, total]) => markup`<p>${label}: ${count} of ${total}</p>`),
    ]);
  const title = report.state
    ? counted(report.summary.findings ?? 0, "finding")
    : `${counted(converted.length, "edit")}, ${counted(unconverted.length, "site")} left`;
  const hash = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hash(style)}; script-src ${hash(script)}">
<title>errmod: ${title}</title>
<style>${new Markup(style)}</style>
</head>
<body>
<header>
<h1>errmod</h1>
<p>${totals(report)} ${droppedLine(report)}</p>
<nav aria-label="Sections">${sections.map(([id, title, items]) => markup`<a href="#${id}"><b>${items.length}</b> ${title}</a>`)}</nav>
</header>
<form role="search">
${choice(
  "transform",
  "Transform",
  [...converted, ...unconverted].map(({ transform }) => transform),
)}
${choice(
  "reason",
  "Reason",
  unconverted.map(({ reason }) => reason!),
)}
<label>File <input type="search" name="file" autocomplete="off"></label>
<output aria-live="polite"></output>
<small><kbd>j</kbd> next <kbd>k</kbd> previous <kbd>/</kbd> file <kbd>Esc</kbd> clear</small>
</form>
<main>
${sections.filter(([, , items]) => items.length > 0).map(section)}
</main>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}

/** The browser lays out only the batches that are in view. */
const batchSize = 50;

function section([id, title, items]: [string, string, Markup[]]): Markup {
  const isFiltered = id === "edits" || id === "left";
  const batches = [...groupBy([...items.entries()], ([index]) => Math.floor(index / batchSize)).values()];
  const body = isFiltered
    ? batches.map((batch) => markup`<div class="batch">${batch.map(([, item]) => item)}</div>`)
    : items;
  return markup`<section id="${id}" class="${isFiltered && "sites"}"><h2>${title}</h2>${body}</section>\n`;
}

function choice(name: string, label: string, values: string[]): Markup {
  const options = [...groupBy(values, String)].map(
    ([value, all]) => markup`<option value="${value}">${value} (${all.length})</option>`,
  );
  return markup`<label>${label} <select name="${name}"><option value="">all</option>${options}</select></label>`;
}

function card(site: ReportedSite, code: Markup): Markup {
  const { file, transform, reason, advice } = site;
  const words = reason
    ? markup`<p><b>${prose(reasons[reason].summary)}.</b> ${prose(advice ?? "")}</p>`
    : advice && markup`<p class="note">${prose(advice)}</p>`;
  return markup`<article tabindex="-1" data-file="${file}" data-transform="${transform}" data-reason="${reason}">
<h3><code>${place(site)}</code><span class="tag">${transform}</span>${reason && markup`<span class="tag">${reason}</span>`}</h3>${code}${words}</article>\n`;
}

function findingCard(finding: ReportedFinding): Markup {
  const { file, rule, text, message, related, advice } = finding;
  const path = related.map((each) => markup`<li><code>${place(each)}</code> ${prose(each.message)}</li>`);
  return markup`<article tabindex="-1" data-file="${file}" data-transform="${rule}" data-reason="">
<h3><code>${place(finding)}</code><span class="tag">${rule}</span></h3><pre>${text}</pre><p><b>${prose(message)}</b></p>${path.length > 0 && markup`<ol>${path}</ol>`}${advice && markup`<p class="note">${prose(advice)}</p>`}</article>\n`;
}

function sentinelCard({ name, file, message, matchesText, why, producers }: ReportedSentinel): Markup {
  return markup`<article><h3><code><b>${name}</b></code> <code>${JSON.stringify(message)}</code><span class="tag">${matchesText ? "by text" : "not by text"}</span></h3>
<p class="faint">Declared in <code>${file}</code>${why && markup`: ${prose(why)}`}</p>${producers.length > 0 && markup`<p>Producers: ${placesOf(producers)}</p>`}</article>\n`;
}

function placesOf(places: readonly Parameters<typeof place>[0][]): Markup[] {
  return places.map((each, index) => markup`${index > 0 && ", "}<code>${place(each)}</code>`);
}

/** errmod's own sentences, whose code stands between backticks. */
function prose(text: string): (Markup | string)[] {
  return text.split("`").map((piece, index) => (index % 2 === 1 ? markup`<code>${piece}</code>` : piece));
}

const maxLines = 30;
const maxLineLength = 400;

/** The changed lines at a site, before and after. */
function editOf({ line, endLine = line, text }: ReportedSite, file: EditedFile | undefined): Markup {
  const { differences = [] } = file ?? {};
  const own = differences.slice(
    bisect(differences, ({ oldEnd }) => oldEnd >= line),
    bisect(differences, ({ oldStart }) => oldStart >= endLine),
  );
  if (!file || own.length === 0)
    return markup`<pre>${text}</pre><p class="faint">This stays as it is. Its class makes the link.</p>`;
  const [first, last] = [own[0]!, own.at(-1)!];
  let [from, to] = [Math.min(first.oldStart, line - 1), Math.max(last.oldEnd, endLine)];
  let [newFrom, newTo] = [first.newStart - (first.oldStart - from), last.newEnd + (to - last.oldEnd)];
  // Where many sites in a row have changed, each shows only its own lines.
  if (to - from > maxLines) {
    [from, to] = [line - 1, endLine];
    [newFrom, newTo] = [lineAfter(file, from), lineAfter(file, to - 1) + 1];
  }
  const sides = [file.before.slice(from, to), file.after.slice(newFrom, newTo)].map((lines) =>
    lines.slice(0, maxLines),
  );
  const margin = Math.min(
    ...sides
      .flat()
      .map((each) => each.search(/\S/))
      .filter((at) => at >= 0),
  );
  const [before = "", after = ""] = sides.map((lines) =>
    lines.map((each) => each.slice(margin, maxLineLength)).join("\n"),
  );
  const parts = wordDiff().diffWordsWithSpace(before, after);
  const side = (tag: "del" | "ins"): Markup[] =>
    parts
      .filter(({ added, removed }) => !(tag === "del" ? added : removed))
      .map(({ value, added, removed }) => {
        const lines = value.split("\n").map((each, index) => (index > 0 ? markup`\n${each}` : each));
        return added || removed ? markup`<${tag}>${lines}</${tag}>` : markup`${lines}`;
      });
  return markup`<div class="sides"><pre class="old">${side("del")}</pre><pre class="new">${side("ins")}</pre></div>`;
}
