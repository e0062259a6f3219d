import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const unawaitedInTryRule = {
  name: "unawaited-in-try",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "A `catch` never runs for the promise that it was written for",
  why: "A `try` sees a rejection only if it awaits the promise.",
  advice: "Await the promise, or give it a `.catch` of its own.",
  example: [
    "try { return stat(file); } catch { return null; }",
    "try { return await stat(file); } catch { return null; }",
  ],
} as const satisfies VetRuleDeclaration;
