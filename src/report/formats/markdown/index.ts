import { reasons } from "../../../edits/reasons.js";
import type { Report, ReportedFinding, ReportedSite } from "../../report.js";
import {
  classChange,
  counted,
  droppedLine,
  fixCaption,
  place,
  purpose,
  sentinelMeaning,
  totals,
} from "../../wording.js";
import type { ReportOptions } from "../options.js";
import { ownAdvice, sectionsOf, tallyRows } from "../sections.js";
import { examples, newFiles, opening, reproduction } from "./argument.js";
import { code, list, prose, section } from "./text.js";

// GitHub refuses a pull request's description of more than 65,536 characters.
const maxLength = 60_000;

/** For a pull request's description. Lists are cut short, and say so, if the whole would be too long for one. */
export function formatMarkdown(report: Report, options: ReportOptions = {}): string {
  for (let limit = 1024; ; limit /= 2) {
    const text = render(report, options, limit);
    if (text.length <= maxLength || limit === 1) return text;
  }
}

function render(report: Report, options: ReportOptions, limit: number): string {
  const sections = sectionsOf(report);
  const { bugs, edits, convertible, left, reviews, classes, notes } = sections;
  const listed = <T>(items: readonly T[], line: (item: T) => string): string => list(items, line, limit);
  const nested = <T>(message: string, items: readonly T[], line: (item: T) => string): string =>
    `${prose(message)}\n${list(items, line, limit, "  ")}`.trimEnd();
  const findingLine = (finding: ReportedFinding): string =>
    `${code(place(finding))} ${nested(`${finding.message} ${finding.advice ?? ""}`, finding.related, (each) => `${code(place(each))} ${prose(each.message)}`)}`;

  const findings = bugs.flatMap(({ title, findings }) =>
    section(title, listed(findings, findingLine), findings[0]!.fixed && fixCaption),
  );
  const failures = section(
    "Failures",
    listed(report.failures, ({ file, message }) => `${code(file)}: ${prose(message)}`),
  );
  const noteList = (some: typeof notes): string =>
    listed(some, ({ message, places }) => nested(message, places, (note) => code(place(note))));
  const leftGroups = left.flatMap(({ id, sites }) => [
    `#### ${code(id)} (${counted(sites.length, "site")})`,
    prose(`${reasons[id].summary}. ${reasons[id].advice}`),
    listed(sites, (site) => `${siteLine(site)} ${prose(ownAdvice(site))}`.trimEnd()),
  ]);
  const folded = (summary: string, blocks: string[]): string[] => [
    `<details>\n<summary>${summary}</summary>`,
    ...blocks,
    "</details>",
  ];

  const rows = tallyRows(report, sections).map((row) => `| ${row.join(" | ")} |`);
  const tally = [
    [totals(report), ...droppedLine(report)].join(" "),
    ...(rows.length > 0 ? [["| | Sites |", "| --- | ---: |", ...rows].join("\n")] : []),
  ];

  const isChange = edits.length > 0 && (report.mode === "write" || report.mode === "dry-run");
  const blocks = isChange
    ? [
        ...opening(options),
        ...tally,
        ...findings,
        ...failures,
        ...examples(sections, options),
        ...section(
          "Read these closely",
          [
            listed(reviews, ({ note, sites }) => nested(note, sites, siteLine)),
            listed(classes, (each) => `${code(place(each))} ${prose(`${classChange(each)}.`)}`),
            noteList(notes.filter(({ id }) => id !== "new-runtime")),
          ]
            .filter(Boolean)
            .join("\n"),
        ),
        ...newFiles(report, limit),
        ...(report.sentinels.length > 0
          ? folded("What the sentinels match", [
              listed(report.sentinels, (each) => sentinelMeaning(each, code)),
            ])
          : []),
        ...section(
          "What is left",
          ...(left.length > 0
            ? folded("The places that errmod could not change safely, and why", leftGroups)
            : []),
        ),
        ...reproduction(options),
      ]
    : [
        "## errmod",
        purpose(options.widens),
        ...tally,
        ...findings,
        ...failures,
        ...section("Sites that errmod can convert", listed(convertible, siteLine)),
        ...section("Sites left", ...leftGroups),
        ...section("Notes", noteList(notes)),
      ];
  return `${blocks.join("\n\n")}\n`;
}

function siteLine(site: ReportedSite): string {
  return `${code(place(site))} ${code(site.text)}`;
}
