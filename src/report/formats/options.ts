import type { FileChange } from "../../host/write.js";

export interface ReportOptions {
  color?: boolean;
  /** The working directory from the git root. GitHub places annotations by their path in the repository. */
  folder?: string;
  /** The failures have their own lines on the same screen, so a report for people need not repeat them. */
  failuresShown?: boolean;
  /** What was written, or would be, and where the report's paths start. */
  changes?: readonly FileChange[];
  cwd?: string;
  /** The project's name, and the command that makes the same edits. */
  project?: string;
  command?: string;
  /** The run has `--widen`. */
  widens?: boolean;
  /** The text of a file that has not changed, by the report's name for it. */
  textOf?: (file: string) => string | undefined;
  /** The room that a report has. Without it, it lists everything. */
  screen?: { columns: number; rows: number };
  /** The width at which lines are broken, between words. */
  width?: number;
}
