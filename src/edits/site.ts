import type { Predicate } from "../errors/predicate.js";
import type { ts } from "../syntax/compiler.js";
import type { Edit, Link, Span } from "./edit.js";
import type { ReasonId } from "./reasons.js";

/** Dropping an error may be deliberate, so `cause` runs only on request. */
export const defaultTransforms = ["is", "as", "errorf", "join"] as const;
export const transformNames = [...defaultTransforms, "cause"] as const;
export const linkingTransforms: readonly TransformName[] = ["errorf", "join", "cause"];
export type TransformName = (typeof transformNames)[number];

/** What a transform says about one site: how to convert it, or why not. */
export interface Finding {
  node: ts.Node;
  reason?: ReasonId;
  /** A sentence on this site in particular. */
  detail?: string;
  edits?: Edit[];
  links?: Link[];
  /** For a message check: what it looks for. */
  predicates?: Predicate[];
}

export interface TransformOptions {
  widen: boolean;
}

/** What a run lets an edit do beyond its own site. */
export interface Reach {
  /** Whether a file is among those that are being migrated. */
  mayEdit(path: string): boolean;
  /** Whether code here can call the runtime. */
  hasRuntime(node: ts.Node): boolean;
  /** A path as the report names it. */
  nameOf(path: string): string;
  /** Rethrows that drop their error are being linked. */
  linksDropped: boolean;
}

export interface Transform {
  /** A cheap test of a file's text, less its comments and other prose. A file that fails it is not parsed. */
  mayHoldSite(text: string, options: TransformOptions): boolean;
  /** Looks at a file's calls, constructions, binary expressions, element accesses, `throw`s and `switch`es. */
  find(landmarks: readonly ts.Node[], options: TransformOptions & Reach): Finding[];
}

/** A finding as a plain record, which outlives the syntax tree. */
export interface Site extends Span, Omit<Finding, "node"> {
  path: string;
  transform: TransformName;
  line: number;
  column: number;
  endLine: number;
  /** Just past the site. */
  endColumn: number;
  text: string;
  fingerprint: string;
  /** The user's reason for leaving it. */
  ignored?: string;
}

export function isConverted({ reason, ignored }: Site): boolean {
  return reason === undefined && ignored === undefined;
}

/** The files whose classes a site may have changed. */
export function classFilesOf({ links = [] }: Site): string[] {
  return links.flatMap(({ given, format }) => (format ? [] : (given?.classes ?? []))).map(({ path }) => path);
}

/** Something to know that belongs to no site, such as an unused `errmod-ignore` comment. */
export interface Note {
  id: string;
  message: string;
  file?: string;
  line?: number;
}
