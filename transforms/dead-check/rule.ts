import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const deadCheckRule = {
  name: "dead-check",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "No error that arrives can pass a check",
  why: "The error that it was written for has another field, name, class or text, so its branch never runs.",
  advice: "Test for what the error has.",
  example: ['if (e.code === "NoSuchKey") return null;', 'if (e.name === "NoSuchKey") return null;'],
} as const satisfies VetRuleDeclaration;
