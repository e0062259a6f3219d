// What the page says at one line: a site, a bug, a changed class or a note.
import { groupBy } from "../../../collections/grouping.js";
import { reasons } from "../../../edits/reasons.js";
import { classEdit, editKinds } from "../../edit-kinds.js";
import type { Range } from "../../excerpts.js";
import type { Location, Report, ReportedFinding, ReportedSentinel, ReportedSite } from "../../report.js";
import { classChange, classKind, fixCaption, matchedBy, place } from "../../wording.js";
import { markup, type Markup, prose } from "./markup.js";

export const statuses = {
  bug: "Open bugs",
  fixed: "Fixed bugs",
  edit: "Edits",
  class: "Classes",
  function: "Functions",
  left: "Left",
  ignored: "Ignored",
  note: "Notes",
};

export interface Card extends Location {
  id: string;
  status: keyof typeof statuses;
  /** The lines that it is about. */
  range: Range;
  /** The form of an edit or the rule of a bug, and why a site is left. */
  rule?: string;
  reason?: string;
  baseline?: string;
  /** The code that a search looks in. */
  text?: string;
  /** Set if it stands for a change: the other files in which that has a part. */
  changes?: string[];
  body(linkTo: LinkTo): Markup;
}

/** A link to the nearest that the page has to a place, or else its name. */
export type LinkTo = (to: { file?: string; line?: number }) => Markup;

/** A long `switch` is shown by its start. */
const maxLines = 12;

export function cardsOf(
  { sites, findings = [], classes, notes, sentinels }: Report,
  linesIn: (file: string) => string[],
  changedFrom: (at: Location) => number | undefined,
): Card[] {
  const uses = groupBy(
    sentinels.flatMap((sentinel) => sentinel.uses.map(({ file, line }) => ({ sentinel, file, line }))),
    place,
  );
  const sentinelsAt = ({ file, line, edit }: ReportedSite): ReportedSentinel[] =>
    edit === "is" ? [...new Set(uses.get(place({ file, line }))?.map(({ sentinel }) => sentinel))] : [];
  const rangeOf = ({ line, endLine = line }: Location & { endLine?: number }): Range => [
    line,
    Math.min(endLine, line + maxLines - 1),
  ];
  const lineAt = ({ file, line }: Location): string | undefined => linesIn(file)[line - 1];
  const textOf = ({
    file,
    line,
    column,
    endLine,
    endColumn,
    text,
  }: ReportedSite | ReportedFinding): string => {
    const own = linesIn(file).slice(line - 1, endLine);
    // A very long line may hold any number of sites.
    const near = own.map((each, at) =>
      each.slice(
        at === 0 ? Math.max(column - maxLength, 0) : 0,
        at === own.length - 1 ? endColumn + maxLength : undefined,
      ),
    );
    return near.join(" ").replace(/\s+/g, " ") || text;
  };
  const filesOf = (places: { file: string }[]): string[] => [...new Set(places.map(({ file }) => file))];
  const cards: Omit<Card, "id">[] = [
    ...findings.map((finding) => ({
      ...finding,
      status: finding.fixed ? ("fixed" as const) : ("bug" as const),
      text: textOf(finding),
      changes: finding.fixed ? filesOf(finding.related) : undefined,
      range: rangeOf(finding),
      body: (linkTo: LinkTo) => findingBody(finding, linkTo, lineAt),
    })),
    ...sites.map((site) => ({
      ...site,
      status: ({ converted: "edit", unconverted: "left", ignored: "ignored" } as const)[site.status],
      rule: site.edit && editKinds[site.edit].form,
      text: textOf(site),
      changes:
        site.edit &&
        filesOf([...(site.classes ?? []), ...sentinelsAt(site).flatMap((each) => [each, ...each.producers])]),
      range: rangeOf(site),
      body: (linkTo: LinkTo) => siteBody(site, sentinelsAt(site), linkTo),
    })),
    ...classes.map((each) => ({
      ...each,
      status: classKind(each),
      changes: [],
      range: [each.line, changedFrom(each) ?? each.line] satisfies Range,
      text: each.name,
      body: () => markup`<p><b>${classChange(each)}.</b> ${prose(classEdit(each))}</p>`,
    })),
    ...notes.flatMap(({ file, line, message }) =>
      file === undefined || line === undefined
        ? []
        : {
            file,
            line,
            status: "note" as const,
            range: rangeOf({ file, line }),
            body: () => markup`<p>${prose(message)}</p>`,
          },
    ),
  ];
  return cards.map((card, index) => ({ ...card, id: `c${index}` }));
}

function siteBody(
  { status, edit, reason, advice, classes = [] }: ReportedSite,
  sentinels: ReportedSentinel[],
  linkTo: LinkTo,
): Markup {
  if (status === "ignored")
    return markup`<p>A comment keeps this as it is${advice ? markup`: ${advice}` : "."}</p>`;
  if (reason)
    return markup`<p><b>${prose(reasons[reason].summary)}.</b> ${prose(reasons[reason].why)}</p><p>To finish it by hand: ${prose(advice ?? "")}</p>`;
  const kind = edit && editKinds[edit];
  return markup`${kind && markup`<p><b>${prose(kind.title)}.</b> ${prose(kind.isSafe)}${sentinels.map((each) => markup` <code>${each.name}</code> matches an error ${matches(each)}.`)}${classes.map((each) => markup` See the change to ${each.name}, at ${linkTo(each)}.`)}</p>`}${advice && markup`<p class="note">Read this closely. ${prose(advice)}</p>`}`;
}

export function matches(sentinel: ReportedSentinel): Markup[] {
  return matchedBy(sentinel).map(
    ({ words, value }, at) => markup`${at > 0 && ", or "}${words} <code>${value}</code>`,
  );
}

function findingBody(
  { message, related, advice, fixed }: ReportedFinding,
  linkTo: LinkTo,
  lineAt: (at: Location) => string | undefined,
): Markup {
  const steps = related.map((step) => {
    const text = lineAt(step)?.trim();
    return markup`<li>${linkTo(step)} ${prose(step.message)}${text && markup`<pre>${cut(text)}</pre>`}</li>`;
  });
  return markup`<p><b>${prose(message)}</b>${fixed && ` ${fixCaption}`}</p>${steps.length > 0 && markup`<ol>${steps}</ol>`}${advice && markup`<p class="note">${prose(advice)}</p>`}`;
}

const maxLength = 600;

/** A line that has not changed need not be shown whole. */
export function cut(text: string): Markup {
  return text.length <= maxLength
    ? markup`${text}`
    : markup`${text.slice(0, maxLength)}<i> … ${text.length - maxLength} more characters</i>`;
}

const singular: Record<Card["status"], string> = {
  bug: "bug",
  fixed: "fixed bug",
  edit: "edit",
  class: "class change",
  function: "function change",
  left: "left",
  ignored: "ignored",
  note: "note",
};

export function cardMarkup(card: Card, linkTo: LinkTo): Markup {
  const { id, status, rule, reason, baseline, range, text, changes, file, line } = card;
  const tags = [
    rule,
    reason,
    baseline && (baseline === "new" ? "new since the baseline" : "in the baseline"),
  ];
  return markup`<article id="${id}" tabindex="-1" data-status="${status}" data-rule="${rule}" data-reason="${reason}" data-lines="${range.join(" ")}" data-text="${text}"${changes && markup` data-changes="${JSON.stringify(changes)}"`}><h4><b>${singular[status]}</b> <a href="#${id}">${place({ file, line })}</a> ${tags.map((tag) => tag && markup`<span>${tag}</span> `)}</h4>${card.body(linkTo)}</article>`;
}
