// Producers in other packages of the workspace than the sentinel's. One that can't be linked is only named.

import { basename, extname } from "node:path";
import { importedPath } from "../../code-index/definitions.js";
import { type Edit, replace } from "../../edits/edit.js";
import { isFile } from "../../host/host.js";
import { nodeOf } from "../../module/module.js";
import { sentinelPath } from "../../project/runtime/flavor.js";
import type { Access, HomeFinder } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import { ts } from "../../syntax/compiler.js";
import { identifiersNamed } from "../../syntax/scope.js";
import type { Declaration } from "../sentinels/registry.js";
import { isNameTaken } from "../sentinels/sentinel-file.js";
import { canBeExported, entryFor, type Export, isExportedAlready, passingOn } from "../sentinels/sharing.js";
import { declarationOf, type Target } from "./targets.js";

/** How a producer in another package names a sentinel. */
export interface Crossing {
  sentinel: Declaration;
  /** What an entry has to export for that. */
  added?: Export;
}

/** The way from a package that depends on the sentinel's. */
export function crossingTo(
  target: Target,
  file: string,
  workspace: Workspace,
  homeOf: HomeFinder,
): Crossing | undefined {
  const through = entryFor([file], workspace.packageOf(target.path), workspace);
  if (!through) return undefined;
  const sentinel = { ...target, isNew: false, through };
  const added = { ...target, entry: through.path };
  if (isExportedAlready(added, workspace)) return { sentinel };
  return canBeExported(added, workspace, homeOf) ? { sentinel, added } : undefined;
}

/** A sentinel's new place in the package that throws its text, which can't import from one that depends on it. */
export interface Move extends Required<Crossing> {
  access: Access;
  /** Turns the old declaration into a re-export. */
  edit: Edit;
}

/** Possible if all the files that make the error have one home, and the sentinel's package depends on theirs. */
export function moveTo(
  target: Target,
  files: readonly string[],
  workspace: Workspace,
  homeOf: HomeFinder,
): Move | undefined {
  const { name } = target;
  const module = workspace.module(target.path);
  const statement = ts.findAncestor(nodeOf(declarationOf(target, workspace)), ts.isStatement)!;
  const isAlone = identifiersNamed(module.tree, name).length === 1 && !statement.getText().includes("),");
  const accesses = files.map(homeOf) as Access[];
  const [access] = accesses;
  if (!access || !isAlone || accesses.some(({ home }) => home !== access.home)) return undefined;

  const path = sentinelPath(access.home);
  const entry = entryFor(importersOf(target.path, workspace), workspace.packageOf(path), workspace);
  const existing = isFile(workspace.host, path) ? workspace.module(path) : undefined;
  const added = entry && { name, path, entry: entry.path };
  if (!added || isNameTaken(existing, name) || !canBeExported(added, workspace, homeOf)) return undefined;
  return {
    sentinel: { ...target, path, isNew: true },
    added,
    access,
    edit: replace(statement, passingOn([name], entry.specifier, module, workspace)),
  };
}

/** The files of its own package that import a file. */
function importersOf(path: string, { index, packageOf }: Workspace): string[] {
  const { sources, isTest } = packageOf(path);
  const importsIt = (file: string): boolean =>
    index.factsOf(file)?.terms.some((term) => term.kind === "import" && importedPath(term) === path) === true;
  return index
    .filesWith(basename(path, extname(path)), sources())
    .filter((file) => !isTest(file) && importsIt(file));
}
