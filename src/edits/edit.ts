import type { Predicate } from "../code-index/checks/predicate.js";
import type { ClassRequest } from "../code-index/classes/requests.js";
import type { ts } from "../syntax/compiler.js";

/** A range of a file's original text. */
export interface Span {
  start: number;
  end: number;
}

/** Original text in a new place. With `reindent`, its later lines move with its first. */
export interface Kept extends Span {
  reindent?: boolean;
}

export type RuntimeName = "is" | "as" | "errorf" | "wrap" | "join" | "joinWith" | "seal";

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
  /** The whole construction as an `errorf` call, where that is exact. */
  format?: FormatPiece[];
  /** The format is a template over several lines. Says of each of its newlines whether it ends one. */
  lineBreaks?: boolean[];
  /** How the constructor itself is given the one error, where it can be. */
  given?: Giving;
  /** As a `wrap`, it would not be the error's `cause`, so no log would show it. */
  isHidden?: boolean;
  /** Where more arguments go, if a `wrap` call already holds the construction. */
  wrapAt?: number;
}

/** Edits that hand a constructor its cause, and the changes to classes that they rest on. */
export interface Giving {
  edits: Edit[];
  classes: ClassRequest[];
}

/** An edit with a gap in it, for code that is settled later. */
export interface Opening extends Span {
  before: Part[];
  after: Part[];
}

export function fill({ start, end, before, after }: Opening, ...parts: Part[]): Edit {
  return { start, end, parts: [...before, ...parts, ...after] };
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
