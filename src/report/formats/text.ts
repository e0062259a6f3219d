import picocolors from "picocolors";
import { reasons } from "../../edits/reasons.js";
import { printable } from "../printable.js";
import type { Report, ReportedSite } from "../report.js";
import { failsCheck } from "../verdict.js";
import { classChange, counted, droppedLine, place, totals } from "../wording.js";
import type { ReportOptions } from "./options.js";
import { type Sections, ownAdvice, sectionsOf } from "./sections.js";

// A note that holds for most of a package would bury the sites that are left.
const sitesPerNote = 10;

export function formatText(report: Report, { color = false, failuresShown }: ReportOptions = {}): string {
  const { bold, cyan, dim, green, red, yellow } = picocolors.createColors(color);
  const sections = sectionsOf(report);
  const blocks: string[][] = [];
  const siteLine = (site: ReportedSite): string =>
    `  ${cyan(printable(place(site)))}  ${dim(printable(site.text))}`;
  const detail = (text: string | undefined): string[] => (text ? [`    ${printable(text)}`] : []);

  if (sections.convertible.length > 0) {
    const heading = bold(`errmod can convert ${counted(sections.convertible.length, "site")}`);
    blocks.push([heading, ...sections.convertible.map(siteLine)]);
  }
  for (const { id, sites } of sections.left) {
    blocks.push([
      `${bold(yellow(id))}: ${reasons[id].summary} (${counted(sites.length, "site")} left)`,
      ...sites.flatMap((site) => [siteLine(site), ...detail(ownAdvice(site))]),
      `  ${bold("To finish:")} ${reasons[id].advice}`,
    ]);
  }
  for (const { note, sites } of sections.reviews) {
    const lines = sites.slice(0, sitesPerNote).map(siteLine);
    if (sites.length > sitesPerNote)
      lines.push(`  and ${sites.length - sitesPerNote} more, which --format json lists`);
    blocks.push([`${bold(green("Review"))}: ${printable(note)}`, ...lines]);
  }
  if (sections.classes.length > 0) {
    const lines = sections.classes.map(
      (each) => `  ${cyan(printable(place(each)))}  ${printable(classChange(each))}`,
    );
    blocks.push([bold("Classes changed"), ...lines]);
  }
  if (sections.textSentinels.length > 0) {
    blocks.push([
      `${bold("Sentinels that still match by text")} (rewording such a message breaks its check)`,
      ...sections.textSentinels.flatMap(({ name, message, file, why }) => [
        `  ${printable(`${name}  ${JSON.stringify(message)}`)}  ${cyan(printable(file))}`,
        ...detail(why),
      ]),
    ]);
  }
  for (const { message, places } of sections.notes) {
    blocks.push([
      `${bold("Note")}: ${printable(message)}`,
      ...places.map((note) => `  ${cyan(printable(place(note)))}`),
    ]);
  }
  if (report.failures.length > 0 && !failuresShown) {
    const lines = report.failures.map(({ file, message }) => `  ${printable(`${file}: ${message}`)}`);
    blocks.push([bold(red("Failures")), ...lines]);
  }
  blocks.push([bold(totals(report)), ...nextSteps(report, sections), ...droppedLine(report)]);
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

function nextSteps(report: Report, { convertible, left }: Sections): string[] {
  const { mode = "write", summary } = report;
  const steps: string[] = [];
  if (summary.changedFiles > 0) {
    if (mode === "write") steps.push("review the diff, then run your build and tests.");
    if (mode === "dry-run") steps.push("run again without --dry-run to write these changes.");
  }
  if (convertible.length > 0) steps.push("run again without --check to convert what errmod can.");
  if (left[0]) steps.push(`\`errmod explain ${left[0].id}\` says why such a site is left.`);
  if (failsCheck(report))
    steps.push("to keep a site as it is, put `// errmod-ignore: why` on the line before it.");
  if (mode === "update-baseline" && report.failures.length === 0) {
    steps.push("commit the baseline. --check then fails only on new sites.");
  }
  return steps.map((step) => `Next: ${step}`);
}
