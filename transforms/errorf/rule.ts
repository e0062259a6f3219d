import type { RuleDeclaration } from "../../src/edits/rule.js";

export const errorfRule = {
  name: "errorf",
  isDefault: true,
  fixes: true,
  addsLinks: true,
  summary: "A new error can wrap the one that it reports",
  why: "Wrapping keeps the original error, with its class, code and stack.",
} as const satisfies RuleDeclaration;
