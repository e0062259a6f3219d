// The lines that a run changes in each file, by which a place before the run is found after it.
import { closest } from "fastest-levenshtein";
import { bisect } from "../collections/bisect.js";
import { type Difference, findDifferences } from "../collections/line-diff.js";
import { memo } from "../collections/memo.js";
import { relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import type { Report, ReportedFinding, ReportedSite } from "./report.js";

export interface EditedFile {
  before: string[];
  after: string[];
  differences: Difference[];
}

/** By the report's name for each. */
export function editedFiles(
  changes: readonly FileChange[],
  cwd: string,
): (file: string) => EditedFile | undefined {
  const byName = new Map(changes.map((change) => [relativePath(cwd, change.path), change]));
  return memo((file) => {
    const change = byName.get(file);
    if (!change?.before) return undefined;
    const [before, after] = [change.before.text.split(/\r?\n/), change.after.split(/\r?\n/)];
    return { before, after, differences: findDifferences(before, after) };
  });
}

/** The edit that undoes one. */
export function reversed(file: EditedFile | undefined): EditedFile | undefined {
  return (
    file && { before: file.after, after: file.before, differences: findDifferences(file.after, file.before) }
  );
}

/** The index in `after` of the line that has this index in `before`, or of the likest line that took its place. */
export function lineAfter({ before, after, differences }: EditedFile, index: number): number {
  const last = differences[bisect(differences, ({ oldStart }) => oldStart > index) - 1];
  if (!last) return index;
  const { oldStart, oldEnd, newStart, newEnd } = last;
  if (index >= oldEnd) return index - oldEnd + newEnd;
  if (oldEnd - oldStart === newEnd - newStart) return index - oldStart + newStart;
  const from = Math.max(newStart, Math.min(index - oldStart + newStart, newEnd) - 30);
  const candidates = after.slice(from, Math.min(newEnd, from + 60));
  return from + Math.max(0, candidates.indexOf(closest(before[index]!, candidates)));
}

/** A report whose places refer to the files as they are after its changes. */
export function relocated(report: Report, edited: (file: string) => EditedFile | undefined): Report {
  const moved = <T extends { file?: string; line?: number }>(place: T): T => {
    const file = place.file === undefined ? undefined : edited(place.file);
    return file && place.line ? { ...place, line: lineAfter(file, place.line - 1) + 1 } : place;
  };
  const movedText = (text: string): string =>
    text.replace(
      /(\S+):(\d+)/g,
      (_, file: string, at: string) => `${file}:${moved({ file, line: Number(at) }).line}`,
    );
  const movedFinding = (finding: ReportedFinding): ReportedFinding => ({
    ...moved(finding),
    message: movedText(finding.message),
    advice: finding.advice && movedText(finding.advice),
    related: finding.related.map(moved),
  });
  const movedSite = (site: ReportedSite): ReportedSite => {
    const { line } = moved(site);
    const advice = site.advice && movedText(site.advice);
    const file = edited(site.file);
    const [was, now] = [file?.before[site.line - 1], file?.after[line - 1]];
    if (was === now || was === undefined || now === undefined) return { ...site, line, advice };
    const kept = site.status === "converted" ? -1 : now.indexOf(was.slice(site.column - 1, site.column + 11));
    return kept >= 0
      ? { ...site, line, advice, column: kept + 1 }
      : { ...site, line, advice, column: now.search(/\S|$/) + 1, text: now.trim().slice(0, 120) };
  };
  return {
    ...report,
    findings: report.findings?.map(movedFinding),
    sites: report.sites.map(movedSite),
    classes: report.classes.map(moved),
    notes: report.notes.map(moved),
  };
}
