// What `vet` says of some files before a migration and after it, for the reports that argue for the change.
import { memoryHost } from "../host/memory.js";
import { rehearseChanges, type FileChange } from "../host/write.js";
import { planWithComponents } from "../plan/components.js";
import type { Discovery } from "../project/discover.js";
import { openWorkspace } from "../project/open-workspace.js";
import type { Workspace } from "../project/workspace.js";
import { reportOutcome } from "../report/outcome.js";
import type { Report, ReportedFinding, VetReport } from "../report/report.js";
import { forVetting, type Settings } from "../settings/settings.js";

export interface Vetting {
  before: VetReport;
  after: VetReport;
}

/** Call it before the changes are written. */
export function vetAround(
  changes: readonly FileChange[],
  discovery: Discovery,
  given: Settings,
  workspace: Workspace,
): Vetting {
  const vet = (settings: Settings, seen: Workspace): VetReport => {
    const plan = planWithComponents(discovery.files, settings, seen);
    return reportOutcome({ ...settings, discovery, plan, result: rehearseChanges([]) }) as VetReport;
  };
  const settings = { ...forVetting(given), decide: undefined };
  const before = vet(settings, workspace);
  if (changes.length === 0) return { before, after: before };
  const host = memoryHost(
    changes.map(({ path, after }) => [path, after]),
    workspace.host,
  );
  const created = changes.filter((change) => !change.before).map(({ path }) => path);
  return { before, after: vet({ ...settings, host }, openWorkspace({ ...settings, host }, created)) };
}

/** A migration's report with the state of the code, and with the findings of `vet` that outlast it. */
export function withVetting(report: Report, { before, after }: Vetting): Report {
  const keyOf = ({ file, rule, fingerprint }: ReportedFinding): string => `${rule} ${fingerprint} ${file}`;
  const remaining = new Map(after.findings.map((finding) => [keyOf(finding), finding.advice]));
  const findings = before.findings
    .filter((finding) => remaining.has(keyOf(finding)))
    .map((finding) => ({ ...finding, advice: remaining.get(keyOf(finding)), fixed: false }));
  return {
    ...report,
    findings: findings.length > 0 ? findings : undefined,
    progress: { before: before.state, after: after.state },
  };
}
