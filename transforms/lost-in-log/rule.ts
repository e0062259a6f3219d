import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const lostInLogRule = {
  name: "lost-in-log",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "A log drops the error that it is given, or prints it as `{}`",
  why: "An Error's message and stack are no enumerable fields, and each logger looks for an Error in one place only.",
  advice: "Hand the logger the error where it looks for one.",
  example: ['log.error("cannot save", e);', 'log.error({ err: e }, "cannot save");'],
} as const satisfies VetRuleDeclaration;
