// ESLint shows a rule a whole component, and oxlint one of its scripts at a time.
import { diskHost } from "../host/disk.js";
import { isComponentFile } from "../project/file-kinds.js";
import { textOrNothing } from "../project/tools/config-files.js";
import { lineStart } from "../syntax/lines.js";
import type { Fix } from "../edits/fixes.js";

/** The part of a file that a linter has handed over. What lies outside it has no position and no fix. */
export interface View {
  part: string;
  whole: string;
  /** From a report's position to a linter's. */
  positionOf(line: number, column: number): { line: number; column: number } | undefined;
  fixOf(fix: Fix): Fix | undefined;
}

export function viewOf(path: string, part: string): View {
  const isScript = isComponentFile(path) && !/<script\b[^]*<\/script>|^\s*---/.test(part);
  const saved = isScript ? textOrNothing(diskHost, path) : "";
  const offset = Math.max(saved.indexOf(part), 0);
  const whole = offset > 0 ? saved : part;
  const linesAbove = whole.slice(0, offset).split("\n").length - 1;
  const lineCount = offset > 0 ? part.split("\n").length : Infinity;
  return {
    part,
    whole,
    positionOf(line, column) {
      const own = line - linesAbove;
      const shifted = column - 1 - (own === 1 ? offset - lineStart(whole, offset) : 0);
      return own >= 1 && own <= lineCount && shifted >= 0 ? { line: own, column: shifted } : undefined;
    },
    fixOf: ({ range: [start, end], text }) =>
      start >= offset && end <= offset + part.length
        ? { range: [start - offset, end - offset], text }
        : undefined,
  };
}
