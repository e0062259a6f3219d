// What a migration does to the bugs that `vet` finds. Only `vet` can say, so it is asked again.
import { resolve } from "node:path";
import { groupBy } from "../collections/grouping.js";
import { memoryHost } from "../host/memory.js";
import type { FileChange } from "../host/write.js";
import { planWithComponents } from "../plan/components.js";
import { openWorkspace } from "../project/open-workspace.js";
import { editedFiles, relocated, reversed } from "../report/edited-files.js";
import { reportOutcome } from "../report/outcome.js";
import type { ReportedFinding } from "../report/report.js";
import type { Settings } from "../settings/settings.js";

/** Marks the bugs that the changes fix, and gives each of the others the step that then remains. */
export function afterChanges(
  bugs: readonly ReportedFinding[],
  changes: readonly FileChange[],
  vetting: Settings,
): ReportedFinding[] {
  const { cwd } = vetting;
  const edited = editedFiles(changes, cwd);
  const touched = bugs.filter((bug) => [bug, ...bug.related].some(({ file }) => edited(file)));
  if (touched.length === 0) return [...bugs];

  const texts = changes.map(({ path, after }): [string, string] => [path, after]);
  const settings = { ...vetting, host: memoryHost(texts, vetting.host), onProgress: undefined };
  const files = [...new Set(touched.map(({ file }) => resolve(cwd, file)))];
  const plan = planWithComponents(files, settings, openWorkspace(settings));
  const discovery = { files, failures: [], notes: [] };
  const result = { written: [], skipped: [], failures: [] };
  const report = reportOutcome({ cwd, mode: "check", discovery, plan, result });
  // The review names the lines as they are before the change.
  const { findings = [], failures } = relocated(report, (file) => reversed(edited(file)));
  const keyOf = ({ rule, file }: ReportedFinding): string => `${rule} ${file}`;
  const [before, after] = [groupBy(bugs, keyOf), groupBy(findings, keyOf)];
  return bugs.map((bug) => {
    if (!touched.includes(bug) || failures.length > 0) return bug;
    const [own, later = []] = [before.get(keyOf(bug))!, after.get(keyOf(bug))];
    const still =
      later.length === own.length
        ? later[own.indexOf(bug)]
        : later.find(({ line }) => bug.line <= line && line <= bug.endLine);
    if (!still) return { ...bug, fixed: true, advice: undefined };
    return still.advice === bug.advice
      ? bug
      : { ...bug, advice: `Once this change is made: ${still.advice}` };
  });
}
