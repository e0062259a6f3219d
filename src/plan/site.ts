import type { RuleName } from "../../transforms/rules.js";
import type { ClassRequest } from "../code-index/classes/requests.js";
import type { Span } from "../edits/edit.js";
import type { Outcome } from "../edits/site.js";

/** A finding as a plain record, which outlives the syntax tree. */
export interface Site extends Span, Omit<Outcome, "node"> {
  path: string;
  transform: RuleName;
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

/** A bug that has no one right fix has neither edits nor a reason. */
export function isConverted({ reason, ignored, problem, edits, links }: Site): boolean {
  return reason === undefined && ignored === undefined && !(problem && !edits && !links);
}

export function classChangesOf({ links = [] }: Site): ClassRequest[] {
  return links.flatMap(({ given, format }) => (format ? [] : (given?.classes ?? [])));
}

/** The files whose classes a site may have changed. */
export function classFilesOf(site: Site): string[] {
  return classChangesOf(site).map(({ path }) => path);
}
