import { isVetReport, type Report, type ReportedFinding, type ReportedSite } from "./report.js";

/** With a baseline, `--check` fails on any new site. Without one, on any change. `vet` goes by its findings. */
export function failsCheck(report: Report): boolean {
  const { mode, summary, findings = [] } = report;
  if (isVetReport(report)) return findings.some((finding) => findingFailsCheck(finding, report));
  return mode === "check" && (summary.new ?? summary.changedFiles) > 0;
}

export function findingFailsCheck({ fixed, baseline }: ReportedFinding, report: Report): boolean {
  return isVetReport(report) && report.mode !== "update-baseline" && !fixed && baseline !== "known";
}

export function siteFailsCheck(site: ReportedSite, report: Pick<Report, "mode">): boolean {
  return report.mode === "check" && (site.baseline ? site.baseline === "new" : site.status === "converted");
}

export function exitCode(report: Report): 0 | 1 | 2 {
  if (report.failures.length > 0) return 2;
  return failsCheck(report) ? 1 : 0;
}
