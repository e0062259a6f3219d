import type { TransformName, VetRuleName } from "../../transforms/rules.js";
import type { CodeState } from "../edits/code-state.js";
import type { ReasonId } from "../edits/reasons.js";
import type { Note } from "../edits/site.js";
import type { Failure } from "../host/failure.js";

/** Paths in a report are relative to the working directory, with forward slashes. Positions start at 1. */
export interface Location {
  file: string;
  line: number;
}

/** "cause" passes the error to the constructor. With "class", the site stays and its class makes the link. */
export type EditKind = "errorf" | "cause" | "class" | "wrap" | "is" | "as" | "join";

export interface ReportedSite extends Location {
  column: number;
  endLine: number;
  /** Just past the site. */
  endColumn: number;
  transform: TransformName;
  status: "converted" | "unconverted" | "ignored";
  /** Set if the site is converted: the form of its edit. */
  edit?: EditKind;
  /** The changed classes that its edit rests on. */
  classes?: (Location & { name: string })[];
  /** Set if the site is unconverted. */
  reason?: ReasonId;
  /** How to finish an unconverted site, a note on a converted one, or the user's words on an ignored one. */
  advice?: string;
  /** The site's source text on one line, shortened if it is long. */
  text: string;
  /** Names the site within its file, whatever line it is on. Identical sites share one. */
  fingerprint: string;
  /** Set if the run has a baseline and the site is not ignored: whether the baseline holds the site. */
  baseline?: "known" | "new";
}

/** A bug. `vet` lists them, and so does a review of `migrate`. */
export interface ReportedFinding extends Pick<
  ReportedSite,
  "file" | "line" | "column" | "endLine" | "endColumn" | "text" | "fingerprint" | "baseline"
> {
  rule: VetRuleName;
  message: string;
  /** Its proof: the other places that have a part in it, in order. */
  related: (Location & { message: string })[];
  /** How to mend it, unless the run does. */
  advice?: string;
  /** Set by a run that edits: whether it repairs the bug. */
  fixed?: boolean;
}

export interface ReportedSentinel {
  name: string;
  /** The file that declares it. */
  file: string;
  message: string;
  matchesText: boolean;
  /** The regular expression that it matches a message by, with its slashes. Without one it looks for `message`. */
  pattern?: string;
  /** The `code` or the `name` that it matches an error by. */
  code?: string | number;
  errorName?: string;
  /** The checks that this run converts to it. */
  uses: Location[];
  /** If it matches by text: what stands in the way of matching by identity. */
  why?: string;
  /** The constructions in its package whose message holds its text. */
  producers: Location[];
  /** Those of them that this run links to it. */
  linked: Location[];
}

/** A class that was edited for the sake of its uses. */
export interface ReportedClass extends Location {
  name: string;
  /** Set if it is no class, but a function that makes errors. */
  factory?: true;
  /** "field": it links an error that it was handed already. "option": it takes a `cause`. */
  changes: ("field" | "option")[];
}

export interface Summary {
  files: number;
  changedFiles: number;
  converted: number;
  unconverted: number;
  ignored: number;
  /** Set by `vet`. */
  findings?: number;
  /** Set if the run has a baseline: the sites, or for `vet` the findings, that it does not hold. */
  new?: number;
  /** Set if a run of the default transforms has passed over sites of `cause`: how many. */
  dropped?: number;
}

/** Only "write" changes source. In the others, "converted" and "changed" say what it would do. */
export type Mode = "write" | "dry-run" | "check" | "update-baseline";

export interface ChangedFile {
  file: string;
  created: boolean;
}

export interface Report {
  version: 1;
  mode: Mode;
  summary: Summary;
  findings?: ReportedFinding[];
  /** Set by `vet`, whose report has no sites. */
  state?: CodeState;
  changes: ChangedFile[];
  sites: ReportedSite[];
  sentinels: ReportedSentinel[];
  classes: ReportedClass[];
  failures: Failure[];
  notes: Note[];
}

export interface VetReport extends Report {
  findings: ReportedFinding[];
  state: CodeState;
}

export function isVetReport(report: Report): report is VetReport {
  return report.state !== undefined;
}
