import { transformNames } from "../../../transforms/rules.js";
import { reasons } from "../../edits/reasons.js";
import { printable } from "../printable.js";
import type { Report, ReportedFinding, ReportedSite } from "../report.js";
import { classChange, counted, place, stateRows, totals } from "../wording.js";
import { ownAdvice, sectionsOf } from "./sections.js";

// GitHub refuses a pull request's description of more than 65,536 characters.
const maxLength = 60_000;

/** For a pull request's description. Lists are cut short, and say so, if the whole would be too long for one. */
export function formatMarkdown(report: Report): string {
  for (let limit = 1024; ; limit /= 2) {
    const text = render(report, limit);
    if (text.length <= maxLength || limit === 1) return text;
  }
}

function render(report: Report, limit: number): string {
  const { bugs, convertible, left, reviews, classes, textSentinels, notes } = sectionsOf(report);

  function list<T>(items: readonly T[], line: (item: T) => string, indent = ""): string {
    const lines = items.slice(0, limit).map(line);
    if (items.length > limit) lines.push(`and ${items.length - limit} more`);
    return lines.map((text) => `${indent}- ${text}`).join("\n");
  }
  function nested<T>(message: string, items: readonly T[], line: (item: T) => string): string {
    return `${prose(message)}\n${list(items, line, "  ")}`.trimEnd();
  }
  const section = (title: string, body: string): string[] => (body ? [`### ${title}`, body] : []);
  const siteLine = (site: ReportedSite): string => `${code(place(site))} ${code(site.text)}`;

  const findingLine = (finding: ReportedFinding): string =>
    `${code(place(finding))} ${nested(`${finding.message} ${finding.advice ?? ""}`, finding.related, (each) => `${code(place(each))} ${prose(each.message)}`)}`;

  const leftGroups = left.flatMap(({ id, sites }) => [
    `#### ${code(id)} (${counted(sites.length, "site")})`,
    prose(`${reasons[id].summary}. ${reasons[id].advice}`),
    list(sites, (site) => `${siteLine(site)} ${prose(ownAdvice(site))}`.trimEnd()),
  ]);
  const failures = list(report.failures, ({ file, message }) => `${code(file)}: ${prose(message)}`);
  const toReview = list(reviews, ({ note, sites }) => nested(note, sites, siteLine));
  const sentinels = list(textSentinels, ({ name, message, why = "" }) =>
    `${code(name)} matches ${code(JSON.stringify(message))}. ${prose(why)}`.trimEnd(),
  );
  const noted = list(notes, ({ message, places }) => nested(message, places, (note) => code(place(note))));

  const blocks = [
    "## errmod",
    totals(report),
    ...bugs.flatMap(({ title, findings }) => section(title, list(findings, findingLine))),
    ...table(report),
    ...section("Failures", failures),
    ...section("Sites that errmod can convert", list(convertible, siteLine)),
    ...section("Converted sites to review", toReview),
    ...section(
      "Classes changed",
      list(classes, (each) => `${code(place(each))} ${prose(classChange(each))}`),
    ),
    ...section("Sites left", leftGroups.join("\n\n")),
    ...section("Sentinels that still match by text", sentinels),
    ...section("Notes", noted),
    ...section(
      "The state of the code",
      list(
        report.state ? stateRows(report.state) : [],
        ([label, count, total]) => `${label}: ${count} of ${total}`,
      ),
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function table({ sites, mode = "write" }: Report): string[] {
  if (sites.length === 0) return [];
  const rows = transformNames.flatMap((name) => {
    const own = sites.filter((site) => site.transform === name);
    const count = (status: ReportedSite["status"]): number =>
      own.filter((site) => site.status === status).length;
    return own.length > 0
      ? `| \`${name}\` | ${count("converted")} | ${count("unconverted")} | ${count("ignored")} |`
      : [];
  });
  const header = `| Transform | ${mode === "write" ? "Converted" : "Convertible"} | Left | Ignored |`;
  return [[header, "| --- | ---: | ---: | ---: |", ...rows].join("\n")];
}

/** A code span, inside which nothing is markup. Its fence is longer than any run of backticks in it. */
function code(text: string): string {
  const content = printable(text) || " ";
  const fence = "`".repeat(Math.max(0, ...(content.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const pad = fence.length > 1 ? " " : "";
  return fence + pad + content + pad + fence;
}

// GitHub makes mentions, issue references and links of these even when they are escaped.
const autolinked = /@|#\d|:\/\/|www\./i;

/** A sentence that may quote the user's code. Its own code spans stay, and nothing else in it is markup. */
function prose(text: string): string {
  // Each piece is set off by a space or by other text, so that no two fences ever touch.
  return text
    .trim()
    .replace(/`([^`]+)`|[^\s`]+|[\s`]/g, (piece: string, span: string | undefined) => {
      if (span !== undefined || autolinked.test(piece)) return `\0${code(span ?? piece)}\0`;
      return piece === "`" ? "&#96;" : printable(piece).replace(/[\\*_[\]<>&|~#$]/g, "\\$&");
    })
    .replaceAll("\0\0", " ")
    .replaceAll("\0", "")
    .replace(/^(\d*)([-+.)=])/, "$1\\$2");
}
