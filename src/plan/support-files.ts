// The files that edits need beside them: the copy of the runtime, and the sentinels.
import { styleOf } from "../edits/style.js";
import { isFile } from "../host/host.js";
import { readText } from "../host/source-text.js";
import type { FileChange } from "../host/write.js";
import type { Module } from "../module/module.js";
import { isTypeScriptFile, licenceOf } from "../project/file-kinds.js";
import { runtimeFiles } from "../project/runtime/copy.js";
import { runtimeEntry, sentinelPath } from "../project/runtime/flavor.js";
import { exemptionsFor } from "../project/runtime/header.js";
import { type Access, runtimeSpecifier } from "../project/runtime/homes.js";
import type { Workspace } from "../project/workspace.js";
import { lineEndAt } from "../syntax/lines.js";
import { parse } from "../syntax/parse.js";
import { fitOf, formatCode } from "./rewrite/format.js";
import type { Declaration } from "./sentinels/registry.js";
import { appendSentinels } from "./sentinels/sentinel-file.js";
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
    const [{ name, text }] = runtimeFiles(home.flavor, { checkers: workspace.checkersOf(path) }) as [
      CopyFile,
    ];
    const needs = planListings(exemptingCopy(home, [name], workspace), workspace, support);
    const after = isUnseen ? "" : copyLike(workspace.module(access.path), path, text, workspace);
    support.set(path, { path, kind: "runtime", after, needs });
  }
  return support.has(path) ? [path, ...listed] : listed;
}

type CopyFile = ReturnType<typeof runtimeFiles>[number];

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

  const after = withSentinels(access, added, context);
  const before = isFile(workspace.host, path) ? workspace.read(path, true) : undefined;
  const needs = [...listed, ...addCopy(access, context, support)];
  support.set(path, { path, kind: "sentinels", before, after, needs });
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
    licence: licenceOf(model.text),
    exemptions: sentinelExemptions(path, workspace),
    isStrict: flavor.syntax === "cjs" && /^["']use strict["']/m.test(model.text),
  };
  const { text, appended } = appendSentinels(file, added);
  // What the file holds already is the user's, so only the new lines are formatted.
  const tidy = (code: string): string => (isUnseen ? code : formatLike(model, path, code, workspace));
  return module ? text + tidy(appended) : tidy(text + appended);
}

/** A sentinel file is the user's own code, so it has none unless their rules are known to object. */
export function sentinelExemptions(path: string, { lintingOf, checkersOf }: Workspace): string[] {
  return lintingOf(path).objectsToSentinels ? exemptionsFor({ ...checkersOf(path), tools: ["eslint"] }) : [];
}
