import { posix } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { printableJson } from "../printable.js";
import type { Report } from "../report.js";
import { type Alert, alertOf, alertOfFinding } from "./alerts.js";
import type { ReportOptions } from "./options.js";

/** A SARIF 2.1.0 log. Ignored sites are left out, since GitHub shows a suppressed result like any other. */
export function formatSarif(report: Report, { folder = "." }: ReportOptions = {}): string {
  const alerts = [
    ...(report.findings ?? []).map((finding) => alertOfFinding(finding, report)),
    ...report.sites.filter((site) => site.status !== "ignored").map((site) => alertOf(site, report)),
  ];
  const rules = new Map(alerts.map(({ ruleId, rule }) => [ruleId, rule]));
  const ruleIds = [...rules.keys()];
  const occurrences = new Map<string, number>();

  function result({ site, ruleId, level, message }: Alert): object {
    // Identical sites share a fingerprint, but each is an alert of its own.
    const key = `${site.file}\0${site.fingerprint}\0${"rule" in site}`;
    occurrences.set(key, (occurrences.get(key) ?? 0) + 1);
    return {
      ruleId,
      ruleIndex: ruleIds.indexOf(ruleId),
      level,
      message: plainMessage(message),
      locations: locations(site, folder),
      relatedLocations:
        "related" in site
          ? site.related.map((each, id) => ({
              id,
              ...locations(each, folder)![0],
              message: plainMessage(each.message),
            }))
          : undefined,
      partialFingerprints: { "errmod/v1": `${site.fingerprint}:${occurrences.get(key)}` },
      baselineState: site.baseline && (site.baseline === "new" ? "new" : "unchanged"),
    };
  }

  const notifications = [
    ...report.failures.map((failure) => ({ ...failure, level: "error" })),
    ...report.notes.map((note) => ({ ...note, level: "note" })),
  ].map((item) => ({
    level: item.level,
    message: plainMessage(item.message),
    locations: locations(item, folder),
  }));

  const driver = {
    name: "errmod",
    version: manifest.version,
    rules: [...rules].map(([id, { summary, why, advice }]) => ({
      id,
      shortDescription: { text: summary },
      fullDescription: { text: why },
      help: { text: advice },
    })),
  };
  const invocation = {
    executionSuccessful: report.failures.length === 0,
    toolExecutionNotifications: notifications,
  };
  return printableJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver },
        columnKind: "utf16CodeUnits",
        invocations: [invocation],
        results: alerts.map(result),
      },
    ],
  });
}

/** Even in plain text, SARIF reads `[text](target)` as a link and `{0}` as a placeholder. */
function plainMessage(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

function locations(
  at: { file?: string; line?: number; column?: number; endLine?: number; endColumn?: number },
  folder: string,
): object[] | undefined {
  if (at.file === undefined) return undefined;
  const uri = posix.join(folder, at.file).split("/").map(encodeURIComponent).join("/");
  const region =
    at.line === undefined
      ? undefined
      : { startLine: at.line, startColumn: at.column, endLine: at.endLine, endColumn: at.endColumn };
  return [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } }];
}
