import { type Reason, type ReasonId, reasons } from "../edits/reasons.js";
import { examples } from "./examples.js";
import { broken } from "./formats/gist.js";

export const reasonIds = (Object.keys(reasons) as ReasonId[]).sort();

export function listReasons(): string {
  const column = Math.max(...reasonIds.map((id) => id.length));
  const lines = reasonIds.map((id) => `${id.padEnd(column)}  ${reasons[id].summary}\n`);
  return `${lines.join("")}\n\`errmod explain <reason>\` says why such a site is left, and how to finish it.\n`;
}

export function explainReason(id: ReasonId, width?: number): string {
  const { summary, why } = reasons[id];
  const [before, after] = examples[id].map((code) => code.replace(/^/gm, "  "));
  const words = `${id}: ${summary}\n\nWhy it is left\n  ${why}\n\nHow to finish it\n  ${adviceFor(id)}\n`;
  return `${broken(words, width)}\nBefore\n${before}\n\nAfter\n${after}\n`;
}

/** The content of `docs/reasons.md`. */
export function reasonsPage(): string {
  const intro = [
    "# Reasons",
    "Each site that errmod leaves is reported with one of these ids, which stay the same between versions.\n" +
      "`errmod explain <reason>` prints the same text.",
    "<!-- Written from src/edits/reasons.ts by `npx vitest run test/report/explain.test.ts -u`. -->",
  ];
  const entries = reasonIds.flatMap((id) => {
    const change = examples[id].map((code, side) => code.replace(/^/gm, side === 0 ? "- " : "+ ")).join("\n");
    const { summary, why } = reasons[id];
    return [
      `## ${id}`,
      `${summary}.`,
      `**Why it is left.** ${why}`,
      `**How to finish it.** ${adviceFor(id)}`,
      `\`\`\`diff\n${change}\n\`\`\``,
    ];
  });
  return `${[...intro, ...entries].join("\n\n")}\n`;
}

function adviceFor(id: ReasonId): string {
  const { advice, inJavaScript }: Reason = reasons[id];
  return inJavaScript ? `${advice} ${inJavaScript}` : advice;
}
