import { type VetRuleName, vetRuleNamed, vetRuleNames, vetRules } from "../../transforms/rules.js";
import { type Reason, type ReasonId, reasons } from "../edits/reasons.js";
import { examples } from "./examples.js";
import { broken } from "./formats/gist.js";

export const reasonIds = (Object.keys(reasons) as ReasonId[]).sort();

export function listReasons(): string {
  const column = Math.max(...[...reasonIds, ...vetRuleNames].map((id) => id.length));
  const line = (id: string, { summary }: { summary: string }): string => `${id.padEnd(column)}  ${summary}\n`;
  return [
    reasonIds.map((id) => line(id, reasons[id])).join(""),
    `The rules of \`errmod vet\`:\n${vetRules.map((rule) => line(rule.name, rule)).join("")}`,
    "`errmod explain <reason>` says why such a site is left, and how to finish it.\n",
  ].join("\n");
}

export function explainReason(id: ReasonId, width?: number): string {
  const { summary, why } = reasons[id];
  return explanation(
    `${id}: ${summary}\n\nWhy it is left\n  ${why}\n\nHow to finish it\n  ${adviceFor(id)}\n`,
    examples[id],
    width,
  );
}

export function explainRule(name: VetRuleName, width?: number): string {
  const { summary, why, advice, example } = vetRuleNamed(name);
  return explanation(
    `${name}: ${summary}\n\nWhy it is a bug\n  ${why}\n\nHow to mend it\n  ${advice}\n`,
    example,
    width,
  );
}

function explanation(words: string, example: readonly string[], width?: number): string {
  const [before, after] = example.map((code) => code.replace(/^/gm, "  "));
  return `${broken(words, width)}\nBefore\n${before}\n\nAfter\n${after}\n`;
}

function adviceFor(id: ReasonId): string {
  const { advice, inJavaScript }: Reason = reasons[id];
  return inJavaScript ? `${advice} ${inJavaScript}` : advice;
}
