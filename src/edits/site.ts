import type { Predicate } from "../code-index/checks/predicate.js";
import type { ts } from "../syntax/compiler.js";
import type { Edit, Link } from "./edit.js";
import type { ReasonId } from "./reasons.js";

/** What a rule says about one site. */
export type Outcome = Converted | Left | Bug;

interface Located {
  node: ts.Node;
  /** A sentence on this site in particular. */
  detail?: string;
  /** Names the ladder that a check of the outer error is a rung of. */
  ladder?: number;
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

/** What a run lets an edit do beyond its own site. */
export interface Reach {
  /** Whether a file is among those that are being migrated. */
  mayEdit(path: string): boolean;
  /** False if the user has turned the runtime off, and so takes links that are not sealed. */
  allowsRuntime: boolean;
  /** Whether code here can call the runtime. */
  hasRuntime(node: ts.Node): boolean;
  /** A path as the report names it. */
  nameOf(path: string): string;
  /** Rethrows that drop their error are being linked. */
  linksDropped: boolean;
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
