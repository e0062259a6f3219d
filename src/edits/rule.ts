/** What the command line, the schema, the ESLint plugin and the reports need to know of a rule. It needs no compiler. */
export interface RuleDeclaration {
  name: string;
  /** It runs unless others are named. */
  isDefault: boolean;
  /** It has edits for its sites. One that has not only reports. */
  fixes: boolean;
  /** Its edits link one error to another. */
  addsLinks: boolean;
  /** What is true of a site, and why that matters. */
  summary: string;
  why: string;
}

/** A rule of `errmod vet`, whose sites are bugs. */
export interface VetRuleDeclaration extends RuleDeclaration {
  advice: string;
  example: readonly [before: string, after: string];
}
