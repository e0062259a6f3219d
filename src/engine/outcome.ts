import { reasons } from "../report/reasons.js";
import type { Mode, Report, ReportedSite } from "../report/report.js";
import type { Discovery } from "./files/discover.js";
import { relativePath } from "./files/paths.js";
import type { WriteResult } from "./files/write.js";
import type { Plan } from "./plan-types.js";

export interface Outcome {
  cwd: string;
  mode: Mode;
  discovery: Pick<Discovery, "files" | "failures" | "notes">;
  plan: Plan;
  result: WriteResult;
}

/** The report of what came of a plan. It claims no conversion, sentinel or producer that was not written. */
export function reportOutcome({ cwd, mode, discovery, plan, result }: Outcome): Report {
  const name = ({ path }: { path: string }): string => relativePath(cwd, path);
  const unwritten = new Set([...result.failures, ...result.skipped].map(name));
  const sites = plan.sites.map((site): ReportedSite => {
    if (site.status !== "converted" || !unwritten.has(site.file)) return site;
    return { ...site, status: "unconverted", reason: "not-written", advice: reasons["not-written"].advice };
  });
  const count = (status: ReportedSite["status"]): number =>
    sites.filter((site) => site.status === status).length;
  const isWritten = ({ file }: { file: string }): boolean => !unwritten.has(file);
  const writeFailures = result.failures.map((failure) => ({ file: name(failure), message: failure.message }));

  return {
    version: 1,
    mode,
    summary: {
      files: discovery.files.length,
      changedFiles: result.written.length,
      converted: count("converted"),
      unconverted: count("unconverted"),
      ignored: count("ignored"),
    },
    changes: result.written.map((change) => ({ file: name(change), created: !change.before })),
    sites,
    sentinels: plan.sentinels
      .filter(isWritten)
      .map((sentinel) => ({ ...sentinel, producers: sentinel.producers.filter(isWritten) })),
    failures: [...discovery.failures, ...plan.failures, ...writeFailures],
    notes: [...discovery.notes, ...plan.notes],
  };
}
