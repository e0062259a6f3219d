// One page to review a run in. It loads nothing, and may run no script but its own.
import { createHash } from "node:crypto";
import { groupBy } from "../../../collections/grouping.js";
import { memo } from "../../../collections/memo.js";
import { relativePath } from "../../../host/paths.js";
import { firstChangeFrom, linesOf } from "../../excerpts.js";
import type { Report } from "../../report.js";
import { droppedLine, place, purpose, totals } from "../../wording.js";
import { ownFirst } from "../diff.js";
import type { ReportOptions } from "../options.js";
import { type Card, cardsOf, type LinkTo, statuses } from "./cards.js";
import { fileMarkup, type PageFile } from "./files.js";
import { markup, Markup, prose } from "./markup.js";
import { folded, overview } from "./overview.js";
import { script } from "./script.js";
import { style } from "./style.js";

export function formatHtml(given: Report, options: ReportOptions = {}): string {
  // The page has every site, even where a check would list only the new ones.
  const report: Report = given.mode === "write" ? given : { ...given, mode: "dry-run" };
  const { changes = [], cwd = ".", project = "this project", command } = options;
  const changed = new Map(ownFirst(changes).map((change) => [relativePath(cwd, change.path), change]));
  const textOf = memo(
    (file: string) => (changed.has(file) ? changed.get(file)!.before?.text : options.textOf?.(file)) ?? "",
  );
  const lines = memo((file: string) => linesOf(textOf(file)));
  const cards = cardsOf(report, lines, ({ file, line }) =>
    firstChangeFrom(textOf(file), changed.get(file)?.after ?? textOf(file), line),
  );
  const cardsIn = groupBy(cards, ({ file }) => file);
  // The classes come first, since other edits rest on them. Files that stay as they are come last.
  const names = new Set([
    ...report.classes.map(({ file }) => file),
    ...changed.keys(),
    ...[...cardsIn.keys()].sort(),
  ]);
  const files = new Map(
    [...names].map((name, index): [string, PageFile] => [
      name,
      {
        id: `f${index}`,
        name,
        change: changed.get(name),
        text: textOf(name),
        cards: cardsIn.get(name) ?? [],
      },
    ]),
  );
  const linkTo: LinkTo = ({ file = "", line }) => {
    const shown = files.get(file);
    const around = shown?.cards.filter(({ range }) => range[0] <= line! && line! <= range[1]) ?? [];
    const target = line === undefined ? shown : (around.find((card) => card.line === line) ?? around[0]);
    const name = markup`<code>${place({ file, line })}</code>`;
    return target ? markup`<a href="#${target.id}">${name}</a>` : name;
  };

  const title = report.state
    ? `Bugs in the error handling of ${project}`
    : `Modernise error handling in ${project}`;
  const hash = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hash(style)}; script-src ${hash(script)}">
<title>${title}</title>
<style>${new Markup(style)}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<p>${prose(purpose(options.widens))} ${command && markup`<small>This page is from <code>${command}</code></small>`}</p>
<p>${totals(report)} ${droppedLine(report)}</p>
</header>
${overview(report, linkTo)}
<nav>${folded(
    changed.size > 0 && changed.size < files.size ? `Files, the ${changed.size} changed ones first` : "Files",
    [...files.keys()].map((file) => markup`<li>${linkTo({ file })}</li>`),
    "ul",
  )}</nav>
<form role="search" autocomplete="off">
<input type="search" name="query" aria-label="Search" placeholder="File, file:line or code">
${choice(
  "status",
  "Status",
  Object.entries(statuses).filter(([status]) => cards.some((card) => card.status === status)),
)}
${choice("rule", report.state ? "Rule" : report.findings ? "Edit or bug" : "Edit", valuesOf(cards, "rule"))}
${choice("reason", "Reason", valuesOf(cards, "reason"))}
<output aria-live="polite"></output>
<small><kbd>j</kbd> next <kbd>k</kbd> previous <kbd>/</kbd> search <kbd>Esc</kbd> clear</small>
</form>
<main>
<p id="nothing" hidden>Nothing matches. <button type="button">Clear the filter</button></p>
${[...files.values()].map((file) => fileMarkup(file, linkTo))}
</main>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}

function valuesOf(cards: Card[], key: "rule" | "reason"): [value: string, label: string][] {
  return [...new Set(cards.flatMap((card) => card[key] ?? []))].sort().map((value) => [value, value]);
}

/** The script adds the counts. */
function choice(name: string, label: string, values: [value: string, label: string][]): Markup {
  const options = values.map(([value, text]) => markup`<option value="${value}">${text}</option>`);
  return markup`<label${values.length === 0 && " hidden"}>${label} <select name="${name}"><option value="">All</option>${options}</select></label>`;
}
