import { join } from "node:path";
import { lineEndAt, styleOf } from "../analysis/style.js";
import type { AssemblyContext } from "./assemble.js";
import { weakMemo } from "./memo.js";
import type { FileChange, PlanOptions } from "./plan-types.js";
import { type Access, type Home, sentinelPath } from "./project/homes.js";
import { isFile } from "./project/tsconfig.js";
import { runtimeSpecifier } from "./rewrite/rewrite.js";
import { runtimeFiles } from "./runtime-copy.js";
import { appendSentinels } from "./sentinels/sentinel-file.js";
import type { Sentinel } from "./sentinels/settle.js";

/** Plans the files of a home's runtime that are not there, and gives their paths. */
export function addCopy(
  { dir, flavor }: Home,
  options: PlanOptions,
  support: Map<string, FileChange>,
): string[] {
  if (options.runtime !== undefined) return [];
  const missing: string[] = [];
  for (const { name, text } of copyOf(flavor)) {
    const path = join(dir, name);
    if (!support.has(path) && isFile(path)) continue;
    if (!support.has(path)) support.set(path, { path, kind: "runtime", after: text, needs: [...missing] });
    missing.push(path);
  }
  return missing;
}

const copyOf = weakMemo((flavor: Home["flavor"]) => runtimeFiles(flavor));

/** Plans the new sentinels' declarations, unless an earlier file has. */
export function addSentinels(
  access: Access,
  sentinels: Iterable<Sentinel>,
  { workspace, options }: AssemblyContext,
  support: Map<string, FileChange>,
): void {
  const path = sentinelPath(access.home);
  if (support.has(path)) return;
  const added = [...new Set(sentinels)]
    .filter(({ isNew }) => isNew)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (added.length === 0) return;
  const module = isFile(path) ? workspace.module(path) : undefined;
  const model = module ?? workspace.module(access.importing.path);
  const file = {
    module,
    flavor: access.home.flavor,
    annotated:
      access.home.flavor.extension.endsWith("ts") &&
      access.importing.project?.options.isolatedDeclarations === true,
    style: styleOf(model.tree),
    lineEnd: lineEndAt(model.text, 0),
    runtimeSpecifier: runtimeSpecifier({ workspace, access, runtime: options.runtime }, path),
  };
  const needs = addCopy(access.home, options, support);
  support.set(path, {
    path,
    kind: "sentinels",
    before: module && workspace.read(path),
    after: appendSentinels(file, added),
    needs,
  });
}
