import { ruleNamed } from "../../../transforms/rules.js";
import { type Reason, reasons } from "../../edits/reasons.js";
import type { Report, ReportedSite } from "../report.js";
import { siteFailsCheck } from "../verdict.js";

/** A site as a linter would put it, for the formats that annotate code. */
export interface Alert {
  site: ReportedSite;
  /** A reason's id, or `convert-` and a transform's name. */
  ruleId: string;
  rule: Reason;
  /** "error" for exactly the sites that fail a check. */
  level: "error" | "warning" | "note";
  message: string;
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
  return (report.mode ?? "write") === "write"
    ? { site, ruleId, rule, level: "note", message: `Converted by the ${site.transform} transform.${note}` }
    : { site, ruleId, rule, level, message: `${rule.summary}. ${rule.advice}${note}` };
}
