import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const blindCheckRule = {
  name: "blind-check",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "A check misses the error that it wants, because that arrives wrapped",
  why: "A test of a class, a field or the message sees only the outer error.",
  advice: "Test the error's causes too. `errmod vet --fix` does so, with the runtime's `is` or `as`.",
  example: ['if (e.code === "ECONNREFUSED") retry();', "if (is(e, ErrConnRefused)) retry();"],
} as const satisfies VetRuleDeclaration;
