import { formatGithub } from "./github.js";
import { formatJson } from "./json.js";
import { formatMarkdown } from "./markdown.js";
import type { Report } from "./report.js";
import { formatSarif } from "./sarif.js";
import { formatText } from "./text.js";

export interface FormatOptions {
  color?: boolean;
  /** The working directory from the git root. GitHub places annotations by their path in the repository. */
  folder?: string;
  /** The failures have their own lines on the same screen, so a report for people need not repeat them. */
  failuresShown?: boolean;
}

export const formats = {
  text: formatText,
  json: formatJson,
  sarif: formatSarif,
  github: formatGithub,
  markdown: formatMarkdown,
} satisfies Record<string, (report: Report, options: FormatOptions) => string>;

export type FormatName = keyof typeof formats;
export const formatNames = Object.keys(formats) as FormatName[];
