import type { RuleDeclaration } from "../../src/edits/rule.js";

export const causeRule = {
  name: "cause",
  // Dropping an error may be deliberate.
  isDefault: false,
  fixes: true,
  addsLinks: true,
  summary: "A rethrow can keep the error that it caught",
  why: "Without a cause, the original error is lost, with its class, code and stack.",
} as const satisfies RuleDeclaration;
