import type { Report, ReportedSite } from "./report.js";

/** With a baseline, `--check` fails on any new site. Without one, on any change. `vet` goes by its findings. */
export function failsCheck({ mode, summary }: Report): boolean {
  return mode === "check" && (summary.new ?? summary.findings ?? summary.changedFiles) > 0;
}

export function siteFailsCheck(site: ReportedSite, report: Report): boolean {
  return report.mode === "check" && (site.baseline ? site.baseline === "new" : site.status === "converted");
}

export function exitCode(report: Report): 0 | 1 | 2 {
  if (report.failures.length > 0) return 2;
  return failsCheck(report) ? 1 : 0;
}
