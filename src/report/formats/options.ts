export interface ReportOptions {
  color?: boolean;
  /** The working directory from the git root. GitHub places annotations by their path in the repository. */
  folder?: string;
  /** The failures have their own lines on the same screen, so a report for people need not repeat them. */
  failuresShown?: boolean;
}
