import { type Reason, reasons } from "../../edits/reasons.js";
import type { TransformName } from "../../edits/site.js";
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

export const conversions: Record<TransformName, Omit<Reason, "advice">> = {
  is: {
    summary: "A check of an error's message can use `is`",
    why: "`is` finds a sentinel anywhere in the error's tree.",
  },
  as: {
    summary: "A check of an error's cause can use `as`",
    why: "`as` finds an error of a class anywhere in the error's tree.",
  },
  errorf: {
    summary: "A new error can wrap the one that it reports",
    why: "Wrapping keeps the original error, with its class, code and stack.",
  },
  join: {
    summary: "A list of errors can be kept with `join`",
    why: "Joining keeps each error, and not only its message.",
  },
  cause: {
    summary: "A rethrow can keep the error that it caught",
    why: "Without a cause, the original error is lost, with its class, code and stack.",
  },
};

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
  const command = site.transform === "cause" ? "errmod migrate --all" : "errmod migrate";
  const rule = { ...conversions[site.transform], advice: `Run \`${command}\` to convert it.` };
  const note = site.advice ? ` ${site.advice}` : "";
  return (report.mode ?? "write") === "write"
    ? { site, ruleId, rule, level: "note", message: `Converted by the ${site.transform} transform.${note}` }
    : { site, ruleId, rule, level, message: `${rule.summary}. ${rule.advice}${note}` };
}
