import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const unusedErrorRule = {
  name: "unused-error",
  isDefault: false,
  fixes: false,
  addsLinks: false,
  summary: "An error is made, and nothing is done with it",
  why: "`errorf`, `join` and `wrap` give an error. They do not throw it.",
  advice: "Throw it, return it or remove it.",
  example: ['errorf("load: %w", e);', 'throw errorf("load: %w", e);'],
} as const satisfies VetRuleDeclaration;
