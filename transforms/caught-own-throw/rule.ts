import type { VetRuleDeclaration } from "../../src/edits/rule.js";

export const caughtOwnThrowRule = {
  name: "caught-own-throw",
  isDefault: false,
  fixes: true,
  addsLinks: false,
  summary: "A `try` throws an answer, and its own `catch` takes that for a failure",
  why: "A `catch` gets all that its `try` throws, so a 404, a code or a redirect never gets to the caller.",
  advice: "Rethrow that error as it is, or move it out of the `try`.",
  example: [
    "catch (e) { throw new HttpError(500); }",
    "catch (e) { if (e instanceof HttpError) throw e; throw new HttpError(500); }",
  ],
} as const satisfies VetRuleDeclaration;
