import { posix } from "node:path";
import { printable } from "../printable.js";
import type { Report } from "../report.js";
import { place, totals } from "../wording.js";
import { alertOf, alertOfFinding } from "./alerts.js";
import type { ReportOptions } from "./options.js";
import { listedFindings, listedSites } from "./sections.js";

interface Annotation {
  level: "error" | "warning" | "notice";
  title: string;
  message: string;
  file?: string;
  line?: number;
  column?: number;
}

/** GitHub Actions workflow commands, one on each line. */
export function formatGithub(report: Report, { folder = "." }: ReportOptions = {}): string {
  const alerts = listedSites(report)
    .map((site) => alertOf(site, report))
    // A finished conversion needs no one's attention, unless it carries a note.
    .filter(({ level, site }) => level !== "note" || site.advice);
  const annotations: Annotation[] = [
    ...report.failures.map((failure): Annotation => ({ ...failure, level: "error", title: "errmod" })),
    ...[...listedFindings(report).map((finding) => alertOfFinding(finding, report)), ...alerts].map(
      ({ site, level, ruleId, message }): Annotation => {
        return { ...site, level: level === "note" ? "notice" : level, title: `errmod ${ruleId}`, message };
      },
    ),
    ...report.notes.map((note): Annotation => ({ ...note, level: "notice", title: `errmod ${note.id}` })),
  ];
  return [...annotations.map((annotation) => command(annotation, folder)), totals(report), ""].join("\n");
}

function command({ level, title, message, file, line, column }: Annotation, folder: string): string {
  const properties = Object.entries({ file: file && posix.join(folder, file), line, col: column, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
  // GitHub marks only ten of each level in a step, and its log shows nothing but the message.
  const text = file ? `${place({ file: posix.join(folder, file), line, column })}: ${message}` : message;
  return `::${level} ${properties.join(",")}::${escape(text, /[%\r\n]/g)}`;
}

function escape(text: string, special: RegExp): string {
  return printable(text.replace(special, (character) => encodeURIComponent(character)));
}
