import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const blindCheckRule = {
  name: "blind-check",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "A check misses the error that it wants, because that arrives wrapped",
  why: "`instanceof`, a guard and a comparison of `code` or `name` see only the outer error.",
  advice: "Search the whole tree with `is` or `as`. `errmod vet --fix` does so.",
  example: ['if (e.code === "ECONNREFUSED") retry();', "if (is(e, ErrConnRefused)) retry();"],
} as const satisfies VetRuleDeclaration;
