import type { ts } from "../analysis/compiler.js";

import type { Predicate } from "../analysis/predicate.js";
import type { ReasonId } from "../report/reasons.js";
import type { TransformName } from "../report/report.js";

/** A range of a file's original text. */
export interface Span {
  start: number;
  end: number;
}

/** Original text in a new place. With `reindent`, its later lines move with its first. */
export interface Kept extends Span {
  reindent?: boolean;
}

export type RuntimeName = "is" | "as" | "errorf" | "wrap" | "join" | "joinWith";

/**
 * New code is a list of parts: literal text, original text (with any edits inside it), and symbols that the
 * importer names.
 */
export type Part = string | Kept | { runtime: RuntimeName } | { sentinel: Predicate };

export interface Edit extends Span {
  parts: Part[];
  /** The site is whole without it, should another site's edit take its place. */
  cosmetic?: boolean;
}

/** A piece of an `errorf` format: literal text, or an operand with its verb. */
export type FormatPiece = string | { verb: string; parts: Part[]; constant?: string };

/**
 * A request to link something under the error that an expression constructs. Several transforms may have one
 * for the same expression, so the planner writes the code.
 */
export interface Link extends Span {
  /** The errors to link, for when the constructor has to stay. */
  inner: Part[][];
  /** The sentinel to link. */
  sentinel?: Predicate;
  /** The whole construction as an `errorf` call, where that is exact. */
  format?: FormatPiece[];
  /** Where `{ cause }` can be added to the arguments. */
  causeAt?: number;
  /** Where more arguments go, if a `wrap` call already holds the construction. */
  wrapAt?: number;
}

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

/** Looks at some of a module's landmarks. */
export type Transform = (landmarks: readonly ts.Node[], options: { widen: boolean }) => Finding[];

/** A finding as a plain record, which outlives the syntax tree. */
export interface Site extends Span, Omit<Finding, "node"> {
  path: string;
  transform: TransformName;
  line: number;
  column: number;
  text: string;
  fingerprint: string;
  /** The user's reason for leaving it. */
  ignored?: string;
}

export function isConverted({ reason, ignored }: Site): boolean {
  return reason === undefined && ignored === undefined;
}

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function replace(node: ts.Node, ...parts: Part[]): Edit {
  return { ...spanOf(node), parts };
}

export function insert(position: number, ...parts: Part[]): Edit {
  return { start: position, end: position, parts };
}

/** A call to a function of the runtime. */
export function call(runtime: RuntimeName, ...args: Part[][]): Part[] {
  return [{ runtime }, "(", ...args.flatMap((arg, index) => (index > 0 ? [", ", ...arg] : arg)), ")"];
}
