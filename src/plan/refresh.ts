import { basename, dirname, extname, join } from "node:path";
import { lazy } from "../collections/memo.js";
import { exists, isFile, nearestFolderWith } from "../host/host.js";
import { isWithin } from "../host/paths.js";
import { readSource, type SourceText } from "../host/source-text.js";
import { listFiles } from "../host/walk.js";
import type { FileChange } from "../host/write.js";
import type { Module } from "../module/module.js";
import { hasSourceExtension, isGenerated } from "../project/file-kinds.js";
import { formerFiles, optionalModules, runtimeFiles } from "../project/runtime/copy.js";
import { type Home, runtimeEntry, sentinelPath } from "../project/runtime/flavor.js";
import { formerExemptions, isEdited, readCopyHeader } from "../project/runtime/header.js";
import type { Workspace } from "../project/workspace.js";
import { lineEndAt } from "../syntax/lines.js";
import { escapePattern } from "../syntax/literals.js";
import { sentinelExemptions } from "./sentinels/sentinel-file.js";
import { copyLike } from "./support-files.js";
import { exemptingCopy, planListings } from "./tool-lists.js";

/** What bringing one copy of the runtime up to this release takes. */
export interface Refresh {
  changes: (FileChange & { verb: string })[];
  /** Files of errmod's to remove afterwards. */
  spare: string[];
  /** Files of this release that the user has edited. */
  kept: string[];
  conflicts: { path: string; message: string }[];
}

export interface RefreshRequest {
  /** Optional modules to add. */
  modules: readonly string[];
  /** Overwrite the user's edits. */
  force?: boolean;
  /** No file becomes spare, since a diff of a migration removes none. */
  keepsFiles?: boolean;
}

export function planRefresh(
  home: Home,
  { modules, force, keepsFiles }: RefreshRequest,
  workspace: Workspace,
): Refresh {
  const { flavor } = home;
  const existing = readFolder(home, workspace);
  const generated = [...existing]
    .filter(([, { text }]) => readCopyHeader(text))
    .map(([name]) => basename(name, flavor.extension));
  const present = generated.filter((name) => optionalModules().includes(name));
  const others = generated.filter((name) => name !== "index" && !present.includes(name));
  const checkers = workspace.checkersOf(runtimeEntry(home));
  const files = runtimeFiles(flavor, {
    modules: [...present, ...modules],
    forwarded: keepsFiles ? others : importedAmong(others, home, workspace),
    checkers,
  });
  return planFiles(files, home, force, workspace);
}

/** Brings a home's folder to hold `files`, and no other generated file of its kind. */
export function planFiles(
  files: { name: string; text: string }[],
  home: Home,
  force: boolean | undefined,
  workspace: Workspace,
): Refresh {
  const { dir, flavor } = home;
  const names = files.map(({ name }) => name);
  const existing = readFolder(home, workspace, names);

  const refresh: Refresh = { changes: [], spare: [], kept: [], conflicts: [] };
  const conflict = (path: string, cause: string): void =>
    void refresh.conflicts.push({
      path,
      message: `${cause}, so this copy was left alone; --force overwrites it`,
    });
  const model = lazy(() => modelFor(home, workspace));
  for (const { name, text } of files) {
    const path = join(dir, name);
    const before = existing.get(name);
    const state = stateOf(before?.text, text);
    if (state === "current") continue;
    if (state === "missing" || state === "outdated" || force) {
      const after = copyLike(model(), path, text, workspace);
      const verb = !before ? "Wrote" : state === "outdated" ? "Updated" : "Overwrote your edits to";
      const needs = refresh.changes.map((change) => change.path);
      refresh.changes.push({ path, kind: "runtime", before, after, verb, needs });
    } else if (state === "edited") refresh.kept.push(path);
    else
      conflict(path, state === "foreign" ? "was not written by errmod" : "has your edits to another release");
  }

  for (const [name, { text }] of existing) {
    const header = names.includes(name) ? undefined : readCopyHeader(text);
    if (!header) continue;
    if (force || !isEdited(text, header)) refresh.spare.push(join(dir, name));
    // The new index would no longer use such a file, and the edit would be lost in silence.
    else if (formerFiles().includes(basename(name, flavor.extension)))
      conflict(join(dir, name), "has your edits to another release");
  }
  const sentinels = upgradedSentinels(home, workspace);
  if (refresh.changes.length === 0) return { ...refresh, changes: sentinels };
  const lists = new Map<string, FileChange>();
  planListings(exemptingCopy(home, names, workspace), workspace, lists);
  for (const list of lists.values()) {
    const verb = list.path.endsWith(".gitattributes")
      ? "Marked the copy as generated in"
      : "Added the copy to";
    refresh.changes.push({ ...list, verb });
  }
  refresh.changes.push(...sentinels);
  return refresh;
}

