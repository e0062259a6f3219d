import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const errorfFormatRule = {
  name: "errorf-format",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "An `errorf` call does not link its error, or prints a mistake",
  why: "`%w` links only the error itself, a text in the format is scanned for verbs, and each verb takes one operand.",
  advice: "Keep the format a literal, with one operand for each verb, and give `%w` the error.",
  example: ['throw errorf("load: %w", e.message);', 'throw errorf("load: %w", e);'],
} as const satisfies VetRuleDeclaration;
