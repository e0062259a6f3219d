import { ruleNamed, vetRuleNamed } from "../../../transforms/rules.js";
import { type Reason, reasons } from "../../edits/reasons.js";
import { editKinds } from "../edit-kinds.js";
import type { Report, ReportedFinding, ReportedSite } from "../report.js";
import { findingFailsCheck, siteFailsCheck } from "../verdict.js";
import { withProof } from "../wording.js";

/** A site as a linter would put it, for the formats that annotate code. */
export interface Alert {
  site: ReportedSite | ReportedFinding;
  /** A reason's id, `convert-` and a transform's name, or the name of one of `vet`'s rules. */
  ruleId: string;
  rule: Reason;
  /** "error" for exactly the sites that fail a check. */
  level: "error" | "warning" | "note";
  message: string;
}

export function alertOfFinding(finding: ReportedFinding, report: Report): Alert {
  const isDone = finding.fixed && report.mode === "write";
  const fails = findingFailsCheck(finding, report);
  const advice = finding.advice ?? (isDone ? "This run has fixed it." : "`errmod vet --fix` fixes it.");
  return {
    site: finding,
    ruleId: finding.rule,
    rule: vetRuleNamed(finding.rule),
    level: fails ? "error" : isDone ? "note" : "warning",
    message: `${withProof(finding)} ${advice}`,
  };
}

export function alertOf(site: ReportedSite, report: Report): Alert {
  const level = siteFailsCheck(site, report) ? "error" : "warning";
  if (site.reason) {
    const rule: Reason = reasons[site.reason];
    return {
      site,
      ruleId: site.reason,
      rule,
      level,
      message: `${rule.summary}. ${site.advice ?? rule.advice}`,
    };
  }
  const ruleId = `convert-${site.transform}`;
  const command = ruleNamed(site.transform).isDefault ? "errmod migrate" : "errmod migrate --all";
  const rule = { ...ruleNamed(site.transform), advice: `Run \`${command}\` to convert it.` };
  const note = site.advice ? ` ${site.advice}` : "";
  return report.mode === "write"
    ? { site, ruleId, rule, level: "note", message: `${editKinds[site.edit!].title}.${note}` }
    : { site, ruleId, rule, level, message: `${rule.summary}. ${rule.advice}${note}` };
}
