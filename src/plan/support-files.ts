import { join } from "node:path";
import { weakMemo } from "../collections/memo.js";
import { styleOf } from "../edits/style.js";
import { isFile } from "../host/host.js";
import type { FileChange } from "../host/write.js";
import { runtimeFiles } from "../project/runtime/copy.js";
import { type Access, type Home, runtimeSpecifier, sentinelPath } from "../project/runtime/homes.js";
import type { Workspace } from "../project/workspace.js";
import { lineEndAt } from "../syntax/lines.js";
import type { Declaration } from "./sentinels/registry.js";
import { appendSentinels } from "./sentinels/sentinel-file.js";

/** Plans the files of a home's runtime that are not there, and gives their paths. */
export function addCopy(
  { dir, flavor }: Home,
  { host, namedRuntime }: Workspace,
  support: Map<string, FileChange>,
): string[] {
  if (namedRuntime) return [];
  const missing: string[] = [];
  for (const { name, text } of copyOf(flavor)) {
    const path = join(dir, name);
    if (!support.has(path) && isFile(host, path)) continue;
    if (!support.has(path)) support.set(path, { path, kind: "runtime", after: text, needs: [...missing] });
    missing.push(path);
  }
  return missing;
}

const copyOf = weakMemo((flavor: Home["flavor"]) => runtimeFiles(flavor));

/** Plans the new sentinels' declarations, unless an earlier file has. */
export function addSentinels(
  access: Access,
  sentinels: Iterable<Declaration>,
  workspace: Workspace,
  support: Map<string, FileChange>,
): void {
  const path = sentinelPath(access.home);
  if (support.has(path)) return;
  const added = [...new Set(sentinels)]
    .filter(({ isNew }) => isNew)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (added.length === 0) return;
  const module = isFile(workspace.host, path) ? workspace.module(path) : undefined;
  const model = module ?? workspace.module(access.importing.path);
  const file = {
    module,
    flavor: access.home.flavor,
    annotated:
      access.home.flavor.extension.endsWith("ts") &&
      access.importing.project?.options.isolatedDeclarations === true,
    style: styleOf(model.tree),
    lineEnd: lineEndAt(model.text, 0),
    runtimeSpecifier: runtimeSpecifier(access, workspace, path),
  };
  const needs = addCopy(access.home, workspace, support);
  support.set(path, {
    path,
    kind: "sentinels",
    before: module && workspace.read(path),
    after: appendSentinels(file, added),
    needs,
  });
}
