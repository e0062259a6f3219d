// Edits rely on a runtime that seals. An older copy is refreshed with them, or else they wait.
import { dirname } from "node:path";
import { exportedDefinition } from "../code-index/definitions.js";
import { readText } from "../host/source-text.js";
import type { FileChange } from "../host/write.js";
import { runtimeEntry } from "../project/runtime/flavor.js";
import { readCopyHeader } from "../project/runtime/header.js";
import type { Access } from "../project/runtime/homes.js";
import { type Workspace, workspaceMemo } from "../project/workspace.js";
import { isSharedHome, refreshOf } from "./shared/package.js";

const firstSealingFormat = 4;

/** The changes without which a file can't rely on its runtime, or undefined if errmod may not make them. */
export function upgradeFor({ home, path, borrowed }: Access, workspace: Workspace): FileChange[] | undefined {
  const named = workspace.namedRuntime();
  const specifier = named?.specifier ?? borrowed;
  const entry =
    named?.path ?? (specifier ? workspace.resolveImport(specifier, path, true) : runtimeEntry(home));
  return entry === undefined ? [] : upgradeOf(entry, workspace).changes;
}

const upgradeOf = workspaceMemo((entry: string, workspace): { changes?: FileChange[] } => {
  const text = readText(workspace.host, entry) ?? "";
  const header = readCopyHeader(text);
  if (!header) {
    const facts = text ? workspace.index.factsOf(entry) : undefined;
    const offers = (name: string): boolean =>
      text.includes(name) || (facts !== undefined && exportedDefinition(facts, name) !== undefined);
    return offers("errorf") && !offers("seal") ? {} : { changes: [] };
  }
  if (header.format >= firstSealingFormat) return { changes: [] };

  const home = { dir: dirname(entry), flavor: header.flavor };
  const isShared = isSharedHome(home, workspace);
  // What is installed, or was compiled from a copy, is not errmod's to write.
  if (entry.includes("node_modules") || (!isShared && entry !== runtimeEntry(home))) return {};
  const { changes, conflicts } = refreshOf(home, { modules: [], keepsFiles: true }, workspace);
  return conflicts.length > 0 ? {} : { changes: changes.filter(({ kind }) => kind === "runtime") };
});
