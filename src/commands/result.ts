import type { FileChange } from "../host/write.js";
import type { Report } from "../report/report.js";

export interface Migration {
  report: Report;
  /** What was written, or would be. A run that neither writes nor shows them may have none. */
  changes: FileChange[];
}

/** A migration before it is compared with the baseline. */
export interface Result extends Migration {
  files: string[];
}
