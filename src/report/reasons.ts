/** Why a site was left, and how to finish it. The report, `errmod explain` and the docs all read this. */
export interface Reason {
  /** What is true of the site, in one line. */
  summary: string;
  /** Why errmod leaves it. */
  why: string;
  /** How to finish it by hand. */
  advice: string;
}

export const reasons = {
  "outermost-only": {
    summary: "The check sees only the outermost error",
    why: "`===`, `startsWith`, `endsWith`, anchored expressions and `switch` do not match an error that has been wrapped. `is` would.",
    advice: "If a wrapped error should match too, run again with --widen.",
  },
  "not-written": {
    summary: "The file, or one that it needs, could not be written",
    why: "A site's edits apply together or not at all.",
    advice: "Mend the failure that the report names and run again.",
  },
} satisfies Record<string, Reason>;

export type ReasonId = keyof typeof reasons;
