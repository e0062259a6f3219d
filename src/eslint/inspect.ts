// One file's sites and fixes, as the command would find them if the editor's text were saved.

import { basename, dirname, join } from "node:path";
import { memo } from "../collections/memo.js";
import type { TransformName } from "../edits/site.js";
import { diskHost } from "../host/disk.js";
import { exists, foldersInRepository } from "../host/host.js";
import { memoryHost } from "../host/memory.js";
import { watchedHost } from "../host/watched.js";
import { migrateFiles, type Migration } from "../index.js";
import type { Decide } from "../plan/decisions.js";
import { mayHoldSite } from "../plan/find-sites.js";
import { discover, discoveryOf } from "../project/discover.js";
import { openWorkspace, type Workspace } from "../project/workspace.js";
import { applyBaseline, readBaseline } from "../report/baseline.js";
import { listedSites } from "../report/formats/sections.js";
import type { ReportedSite } from "../report/report.js";
import { configName } from "../settings/config.js";
import { type Settings, settingsFrom } from "../settings/settings.js";

/** What is kept from one linted file for the next, for as long as the disk stays the same. */
interface Session {
  settings: Settings;
  workspace: Workspace;
  isFresh(): boolean;
  checkedAt: number;
}

const sessions = new Map<string, Session>();
/** A run over many files looks at the disk again this often, and before it reports a site. */
const recheckMs = 250;

function sessionAt(cwd: string, isUrgent: boolean): Session {
  let session = sessions.get(cwd);
  const isDue = session && (isUrgent || performance.now() - session.checkedAt > recheckMs);
  if (session && !isDue) return session;
  if (!session?.isFresh()) {
    const host = watchedHost(diskHost);
    const settings = {
      ...settingsFrom({ check: true, verify: false }, cwd, host),
      isolated: true,
      withoutNotes: true,
    };
    session = { settings, workspace: openWorkspace(settings), isFresh: host.isFresh, checkedAt: 0 };
    sessions.set(cwd, session);
  }
  session.checkedAt = performance.now();
  return session;
}

export interface Inspection {
  sites: ReportedSite[];
  /** The text with those sites converted that pass, and that change nothing but this file. */
  fix(passes: (site: ReportedSite) => boolean): { sites: ReportedSite[]; text?: string };
}

export interface Subject {
  path: string;
  text: string;
  cwd: string;
}

/** Undefined if the file has no site of the transform, or is one that the command skips. */
export function inspect(
  { path: given, text, cwd: start }: Subject,
  transform: TransformName,
): Inspection | undefined {
  const cwd = diskHost.realPath(configFolderOf(dirname(given)) ?? start);
  const path = exists(diskHost, dirname(given))
    ? join(diskHost.realPath(dirname(given)), basename(given))
    : given;
  const early = sessionAt(cwd, false);
  const first = runner(early, path, text, transform);
  if (!first?.({}).report.sites.length) return undefined;
  const session = sessionAt(cwd, true);
  const run = session === early ? first : runner(session, path, text, transform);
  const host = memoryHost([[path, text]], diskHost);
  const isSkipped = (file: string): boolean =>
    discover([file], { ...session.settings, host }).files.length === 0;
  if (!run || isSkipped(path)) return undefined;

  const isEditable = memo((file: string) => !isSkipped(file));
  const { report } = run({ mayEdit: isEditable });
  const { baseline } = session.settings;
  const scope = { host, cwd, transforms: [transform], files: new Set([path]) };
  const { sites } = baseline
    ? applyBaseline(baseline, readBaseline(host, baseline, cwd), report, scope)
    : report;
  const listed = listedSites({ ...report, sites });

  function attempt(chosen: ReportedSite[], isUnseen: boolean): string | undefined {
    const keys = new Set(chosen.map(placeKey));
    const decide: Decide = (site) => (keys.has(placeKey(site)) ? "take" : "skip");
    const [only, ...others] = run!({ mayEdit: isEditable, decide, isUnseen }).changes;
    return only?.path === path && others.length === 0 ? only.after : undefined;
  }
  return {
    sites: listed,
    fix(passes) {
      const wanted = listed.filter((site) => site.status === "converted" && passes(site));
      const isLocal = (some: ReportedSite[]): boolean => attempt(some, true) !== undefined;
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

function placeKey({ line, column }: { line: number; column: number }): string {
  return `${line}:${column}`;
}

function configFolderOf(folder: string): string | undefined {
  return foldersInRepository(diskHost, folder).find((each) => exists(diskHost, join(each, configName)));
}

/** Plans one file under further settings. Undefined if the transform is off, or the text shows no sign of a site. */
function runner(
  { settings: shared, workspace: saved }: Session,
  path: string,
  text: string,
  transform: TransformName,
): ((more: Partial<Settings>) => Migration) | undefined {
  // Only a config that names its transforms has no count of `cause`.
  const isOff = !shared.countsDropped && !shared.transforms.includes(transform);
  const own = { ...shared, transforms: [transform], countsDropped: false };
  if (isOff || !mayHoldSite(text, own)) return undefined;
  const isSaved = saved.textOf(path) === text;
  const settings = isSaved ? own : { ...own, host: memoryHost([[path, text]], diskHost) };
  const workspace = isSaved ? saved : openWorkspace(settings);
  return (more) => migrateFiles(discoveryOf(path), { ...settings, ...more }, workspace);
}
