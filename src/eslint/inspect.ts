// One file's sites and fixes, as the command would find them if the editor's text were saved.

import { basename, dirname, join } from "node:path";
import { isVetRule, type RuleName } from "../../transforms/rules.js";
import { lazy, memo } from "../collections/memo.js";
import { diskHost } from "../host/disk.js";
import { exists, foldersInRepository } from "../host/host.js";
import { memoryHost } from "../host/memory.js";
import { migrateFiles, type Migration } from "../index.js";
import type { Decide } from "../plan/decisions.js";
import type { Found } from "../plan/find-sites.js";
import { codeOf, mayHoldSite } from "../plan/text-filter.js";
import { discover, discoveryOf } from "../project/discover.js";
import { openWorkspace } from "../project/open-workspace.js";
import type { Workspace } from "../project/workspace.js";
import { applyBaseline, readBaseline } from "../report/baseline.js";
import { listedFindings, listedSites } from "../report/formats/sections.js";
import type { ReportedFinding, ReportedSite } from "../report/report.js";
import { configName } from "../settings/config.js";
import type { Settings } from "../settings/settings.js";
import { type Session, sessionFor } from "./session.js";

/** A transform's site, or a finding of one of `vet`'s rules. */
export type Item = ReportedSite | ReportedFinding;

export interface Inspection {
  sites: Item[];
  /** The text with those sites converted that pass, and that change nothing but this file. */
  fix(passes: (site: Item) => boolean): { sites: Item[]; text?: string };
}

export interface Subject {
  path: string;
  text: string;
  cwd: string;
}

/** Undefined if the file has no site of the transform, or is one that the command skips. */
export type Inspector = (transform: RuleName) => Inspection | undefined;

/** What all the rules share for one text of a file. */
export function inspectorOf({ path: given, text, cwd: start }: Subject): Inspector {
  const cwd = realFolderOf(configFolderOf(dirname(given)) ?? start);
  const path = join(realFolderOf(dirname(given)), basename(given));
  const code = lazy(() => codeOf(text));
  const file = lazy(() => openFile(sessionFor(path, cwd), path, text));
  return (transform) => {
    // Settings can only narrow this, so a file that shows no sign costs no look at them.
    if (!mayHoldSite(text, { transforms: [transform], widen: true }, code())) return undefined;
    const { settings, isEditable } = file();
    // Only a config that names its transforms has no count of `cause`.
    const isOff =
      !isVetRule(transform) && !settings.countsDropped && !settings.transforms.includes(transform);
    return isOff || !isEditable(path) ? undefined : inspect(file(), transform);
  };
}

function realFolderOf(folder: string): string {
  return exists(diskHost, folder) ? diskHost.realPath(folder) : folder;
}

/** A file as the editor has it. */
interface OpenFile {
  path: string;
  settings: Settings;
  workspace(): Workspace;
  /** Whether the command would take a file. */
  isEditable(path: string): boolean;
}

function openFile({ settings: shared, workspace: saved }: Session, path: string, text: string): OpenFile {
  const isSaved = saved.textOf(path) === text;
  const settings = isSaved ? shared : { ...shared, host: memoryHost([[path, text]], shared.host) };
  const isListed = (file: string): boolean => {
    try {
      return saved.packageOf(file).sources().includes(file);
    } catch {
      return false;
    }
  };
  return {
    path,
    settings,
    workspace: lazy(() => (isSaved ? saved : openWorkspace(settings))),
    isEditable: memo((file) => discover([file], { ...settings, isListed }).files.length > 0),
  };
}

function inspect(
  { path, settings, workspace, isEditable }: OpenFile,
  transform: RuleName,
): Inspection | undefined {
  const { host, cwd, baseline } = settings;
  const own = {
    ...settings,
    transforms: [transform],
    countsDropped: false,
    mayEdit: isEditable,
    examined: new Map<string, Found>(),
  };
  const run = (more: Partial<Settings>): Migration =>
    migrateFiles(discoveryOf(path), { ...own, ...more }, workspace());
  const { report, changes } = run({});
  if (report.sites.length === 0 && !report.findings) return undefined;

  const scope = { host, cwd, transforms: [transform], files: new Set([path]) };
  const marked = baseline
    ? applyBaseline(baseline, readBaseline(host, baseline, cwd), report, scope)
    : report;
  const listed: Item[] = isVetRule(transform) ? listedFindings(marked) : listedSites(marked);

  function attempt(chosen: Item[], isUnseen: boolean): string | undefined {
    const keys = new Set(chosen.map(placeKey));
    const decide: Decide = (site) => (keys.has(placeKey(site)) ? "take" : "skip");
    const isAll = isUnseen && chosen.length === report.summary.converted;
    const [only, ...others] = isAll ? changes : run({ decide, isUnseen }).changes;
    return only?.path === path && others.length === 0 ? only.after : undefined;
  }
  return {
    sites: listed,
    fix(passes) {
      const wanted = listed.filter((site) => hasEdit(site) && passes(site));
      const isLocal = (some: Item[]): boolean => attempt(some, true) !== undefined;
      const local =
        wanted.length === 0 || isLocal(wanted)
          ? wanted
          : wanted.length > 1
            ? wanted.filter((site) => isLocal([site]))
            : [];
      return { sites: local, text: local.length > 0 ? attempt(local, false) : undefined };
    },
  };
}

export function hasEdit(item: Item): boolean {
  return "rule" in item ? item.fixed === true : item.status === "converted";
}

function placeKey({ line, column }: { line: number; column: number }): string {
  return `${line}:${column}`;
}

function configFolderOf(folder: string): string | undefined {
  return foldersInRepository(diskHost, folder).find((each) => exists(diskHost, join(each, configName)));
}
