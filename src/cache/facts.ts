// What a cache knows: looks at the disk, the results that rest on them, and the results that rest on those.

import { createHash } from "node:crypto";
import type { Basis } from "../collections/trail.js";
import type { Answer } from "./answer.js";

export interface Fact extends Basis {
  /** A name and arguments. A mere group of other facts has none. */
  key?: string;
  /** As JSON, or for a look that has a long one, its digest. */
  json?: string;
  /** Absent for a look, which is taken again instead. */
  reads?: readonly Fact[];
  /** The day of the last run that used it, counted from 1970. */
  usedOn?: number;
  /** This run has found or checked it. */
  isCurrent?: boolean;
  /** What this run makes of it. */
  answer?: Answer;
}

/** The latest fact for each key. Others may still rest on an earlier one. */
export type Facts = Map<string, Fact>;

export function digest(data: string | Buffer): string {
  return createHash("sha256").update(data).digest("base64url").slice(0, 22);
}
