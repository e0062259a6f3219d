import picocolors from "picocolors";
import { diffBytes, diffRoot, diffText } from "../engine/files/diff.js";
import { isWithin, relativePath } from "../engine/files/paths.js";
import type { FileChange } from "../engine/plan-types.js";
import { visible } from "../report/printable.js";
import { hasColor, printError } from "./terminal.js";

/** A pipe or a file gets the exact bytes. A terminal gets text, so that no source file can drive it. */
export function printDiff(changes: readonly FileChange[], cwd: string): void {
  if (changes.length === 0) return;
  const root = diffRoot(changes, cwd);
  const { stdout } = process;
  stdout.write(
    stdout.isTTY ? forTerminal(diffText(changes, root), hasColor(stdout)) : diffBytes(changes, root),
  );

  // Run in a subfolder, `git apply` silently skips the files outside it.
  if (!isWithin(root, cwd) || changes.some((change) => !isWithin(cwd, change.path))) {
    printError(`note: apply this diff in ${relativePath(cwd, root)}, where its paths start`);
  }
}

export function forTerminal(diff: string, color: boolean): string {
  const { bold, cyan, green, red } = picocolors.createColors(color);
  const paints: Record<string, (text: string) => string> = { d: bold, "@": cyan, "+": green, "-": red };
  return diff
    .split(/\r?\n/)
    .map((line) => (paints[line.charAt(0)] ?? String)(visible(line)))
    .join("\n");
}
