import picocolors from "picocolors";
import { reasons } from "../../edits/reasons.js";
import { editedFiles, relocated } from "../edited-files.js";
import { printable } from "../printable.js";
import { isVetReport, type Report, type ReportedSite } from "../report.js";
import { failsCheck } from "../verdict.js";
import { classChange, counted, droppedLine, fixCaption, place, purpose, totals } from "../wording.js";
import { broken, type Colors, gistOf, tallyLine } from "./gist.js";
import type { ReportOptions } from "./options.js";
import { ownAdvice, type Sections, sectionsOf } from "./sections.js";

/** The report for a terminal. If all of it would not fit the screen, its gist. */
export function formatText(written: Report, options: ReportOptions = {}): string {
  const { changes = [], cwd = ".", screen, width } = options;
  const report = written.mode === "write" ? relocated(written, editedFiles(changes, cwd)) : written;
  const colors = picocolors.createColors(options.color ?? false);
  const sections = sectionsOf(report);
  const steps = nextSteps(report, sections);
  // A gate that has nothing to list needs no introduction.
  const isQuiet = !isVetReport(report) && sections.edits.length + sections.left.length === 0;
  const ending = (shown: string[]): string[] => [
    colors.bold(totals(report)),
    ...droppedLine(report),
    ...(isQuiet ? [] : [purpose(options.widens)]),
    ...shown,
  ];
  const textOf = (shown: Sections): string =>
    joined([...listing(report, shown, colors, options), ending(steps)]);
  // Each finding is a bug, so none is left out.
  if (isVetReport(report) || !screen) return broken(textOf(sections), width);
  const rowsOf = (text: string): number => broken(text, screen.columns).split("\n").length - 1;
  const fits = (text: string): boolean =>
    text.length < screen.rows * screen.columns * 4 && rowsOf(text) <= screen.rows;
  // To list the sentinels is to search for their producers, so the rest is tried first.
  if (fits(textOf({ ...sections, textSentinels: [] })) && fits(textOf(sections)))
    return broken(textOf(sections), width);

  const brief = ending(steps.slice(0, 2));
  const rows = screen.rows - rowsOf(joined([brief])) - 1;
  return broken(joined([gistOf(report, sections, colors, { ...screen, rows }), brief]), width);
}

function joined(blocks: string[][]): string {
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

function listing(
  report: Report,
  sections: Sections,
  colors: Colors,
  { failuresShown, screen }: ReportOptions,
): string[][] {
  const { bold, cyan, dim, green, red, yellow } = colors;
  const blocks: string[][] = [];
  const siteLine = (site: ReportedSite): string =>
    `  ${cyan(printable(place(site)))}  ${dim(printable(site.text))}`;
  const detail = (text: string | undefined): string[] => (text ? [`    ${printable(text)}`] : []);

  for (const { title, findings } of sections.bugs) {
    const lines = findings.flatMap((finding) => [
      `  ${cyan(printable(place(finding)))}  ${yellow(finding.rule)}`,
      ...detail(finding.message),
      ...finding.related.map(
        (each) => `      ${cyan(printable(place(each)))}  ${dim(printable(each.message))}`,
      ),
      ...detail(finding.advice),
    ]);
    blocks.push([bold(title), ...lines, ...(findings[0]!.fixed ? [`  ${fixCaption}`] : [])]);
  }
  if (sections.edits.length > 0) {
    const sites = screen ? sections.convertible : sections.edits.flatMap((each) => each.sites);
    blocks.push([tallyLine(report, sections, colors), ...sites.map(siteLine)]);
  }
  for (const { id, sites } of sections.left) {
    blocks.push([
      `${bold(yellow(id))}: ${reasons[id].summary} (${counted(sites.length, "site")} left)`,
      ...sites.flatMap((site) => [siteLine(site), ...detail(ownAdvice(site))]),
      `  ${bold("To finish:")} ${reasons[id].advice}`,
    ]);
  }
  for (const { note, sites } of sections.reviews) {
    blocks.push([`${bold(green("Review"))}: ${printable(note)}`, ...sites.map(siteLine)]);
  }
  if (sections.classes.length > 0) {
    const lines = sections.classes.map(
      (each) => `  ${cyan(printable(place(each)))}  ${printable(classChange(each))}`,
    );
    blocks.push([bold("Changed to keep a cause"), ...lines]);
  }
  if (sections.textSentinels.length > 0) {
    blocks.push([
      `${bold("Sentinels that still match by text")} (rewording such a message breaks its check)`,
      ...sections.textSentinels.flatMap(({ name, message, pattern, file, why }) => [
        `  ${printable(`${name}  ${pattern ?? JSON.stringify(message)}`)}  ${cyan(printable(file))}`,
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
  return blocks;
}

function nextSteps(report: Report, { bugs, convertible, left }: Sections): string[] {
  const { mode, summary } = report;
  const steps: string[] = [];
  if (summary.changedFiles > 0) {
    if (mode === "write") steps.push("review the diff, then run your build and tests.");
    if (mode === "dry-run") steps.push("run again without --dry-run to write these changes.");
  }
  if (convertible.length > 0) steps.push("run again without --check to convert what errmod can.");
  if (isVetReport(report) && bugs[0])
    steps.push(`\`errmod explain ${bugs[0].findings[0]!.rule}\` says more about that rule.`);
  if (left[0]) steps.push(`\`errmod explain ${left[0].id}\` says why such a site is left.`);
  if (failsCheck(report))
    steps.push("to keep a site as it is, put `// errmod-ignore: why` on the line before it.");
  if (mode === "update-baseline" && report.failures.length === 0) {
    const [own, other] = isVetReport(report) ? ["vet", "migrate"] : ["migrate --check", "vet"];
    steps.push(
      `commit the baseline. With it, \`${own}\` fails only on what is new. \`${other}\` needs its own --update-baseline.`,
    );
  }
  return steps.map((step) => `Next: ${step}`);
}
