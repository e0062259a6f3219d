// How a file gets a sentinel from another package of the workspace: through that package's entry, and only if its
// own manifest already depends on that package.

import { extname } from "node:path";
import { predicateOf } from "../../code-index/constructions/sentinels.js";
import { exportedDefinition } from "../../code-index/definitions.js";
import { isErased, isQuiet } from "../../code-index/effects.js";
import { type Edit, insert } from "../../edits/edit.js";
import { leadingImports } from "../../edits/imports/import-places.js";
import { styleOf } from "../../edits/style.js";
import { isObject } from "../../facts/reading.js";
import { importsIn, type Module } from "../../module/module.js";
import { isGenerated, isTypeScriptFile } from "../../project/file-kinds.js";
import { importingOf, specifierFor } from "../../project/module-system.js";
import type { Package } from "../../project/packages.js";
import { sentinelPath } from "../../project/runtime/flavor.js";
import type { HomeFinder } from "../../project/runtime/homes.js";
import { runTimeSiblings } from "../../project/siblings.js";
import { isMocked } from "../../project/tools/jest.js";
import type { Workspace } from "../../project/workspace.js";
import { ts } from "../../syntax/compiler.js";
import { requiredModule } from "../../syntax/imports.js";
import { lineEndAt } from "../../syntax/lines.js";
import { quoted } from "../../syntax/literals.js";
import { findAll, keyOf } from "../../syntax/nodes.js";

/** A package's entry, as another package imports it. */
export interface PackageEntry {
  path: string;
  specifier: string;
}

/** A sentinel that an entry is to export. */
export interface Export {
  entry: string;
  name: string;
  /** The file that declares it. */
  path: string;
}

/** The entry of a package, if each of some files of one other package may import it and load nothing new by that. */
export function entryFor(
  files: readonly string[],
  sibling: Package,
  workspace: Workspace,
): PackageEntry | undefined {
  const [first] = files;
  const specifier = first && runTimeSiblings(workspace.packageOf(first), workspace).get(sibling);
  const path = specifier && workspace.resolveImport(specifier, first);
  const entry = path ? workspace.tryModule(path) : undefined;
  if (!specifier || !entry || entry.tree.isDeclarationFile || isMocked(sibling, workspace)) return undefined;
  const loadsIt = (file: string): boolean => loadsAtStart(workspace.module(file), specifier);
  // The first `require` of an ES module would fail on most versions of Node.
  const isSameKind = (file: string): boolean =>
    workspace.packageOf(file).manifest.type === sibling.manifest.type &&
    extname(file) === extname(entry.path);
  const others = files.filter((file) => !loadsIt(file));
  return others.length === 0 || (others.every(isSameKind) && isQuiet(entry.facts()))
    ? { path: entry.path, specifier }
    : undefined;
}

function loadsAtStart(module: Module, specifier: string): boolean {
  return leadingImports(module.tree).some((statement) =>
    ts.isImportDeclaration(statement)
      ? keyOf(statement.moduleSpecifier) === specifier && !importsIn(statement).every(isErased)
      : findAll(statement, ts.isCallExpression).some((call) => requiredModule(call) === specifier),
  );
}

export function isExportedAlready({ entry, name, path }: Export, workspace: Workspace): boolean {
  const definition = exportedDefinition(workspace.module(entry).facts(), name);
  return (
    definition?.kind === "call" && definition.file.path === path && predicateOf(definition) !== undefined
  );
}

/** Whether a line at the end of an entry would export a sentinel, and take no other export's place. */
export function canBeExported(
  { entry, name, path }: Export,
  workspace: Workspace,
  homeOf: HomeFinder,
): boolean {
  const { text, facts } = workspace.module(entry);
  const access = homeOf(entry);
  const { whole } = facts();
  const isTaken = (): boolean =>
    whole
      ? workspace.index.hasWord(entry, name)
      : facts().exports.has(name) || exportedDefinition(facts(), name, true) !== undefined;
  return (
    typeof access === "object" &&
    sentinelPath(access.home) === path &&
    !isGenerated(entry, text) &&
    (!whole || (isObject(whole) && !isTypeScriptFile(entry))) &&
    !isTaken()
  );
}

/** The statement by which a file passes on some exports of another. */
export function passingOn(
  names: readonly string[],
  specifier: string,
  module: Module,
  workspace: Workspace,
): string {
  const { quote, semicolon, bracePadding: pad } = styleOf(module.tree);
  const from = quoted(specifier, quote, module.text);
  const target = module.text.includes("module.exports") ? "module.exports" : "exports";
  const lines =
    importingOf(module.path, workspace)?.syntax === "cjs"
      ? names.map((name) => `${target}.${name} = require(${from}).${name}${semicolon}`)
      : [`export {${pad}${names.join(", ")}${pad}} from ${from}${semicolon}`];
  return lines.join(lineEndAt(module.text, 0));
}

/** The edit that has an entry export some sentinels, which one file declares. */
export function exportEdit(exports: readonly Export[], workspace: Workspace): Edit {
  const { entry, path } = exports[0]!;
  const module = workspace.module(entry);
  const names = [...new Set(exports.map(({ name }) => name))].sort();
  const specifier = specifierFor(importingOf(entry, workspace)!, path, workspace);
  const lineEnd = lineEndAt(module.text, 0);
  const last = module.tree.statements.at(-1);
  const gap =
    (module.text.endsWith("\n") ? "" : lineEnd) + (last && ts.isExportDeclaration(last) ? "" : lineEnd);
  return insert(module.text.length, gap + passingOn(names, specifier, module, workspace) + lineEnd);
}
