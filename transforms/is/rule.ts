import type { RuleDeclaration } from "../../src/edits/rule.js";

export const isRule = {
  name: "is",
  isDefault: true,
  fixes: true,
  addsLinks: false,
  summary: "A check of an error's message can use `is`",
  why: "`is` finds a sentinel anywhere in the error's tree.",
} as const satisfies RuleDeclaration;