/** A sentinel file is the user's own code, so the comments by which errmod once kept tools out of it go. */
function upgradedSentinels(home: Home, workspace: Workspace): Refresh["changes"] {
  const path = sentinelPath(home);
  const before = isFile(workspace.host, path) ? workspace.read(path, true) : undefined;
  if (!before || !formerExemptions.test(before.text)) return [];
  const lines = sentinelExemptions(path, workspace).map((line) => line + lineEndAt(before.text, 0));
  const after = before.text.replace(formerExemptions, lines.join(""));
  const verb = "Removed the suppressions that it does not need from";
  return [{ path, kind: "sentinels", before, after, needs: [], verb }];
}

type State = "missing" | "current" | "outdated" | "edited" | "edited and outdated" | "foreign";

function stateOf(found: string | undefined, wanted: string): State {
  if (found === undefined) return "missing";
  const header = readCopyHeader(found);
  if (!header) return "foreign";
  const isThisRelease = header.hash === readCopyHeader(wanted)?.hash;
  if (isEdited(found, header)) return isThisRelease ? "edited" : "edited and outdated";
  return isThisRelease ? "current" : "outdated";
}

/** The files of a copy's kind in its folder, and some `others`, by name. */
function readFolder(
  { dir, flavor }: Home,
  { host }: Workspace,
  others: string[] = [],
): Map<string, SourceText> {
  const names = (exists(host, dir) ? host.list(dir) : [])
    .filter(
      ({ kind, name }) => kind !== "folder" && (extname(name) === flavor.extension || others.includes(name)),
    )
    .map(({ name }) => name);
  return new Map(names.map((name) => [name, readSource(host, join(dir, name))]));
}

/** A file of the user's whose style the copy is to have. */
function modelFor(home: Home, { packageOf, textOf, tryModule }: Workspace): Module | undefined {
  const sources = packageOf(runtimeEntry(home))
    .sources()
    .filter((path) => !isWithin(home.dir, path) && !isGenerated(path, textOf(path)));
  const path =
    sources.find((each) => isWithin(dirname(home.dir), each) && textOf(each).includes(basename(home.dir))) ??
    sources[0];
  return path === undefined ? undefined : tryModule(path);
}

/** Those of a copy's files that some other file of the repository names, as an import or a mock does. */
function importedAmong(names: readonly string[], { dir, flavor }: Home, workspace: Workspace): string[] {
  if (names.length === 0) return [];
  const { host, textOf, resolveImport } = workspace;
  const root = nearestFolderWith(host, ".git", dir) ?? workspace.packageOf(join(dir, "index")).root;
  const specifier = new RegExp(
    String.raw`["'\x60]([^"'\x60\s]*/(${names.map(escapePattern).join("|")})(?:\.[cm]?[jt]s)?)["'\x60]`,
    "g",
  );
  const files = listFiles(host, root, {
    wantsFile: (name) =>
      hasSourceExtension(name) || /\.(vue|svelte|astro|mdx|html)$|^package\.json$/.test(name),
  });
  const imported = files.flatMap((path) =>
    [...textOf(path).matchAll(specifier)]
      .filter(([, written, name]) => {
        const target = resolveImport(written!, path);
        // An alias that only a bundler knows, or another package's name for this one, is taken to lead here.
        return target === undefined
          ? /^[#~$]|^@\//.test(written!) || written!.includes(`${basename(dir)}/`)
          : target === join(dir, name + flavor.extension);
      })
      .map(([, , name]) => name!),
  );
  return names.filter((name) => imported.includes(name));
}
