import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const droppedCauseRule = {
  name: "dropped-cause",
  isDefault: false,
  fixes: false,
  addsLinks: false,
  summary: "A class is handed a cause, and drops it",
  why: "Only `Error` itself reads that option, so a constructor has to pass it on.",
  advice: "Have the constructor take `options` and pass them to `super`.",
  example: [
    "constructor(message) { super(message); }",
    "constructor(message, options) { super(message, options); }",
  ],
} as const satisfies VetRuleDeclaration;
