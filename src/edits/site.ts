import type { Predicate } from "../code-index/checks/predicate.js";
import type { Limits } from "../code-index/classes/requests.js";
import type { Term } from "../facts/terms.js";
import type { ts } from "../syntax/compiler.js";
import type { Edit, Link } from "./edit.js";
import type { ReasonId } from "./reasons.js";

/** What a rule says about one site. */
export type Outcome = Converted | Left | Bug;

interface Located {
  node: ts.Node;
  /** A sentence on this site in particular. Of a bug, it is the advice. */
  detail?: string;
  /** Names the ladder that a check of the outer error is a rung of. */
  ladder?: number;
  /** The error whose message a check searches, unless something other than its text leaves the check. */
  tested?: Term;
}

/** How a site is changed. */
export interface Change {
  edits?: Edit[];
  links?: Link[];
  /** The kind of input that is quoted by a message which a new link shows for the first time. */
  quotes?: string;
  /** For a message check: what it looks for. */
  predicates?: Predicate[];
}

type Without<Keys extends string> = Partial<Record<Keys, never>>;

type Converted = Located & Change & Without<"reason" | "problem">;

type Left = Located & Refusal & Without<keyof Change | "problem">;

/** Any change repairs it. A reason says why that change can't be made. */
type Bug = Located & Change & Partial<Refusal> & { problem: Problem };

/** Why a site is left. */
export interface Refusal {
  reason: ReasonId;
  detail?: string;
}

export interface Problem {
  message: string;
  /** The other places that have a part in it. Their files are as the report names them. */
  related: { file: string; line: number; message: string }[];
}

export interface TransformOptions {
  widen: boolean;
}

export interface Reach extends Limits {
  /** A path as the report names it. */
  nameOf(path: string): string;
  /** Whether the configuration names a sentinel for a text. */
  hasSentinelFor(text: string): boolean;
}

export interface Transform {
  /** Looks at a file's calls, constructions, binary expressions, element accesses, `throw`s and `switch`es. */
  find(landmarks: readonly ts.Node[], options: TransformOptions & Reach): Outcome[];
}

/** Something to know that belongs to no site, such as an unused `errmod-ignore` comment. */
export interface Note {
  id: string;
  message: string;
  file?: string;
  line?: number;
}
