import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const isTargetRule = {
  name: "is-target",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "`is` is given a target that it will not find",
  why: "It takes the error first, and then a sentinel or another error. It compares a class or a string by identity.",
  advice: "Write `is(error, ErrSentinel)`, or `as(error, Class)` for a class.",
  example: ["if (is(e, HttpError)) retry();", "if (as(e, HttpError)) retry();"],
} as const satisfies VetRuleDeclaration;
