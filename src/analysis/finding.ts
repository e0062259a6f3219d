import type { ReasonId } from "../report/reasons.js";
import type { ts } from "./compiler.js";
import type { Edit, Link, Span } from "./edits.js";
import type { Predicate } from "./predicate.js";

/** What a transform says about one site: how to convert it, or why not. */
export interface Finding {
  node: ts.Node;
  reason?: ReasonId;
  /** A sentence on this site in particular. */
  detail?: string;
  edits?: Edit[];
  links?: Link[];
  /** For a message check: what it looks for, and in which error. */
  check?: { predicates: Predicate[]; error: Span };
}

/** Looks at a module's landmarks. */
export type Transform = (landmarks: readonly ts.Node[], options: { widen: boolean }) => Finding[];
