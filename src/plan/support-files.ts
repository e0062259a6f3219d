// The files that edits need beside them: the copy of the runtime, and the sentinels.
import { join } from "node:path";
import type { Module } from "../code-index/code-index.js";
import { exportedDefinition } from "../code-index/definitions.js";
import { styleOf } from "../edits/style.js";
import { isFile } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import { isTypeScriptFile } from "../project/file-kinds.js";
import { runtimeFiles } from "../project/runtime/copy.js";
import { type Home, runtimeEntry, sentinelPath } from "../project/runtime/flavor.js";
import { type Access, runtimeSpecifier } from "../project/runtime/homes.js";
import type { Workspace } from "../project/workspace.js";
import { ts } from "../syntax/compiler.js";
import { lineEndAt } from "../syntax/lines.js";
import { findAll } from "../syntax/nodes.js";
import { parse } from "../syntax/parse.js";
import { fitOf, formatCode } from "./rewrite/format.js";
import type { Declaration } from "./sentinels/registry.js";
import { appendSentinels } from "./sentinels/sentinel-file.js";

interface SupportContext {
  workspace: Workspace;
  isUnseen?: boolean;
}

export function lacksCopy(home: Home, { host, namedRuntime }: Workspace): boolean {
  return !namedRuntime() && !isFile(host, runtimeEntry(home));
}

/** Plans a home's copy of the runtime unless it is there, and gives the paths of what is planned. */
export function addCopy(
  { home, path: user }: Access,
  { workspace, isUnseen }: SupportContext,
  support: Map<string, FileChange>,
): string[] {
  const path = runtimeEntry(home);
  if (support.has(path)) return [path];
  if (!lacksCopy(home, workspace)) return [];
  const copy = (): string => {
    const model = workspace.module(user);
    const [index] = runtimeFiles(home.flavor, { oldBiome: model.linting().biome === 1 });
    const text = index!.text.replaceAll("\n", lineEndAt(model.text, 0));
    return formatLike(model, path, text, workspace);
  };
  const after = isUnseen ? "" : copy();
  support.set(path, { path, kind: "runtime", after, needs: [] });
  const ignoring = ignoringCopy(home, workspace, support);
  if (ignoring) support.set(ignoring.path, ignoring);
  return [path];
}

/** A new file's text as its formatter wants it, or else in the style of a `model` file. */
export function formatLike(
  model: Module | undefined,
  path: string,
  text: string,
  workspace: Workspace,
): string {
  const fit = model && fitOf(model);
  const { formatters, options } = workspace.formattingOf(path);
  const own =
    fit?.formatted === model?.text && fit && !fit.formatter
      ? undefined
      : (formatters.find(({ tool }) => tool === fit?.formatter?.tool) ?? formatters[0]);
  return formatCode(parse(path, text), { ...options, ...fit?.options, ...own?.options })() ?? text;
}

/** Prettier has no comment that skips a file. Where its options can't be known, the copy goes on its list. */
export function ignoringCopy(
  home: Home,
  workspace: Workspace,
  planned: ReadonlyMap<string, FileChange>,
): FileChange | undefined {
  const { host } = workspace;
  const folder = ignoringFolderOf(workspace, runtimeEntry(home));
  if (folder === undefined) return undefined;
  const path = join(folder, ".prettierignore");
  const before = isFile(host, path) ? workspace.read(path, true) : undefined;
  const text = planned.get(path)?.after ?? before?.text ?? "";
  const entry = `/${relativePath(folder, home.dir).replace(/[\\*?[\]]/g, "\\$&")}/`;
  if (text.split(/\r?\n/).includes(entry)) return undefined;
  const lineEnd = lineEndAt(text, 0);
  return {
    path,
    kind: "settings",
    before,
    after: text + (/[^\n]$/.test(text) ? lineEnd : "") + entry + lineEnd,
    needs: [],
  };
}

/** The folder of the `.prettierignore` that has to name a file, if one has to. */
function ignoringFolderOf({ formattingOf, foldersAbove }: Workspace, path: string): string | undefined {
  const [formatter] = formattingOf(path).formatters;
  if (formatter?.tool !== "prettier" || formatter.isKnown) return undefined;
  return foldersAbove(path).find(({ has }) => has(".prettierignore"))?.path ?? formatter.folder;
}

/** Plans the new sentinels' declarations, unless an earlier file has. */
export function addSentinels(
  access: Access,
  sentinels: Iterable<Declaration>,
  context: SupportContext,
  support: Map<string, FileChange>,
): void {
  const { workspace } = context;
  const path = sentinelPath(access.home);
  if (support.has(path)) return;
  const added = [...new Set(sentinels)]
    .filter(({ isNew }) => isNew)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (added.length === 0) return;

  const after = withSentinels(access, added, context);
  const before = isFile(workspace.host, path) ? workspace.read(path, true) : undefined;
  support.set(path, { path, kind: "sentinels", before, after, needs: addCopy(access, context, support) });
}

/** The text of a home's sentinel file, once it declares some more. */
function withSentinels(
  access: Access,
  added: Declaration[],
  { workspace, isUnseen }: SupportContext,
): string {
  const path = sentinelPath(access.home);
  const module = isFile(workspace.host, path) ? workspace.module(path) : undefined;
  const model = workspace.module(access.path);
  const { flavor } = access.home;
  const file = {
    module,
    flavor,
    annotated:
      isTypeScriptFile(path) &&
      workspace.projectsOf(model.path).some(({ options }) => options.isolatedDeclarations),
    style: styleOf((module ?? model).tree),
    lineEnd: lineEndAt(model.text, 0),
    runtimeSpecifier: runtimeSpecifier(access, workspace, path),
    oldBiome: model.linting().biome === 1,
  };
  const { text, appended } = appendSentinels(file, added);
  // What the file holds already is the user's, so only the new lines are formatted.
  const tidy = (code: string): string => (isUnseen ? code : formatLike(model, path, code, workspace));
  return module ? text + tidy(appended) : tidy(text + appended);
}

/** Whether the runtime that a file is to import knows the `name` option of `sentinel`. */
export function matchesByName(home: Home, from: string, workspace: Workspace): boolean {
  const named = workspace.namedRuntime();
  if (lacksCopy(home, workspace) || named?.specifier === "errmod/runtime") return true;
  const path = named ? (named.path ?? workspace.resolveImport(named.specifier, from)) : runtimeEntry(home);
  const tree = path === undefined ? undefined : workspace.tryModule(path)?.tree;
  if (tree?.text.includes("errmod/runtime")) return true;
  const sentinel = tree && exportedDefinition(tree, "sentinel");
  return sentinel !== undefined && findAll(sentinel, ts.isStringLiteral).some(({ text }) => text === "name");
}
