import { groupBy } from "../../collections/grouping.js";
import { type ReasonId, reasons } from "../../edits/reasons.js";
import type { Note } from "../../edits/site.js";
import { editKinds } from "../edit-kinds.js";
import {
  type EditKind,
  isVetReport,
  type Report,
  type ReportedClass,
  type ReportedFinding,
  type ReportedSentinel,
  type ReportedSite,
} from "../report.js";

/** What the formats for people say, so that they differ only in how they say it. */
export interface Sections {
  /** The findings under their headings: those that the run fixes, and then the others. */
  bugs: { title: string; findings: ReportedFinding[] }[];
  /** The tally: the converted sites by the form of their edit, the largest group first. */
  edits: { kind: EditKind; form: string; sites: ReportedSite[] }[];
  /** The sites that fail a check and that errmod can convert. */
  convertible: ReportedSite[];
  /** The largest group first. */
  left: { id: ReasonId; sites: ReportedSite[] }[];
  /** Converted sites that a reviewer should read, by their note. */
  reviews: { note: string; sites: ReportedSite[] }[];
  classes: ReportedClass[];
  textSentinels: ReportedSentinel[];
  /** Notes by their message. */
  notes: { id: string; message: string; places: Note[] }[];
}

/** A check against a baseline is about the new sites alone, and recording one is about none. */
export function listedSites({ mode, sites }: Report): ReportedSite[] {
  const hidesKnown = mode === "check" || mode === "update-baseline";
  return sites.filter((site) => site.status !== "ignored" && !(hidesKnown && site.baseline === "known"));
}

export function listedFindings({ mode, findings = [] }: Report): ReportedFinding[] {
  return findings.filter(
    ({ baseline }) => baseline !== "known" || (mode !== "check" && mode !== "update-baseline"),
  );
}

function bugsOf(report: Report): Sections["bugs"] {
  const findings = listedFindings(report);
  const groups = [
    {
      title: report.mode === "write" ? "Bugs fixed" : "Bugs that this would fix",
      findings: findings.filter(({ fixed }) => fixed),
    },
    {
      title: isVetReport(report) ? "Bugs" : "Bugs that `errmod vet` finds",
      findings: findings.filter(({ fixed }) => !fixed),
    },
  ];
  return groups.filter((group) => group.findings.length > 0);
}

export function sectionsOf(report: Report): Sections {
  const sites = listedSites(report);
  const converted = sites.filter((site) => site.status === "converted");
  const left = groupBy(
    sites.filter((site) => site.status === "unconverted"),
    (site) => site.reason!,
  );
  const reviews = groupBy(
    converted.filter((site) => site.advice),
    (site) => site.advice!,
  );
  const bySize = (a: { sites: unknown[] }, b: typeof a): number => b.sites.length - a.sites.length;
  const isGate = report.mode === "check" || report.mode === "update-baseline";
  return {
    bugs: bugsOf(report),
    edits: [...groupBy(converted, ({ edit }) => edit!)]
      .map(([kind, sites]) => ({ kind, form: editKinds[kind].form, sites }))
      .sort(bySize),
    convertible: report.mode === "check" ? converted : [],
    left: [...left].map(([id, sites]) => ({ id, sites })).sort(bySize),
    reviews: isGate ? [] : [...reviews].map(([note, sites]) => ({ note, sites })),
    classes: isGate ? [] : report.classes,
    textSentinels: isGate ? [] : report.sentinels.filter((sentinel) => sentinel.matchesText),
    notes: [...groupBy(report.notes, (note) => note.message)].map(([message, notes]) => ({
      id: notes[0]!.id,
      message,
      places: notes.filter((note) => note.file !== undefined),
    })),
  };
}

/** The tally as a table, in which each site is in one row. */
export function tallyRows({ summary }: Report, { edits, left }: Sections): [label: string, count: number][] {
  const rows: ReturnType<typeof tallyRows> = [
    ...edits.map(({ kind, form, sites }): [string, number] => [
      `\`${form}\`: ${editKinds[kind].title}`,
      sites.length,
    ]),
    ["Left, each with its reason", left.flatMap(({ sites }) => sites).length],
    ["Ignored by a comment", summary.findings === undefined ? summary.ignored : 0],
  ];
  return rows.filter(([, count]) => count > 0);
}

/** What an unconverted site's advice says beyond the catalogue's. */
export function ownAdvice({ advice = "", reason }: ReportedSite): string {
  const shared = reason ? reasons[reason].advice : "";
  return advice.replace(shared, "").replace("  ", " ").trim();
}
