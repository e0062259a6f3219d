import { printableJson } from "../printable.js";
import type { Report } from "../report.js";

export function formatJson(report: Report): string {
  return printableJson(report);
}
