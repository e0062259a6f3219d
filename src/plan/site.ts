import type { TransformName } from "../../transforms/rules.js";
import type { Span } from "../edits/edit.js";
import type { Finding } from "../edits/site.js";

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
