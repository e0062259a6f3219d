// What the page says at one line: a site, a bug, a changed class or a note.
import { groupBy } from "../../../collections/grouping.js";
import { reasons } from "../../../edits/reasons.js";
import { classEdit, editKinds } from "../../edit-kinds.js";
import type { Range } from "../../excerpts.js";
import type { Location, Report, ReportedFinding, ReportedSentinel, ReportedSite } from "../../report.js";
import { classChange, fixCaption, matchedBy, place } from "../../wording.js";
import { markup, type Markup, prose } from "./markup.js";

export const statuses = {
  bug: "Bugs",
  edit: "Edits",
  class: "Classes",
  left: "Left",
  ignored: "Ignored",
  note: "Notes",
};

export interface Card extends Location {
  id: string;
  status: keyof typeof statuses;
  /** The lines that it is about. */
  range: Range;
  /** A transform or a rule, and why a site is left. */
  rule?: string;
  reason?: string;
  baseline?: string;
  /** The code that a search looks in. */
  text?: string;
  body(linkTo: LinkTo): Markup;
}

/** A link to the nearest that the page has to a place, or else its name. */
export type LinkTo = (to: { file?: string; line?: number }) => Markup;

/** A long `switch` is shown by its start. */
const maxLines = 12;

export function cardsOf(
  { sites, findings = [], classes, notes, sentinels }: Report,
  lineAt: (at: Location) => string | undefined,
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
  const cards: Omit<Card, "id">[] = [
    ...findings.map((finding) => ({
      ...finding,
      status: "bug" as const,
      range: rangeOf(finding),
      body: (linkTo: LinkTo) => findingBody(finding, linkTo, lineAt),
    })),
    ...sites.map((site) => ({
      ...site,
      status: ({ converted: "edit", unconverted: "left", ignored: "ignored" } as const)[site.status],
      rule: site.transform,
      range: rangeOf(site),
      body: (linkTo: LinkTo) => siteBody(site, sentinelsAt(site), linkTo),
    })),
    ...classes.map((each) => ({
      ...each,
      status: "class" as const,
      range: [each.line, changedFrom(each) ?? each.line] satisfies Range,
      text: each.name,
      body: () => markup`<p><b>${classChange(each)}.</b> ${prose(classEdit)}</p>`,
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
  return markup`<p><b>${fixed && "Fixed by this change. "}${prose(message)}</b>${fixed && ` ${fixCaption}`}</p>${steps.length > 0 && markup`<ol>${steps}</ol>`}${advice && markup`<p class="note">${prose(advice)}</p>`}`;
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
  edit: "edit",
  class: "class change",
  left: "left",
  ignored: "ignored",
  note: "note",
};

export function cardMarkup(card: Card, linkTo: LinkTo): Markup {
  const { id, status, rule, reason, baseline, range, text, file, line } = card;
  const tags = [
    // An edit's card names the edit, which need not be the transform's namesake.
    status !== "edit" && rule,
    reason,
    baseline && (baseline === "new" ? "new since the baseline" : "in the baseline"),
  ];
  return markup`<article id="${id}" tabindex="-1" data-status="${status}" data-rule="${rule}" data-reason="${reason}" data-lines="${range.join(" ")}" data-text="${text}"><h4><b>${singular[status]}</b> <a href="#${id}">${place({ file, line })}</a> ${tags.map((tag) => tag && markup`<span>${tag}</span> `)}</h4>${card.body(linkTo)}</article>`;
}
