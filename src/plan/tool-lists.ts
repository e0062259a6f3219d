// The lines by which git and formatters are told about a copy of the runtime.
import { basename, dirname, join } from "node:path";
import { isFile } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import { type Home, runtimeEntry } from "../project/runtime/flavor.js";
import type { Workspace } from "../project/workspace.js";
import { lineEndAt } from "../syntax/lines.js";
import { doubtfulFormatter } from "./rewrite/format.js";

type Planned = ReadonlyMap<string, FileChange>;

/** GitHub folds a file that has this attribute. The files lie in one folder. */
export function markingGenerated(paths: readonly string[], workspace: Workspace): FileChange | undefined {
  const lines = paths.map((path) => `/${basename(path)} linguist-generated`);
  return withLines(join(dirname(paths[0]!), ".gitattributes"), lines, workspace);
}

/** Prettier and oxfmt have no comment that skips a file. Where they may want another layout, the folder goes on their list. */
export function ignoringCopy(home: Home, workspace: Workspace, planned?: Planned): FileChange | undefined {
  const entry = runtimeEntry(home);
  const formatter = doubtfulFormatter(workspace.formattingOf(entry));
  if (!formatter || formatter.tool === "biome") return undefined;
  const folder =
    workspace.foldersAbove(entry).find(({ has }) => has(".prettierignore"))?.path ?? formatter.folder;
  const line = `/${relativePath(folder, home.dir).replace(/[\\*?[\]]/g, "\\$&")}/`;
  return withLines(join(folder, ".prettierignore"), [line], workspace, planned);
}

/** A file with those of some lines added that it lacks. */
function withLines(
  path: string,
  lines: string[],
  workspace: Workspace,
  planned?: Planned,
): FileChange | undefined {
  const before = isFile(workspace.host, path) ? workspace.read(path, true) : undefined;
  const text = planned?.get(path)?.after ?? before?.text ?? "";
  const missing = lines.filter((line) => !text.split(/\r?\n/).includes(line));
  if (missing.length === 0) return undefined;
  const lineEnd = lineEndAt(text, 0);
  const after = text + (/[^\n]$/.test(text) ? lineEnd : "") + missing.map((line) => line + lineEnd).join("");
  return { path, kind: "settings", before, after, needs: [] };
}
