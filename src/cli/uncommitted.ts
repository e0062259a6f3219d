import { findUncommitted } from "../host/git.js";
import { relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import { counted } from "../report/wording.js";
import type { Settings } from "../settings/settings.js";

/** The warning to end a run with, if it writes over changes that are not committed. */
export function uncommittedWarning(
  changes: readonly FileChange[],
  { host, cwd }: Settings,
): string | undefined {
  const files = findUncommitted(host, changes).map((path) => relativePath(cwd, path));
  if (files.length === 0) return undefined;
  const names = files.slice(0, 3).join(", ") + (files.length > 3 ? ` and ${files.length - 3} more` : "");
  return `warning: writing over uncommitted changes in ${counted(files.length, "file")}: ${names}`;
}
