import type { RuleDeclaration } from "../../src/edits/rule.js";

export const asRule = {
  name: "as",
  isDefault: true,
  fixes: true,
  addsLinks: false,
  summary: "A check of an error's cause can use `as`",
  why: "`as` finds an error of a class anywhere in the error's tree.",
} as const satisfies RuleDeclaration;
