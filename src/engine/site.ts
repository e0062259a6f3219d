import type { Span } from "../analysis/edits.js";
import type { Finding } from "../analysis/finding.js";
import type { TransformName } from "../report/report.js";

/** A finding as a plain record, which outlives the syntax tree. */
export interface Site extends Span, Omit<Finding, "node"> {
  path: string;
  transform: TransformName;
  line: number;
  column: number;
  text: string;
  fingerprint: string;
  /** The user's reason for leaving it. */
  ignored?: string;
}

export function isConverted({ reason, ignored }: Site): boolean {
  return reason === undefined && ignored === undefined;
}
