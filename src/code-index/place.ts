import type { ts } from "../syntax/compiler.js";
import { lineOf } from "../syntax/lines.js";
import { moduleOf } from "./module.js";

/** A line of a file. */
export interface Place {
  path: string;
  line: number;
}

export function placeOf(node: ts.Node): Place {
  return { path: moduleOf(node).path, line: lineOf(node) };
}

export function byPlace(a: Place, b: Place): number {
  return a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1;
}
