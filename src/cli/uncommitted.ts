import { findUncommitted } from "../host/git.js";
import { relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import { counted } from "../report/wording.js";
import type { Settings } from "../settings/settings.js";
import { printError } from "./terminal.js";

export function warnOfUncommitted(changes: readonly FileChange[], { host, cwd }: Settings): void {
  const files = findUncommitted(host, changes).map((path) => relativePath(cwd, path));
  if (files.length === 0) return;
  const names = files.slice(0, 5).join(", ") + (files.length > 5 ? ` and ${files.length - 5} more` : "");
  printError(`warning: writing over uncommitted changes in ${counted(files.length, "file")}: ${names}`);
}
