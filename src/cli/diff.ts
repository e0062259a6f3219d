import picocolors from "picocolors";
import { isWithin, relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import { diffBytes, diffRoot, diffText } from "../report/formats/diff.js";
import { visible } from "../report/printable.js";
import type { Settings } from "../settings/settings.js";
import { hasColor, print, printError } from "./terminal.js";

/** A pipe or a file gets the exact bytes. A terminal gets text, so that no source file can drive it. */
export function printDiff(changes: readonly FileChange[], { host, cwd }: Settings, color?: boolean): void {
  if (changes.length === 0) return;
  const root = diffRoot(host, changes, cwd);
  const { stdout } = process;
  print(
    stdout.isTTY ? forTerminal(diffText(changes, root), hasColor(stdout, color)) : diffBytes(changes, root),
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
