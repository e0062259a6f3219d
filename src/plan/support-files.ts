// The files that edits need beside them: the copy of the runtime, and the sentinels.
import { isFile } from "../host/host.js";
import { readText } from "../host/source-text.js";
import type { FileChange } from "../host/write.js";
import type { Module } from "../module/module.js";
import { licenceOf } from "../project/file-kinds.js";
import { runtimeFiles } from "../project/runtime/copy.js";
import { runtimeEntry, sentinelPath } from "../project/runtime/flavor.js";
import type { Access } from "../project/runtime/homes.js";
import type { Workspace } from "../project/workspace.js";
import { lineEndAt } from "../syntax/lines.js";
import { fitOf, formatText } from "./rewrite/format.js";
import type { Declaration } from "./sentinels/registry.js";
import { withSentinels } from "./sentinels/sentinel-file.js";
import { exemptingCopy, planListings, shipping, spelling } from "./tool-lists.js";

interface SupportContext {
  workspace: Workspace;
  isUnseen?: boolean;
}

export function lacksCopy({ home, borrowed }: Access, { host, namedRuntime }: Workspace): boolean {
  return !borrowed && !namedRuntime() && !isFile(host, runtimeEntry(home));
}

/** Plans a home's copy of the runtime unless it is there, and gives the paths of what a file that imports it needs. */
export function addCopy(
  access: Access,
  { workspace, isUnseen }: SupportContext,
  support: Map<string, FileChange>,
): string[] {
  const { home } = access;
  const path = runtimeEntry(home);
  if (access.borrowed || workspace.namedRuntime()) return [];
  const lists = [...shipping(access.path, path, workspace), ...spelling(access.path, workspace)];
  const listed = planListings(lists, workspace, support);
  if (!support.has(path) && lacksCopy(access, workspace)) {
    const { name, text } = runtimeFiles(home.flavor, { checkers: workspace.checkersOf(path) })[0]!;
    const needs = planListings(exemptingCopy(home, [name], workspace), workspace, support);
    const after = isUnseen ? "" : copyLike(workspace.module(access.path), path, text, workspace);
    support.set(path, { path, kind: "runtime", after, needs });
  }
  return support.has(path) ? [path, ...listed] : listed;
}

/** A file of a copy in the style of a `model` file, and under its licence if a check may want that in every file. */
export function copyLike(
  model: Module | undefined,
  path: string,
  text: string,
  workspace: Workspace,
): string {
  const earlier = readText(workspace.host, path);
  const lineEnd = lineEndAt(earlier ?? model?.text ?? "", 0);
  const shared = model && licenceOf(model.text);
  const isHabit = shared && model.neighbours().every((each) => licenceOf(workspace.textOf(each)));
  const licence = licenceOf(earlier ?? "") ?? (isHabit ? shared : undefined);
  const head = licence === undefined ? "" : licence + lineEnd + lineEnd;
  return head + formatLike(model, path, text.replaceAll("\n", lineEnd), workspace);
}

/** A new file's text as its formatter wants it, or else in the style of a `model` file. */
function formatLike(model: Module | undefined, path: string, text: string, workspace: Workspace): string {
  const fit = model && fitOf(model);
  const { formatters, options } = workspace.formattingOf(path);
  const own = formatters.find(({ tool }) => tool === fit?.formatter?.tool) ?? formatters[0];
  return formatText(path, text, { ...options, ...fit?.options, ...own?.options })() ?? text;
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
  const listed = planListings(shipping(access.path, path, workspace), workspace, support);
  if (support.has(path)) return;
  const added = [...new Set(sentinels)]
    .filter(({ isNew }) => isNew)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (added.length === 0) return;

  const after = withSentinels(access, added, workspace, (code) =>
    context.isUnseen ? code : formatLike(workspace.module(access.path), path, code, workspace),
  );
  const before = isFile(workspace.host, path) ? workspace.read(path, true) : undefined;
  const needs = [...listed, ...addCopy(access, context, support)];
  support.set(path, { path, kind: "sentinels", before, after, needs });
}
