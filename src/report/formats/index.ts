import { printableJson } from "../printable.js";
import type { Report } from "../report.js";
import { formatGithub } from "./github.js";
import { formatHtml } from "./html/index.js";
import { formatMarkdown } from "./markdown/index.js";
import type { ReportOptions } from "./options.js";
import { formatSarif } from "./sarif.js";
import { formatText } from "./text.js";

export const formats = {
  text: formatText,
  json: printableJson,
  sarif: formatSarif,
  github: formatGithub,
  markdown: formatMarkdown,
  html: formatHtml,
} satisfies Record<string, (report: Report, options: ReportOptions) => string>;

export type FormatName = keyof typeof formats;
export const formatNames = Object.keys(formats) as FormatName[];
