import type { RuleDeclaration } from "../../src/edits/rule.js";

export const joinRule = {
  name: "join",
  isDefault: true,
  fixes: true,
  addsLinks: true,
  summary: "A list of errors can be kept with `join`",
  why: "Joining keeps each error, and not only its message.",
} as const satisfies RuleDeclaration;
