import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const sentinelComparisonRule = {
  name: "sentinel-comparison",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "An error is compared with a sentinel by `===` or `switch`",
  why: "A sentinel is mostly linked under another error, or matches by text, code or name. Only `is` sees that.",
  advice: "Write `is(error, ErrSentinel)`.",
  example: ["if (e === ErrEmpty) return [];", "if (is(e, ErrEmpty)) return [];"],
} as const satisfies VetRuleDeclaration;
