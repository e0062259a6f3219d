import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const unlinkedSentinelRule = {
  name: "unlinked-sentinel",
  isDefault: false,
  fixes: false,
  addsLinks: false,
  summary: "An error has the text of a tightened sentinel, and no link to it",
  why: "After `errmod tighten`, `is` no longer goes by the text.",
  advice: "Run `errmod tighten` for that sentinel again, which links the new error.",
  example: ["throw new Error(`row ${id} is taken`);", 'throw errorf("row %s %w", id, ErrTaken);'],
} as const satisfies VetRuleDeclaration;
