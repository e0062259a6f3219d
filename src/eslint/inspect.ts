// One file's sites and fixes, as the command would find them if the editor's text were saved.

import { basename, dirname, join } from "node:path";
import { isVetRule, type RuleName } from "../../transforms/rules.js";
import { lazy, memo } from "../collections/memo.js";
import { type View, viewWith } from "../commands/session.js";
import { diskHost } from "../host/disk.js";
import { exists, foldersInRepository } from "../host/host.js";
import { migrateFiles, type Migration } from "../index.js";
import type { Decide } from "../plan/decisions.js";
import type { Found } from "../plan/find-sites.js";
import { mayHoldSite } from "../plan/text-filter.js";
import { discover, discoveryOf } from "../project/discover.js";
import { applyBaseline, readBaseline } from "../report/baseline.js";
import { listedFindings, listedSites } from "../report/formats/sections.js";
import type { ReportedFinding, ReportedSite } from "../report/report.js";
import { configName } from "../settings/config.js";
import type { Settings } from "../settings/settings.js";
import { sessionFor } from "./session.js";
import { Fix, changedRange, firstPass, applied, widened } from "../edits/fixes.js";

/** A transform's site, or a finding of one of `vet`'s rules. */
export type Item = ReportedSite | ReportedFinding;

export interface Inspection {
  sites: Item[];
  /** Each site's own edit, unless it changes other files. One that shares an earlier site's edit has none. */
  fixes(): Map<Item, Fix | "elsewhere" | undefined>;
}

export interface Subject {
  path: string;
  text: string;
  cwd: string;
}

/**
 * Undefined if the file has no site of the transform, or is one that the command skips. A transform that the command
 * does not run by default is looked at only if it `isAsked` for, or the config turns it on.
 */
export type Inspector = (transform: RuleName, isAsked: boolean) => Inspection | undefined;

/** What all the rules share for one text of a file. */
export function inspectorOf({ path: given, text, cwd: start }: Subject): Inspector {
  if (!mayHoldSite(text)) return () => undefined;
  const cwd = realFolderOf(configFolderOf(dirname(given)) ?? start);
  const path = join(realFolderOf(dirname(given)), basename(given));
  const session = lazy(() => sessionFor(path, cwd));
  const view = lazy(() => viewWith(session(), path, text));
  // A file that is not saved yet is not on the disk to be found.
  const isEditable = memo((file: string) =>
    view() === session()
      ? session().selected(file) !== undefined
      : discover([file], view().settings).files.length > 0,
  );
  return (transform, isAsked) => {
    const { settings } = session();
    // Only a config that names its transforms has no count of `cause`.
    const isOff =
      !isVetRule(transform) &&
      !(isAsked && settings.countsDropped) &&
      !settings.transforms.includes(transform);
    return isOff || !isEditable(path) ? undefined : inspect({ path, text, isEditable, ...view() }, transform);
  };
}

function realFolderOf(folder: string): string {
  return exists(diskHost, folder) ? diskHost.realPath(folder) : folder;
}

/** A file as the editor has it. */
interface OpenFile extends View {
  path: string;
  text: string;
  /** Whether the command would take a file. */
  isEditable(path: string): boolean;
}

function inspect(
  { path, text, settings, workspace, isEditable }: OpenFile,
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
    migrateFiles(discoveryOf(path), { ...own, ...more }, workspace);
  const { report, changes } = run({});
  if (report.sites.length === 0 && !report.findings) return undefined;

  const scope = { host, cwd, transforms: [transform], files: new Set([path]) };
  const marked = baseline
    ? applyBaseline(baseline, readBaseline(host, baseline, cwd), report, scope)
    : report;
  const listed: Item[] = isVetRule(transform) ? listedFindings(marked) : listedSites(marked);

  function changesFor(chosen: Item[], isUnseen: boolean): Migration["changes"] {
    const keys = new Set(chosen.map(placeKey));
    const decide: Decide = (site) => (keys.has(placeKey(site)) ? "take" : "skip");
    return isUnseen && chosen.length === report.summary.converted
      ? changes
      : run({ decide, isUnseen }).changes;
  }
  const isLocal = (some: Migration["changes"]): boolean => some.every((change) => change.path === path);

  function fixes(): ReturnType<Inspection["fixes"]> {
    const all: ReturnType<Inspection["fixes"]> = new Map();
    const local: { site: Item; fix: Fix }[] = [];
    for (const site of listed.filter(hasEdit)) {
      if (!isLocal(changes) && !isLocal(changesFor([site], true))) all.set(site, "elsewhere");
      else
        for (const { after } of changesFor([site], false))
          local.push({ site, fix: changedRange(text, after) });
    }
    // Two edits may leave a variable unused that each alone has to keep. The later one then overlaps all, and so waits.
    const areApart = (some: typeof local): boolean =>
      some.length < 2 ||
      changesFor(
        some.map(({ site }) => site),
        false,
      )[0]?.after ===
        applied(
          text,
          some.map(({ fix }) => fix),
        );
    const together = firstPass(local);
    const apart = areApart(together)
      ? together
      : together.reduce<typeof local>(
          (kept, each) => (areApart([...kept, each]) ? [...kept, each] : kept),
          [],
        );
    const ends = local.flatMap(({ fix }) => fix.range);
    for (const each of local) {
      const waits = together.includes(each) && !apart.includes(each);
      all.set(each.site, waits ? widened(each.fix, [Math.min(...ends), Math.max(...ends)], text) : each.fix);
    }
    return all;
  }
  return { sites: listed, fixes };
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
