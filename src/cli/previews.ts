import { resolve } from "node:path";
import type { FileChange } from "../host/write.js";
import { migrateFiles, type Migration } from "../index.js";
import type { Decide } from "../plan/decisions.js";
import { discover, discoveryOf } from "../project/discover.js";
import { openWorkspace } from "../project/open-workspace.js";
import type { Workspace } from "../project/workspace.js";
import type { ReportedSite } from "../report/report.js";
import type { Settings } from "../settings/settings.js";

export interface Review {
  /** The sites that can be converted, in file order. */
  sites: ReportedSite[];
  /** What taking one site would change, and the sites which that converts. */
  preview(site: ReportedSite): { changes: FileChange[]; converted: ReportedSite[] };
}

export function openReview(paths: string[], given: Settings): Review {
  const settings: Settings = {
    ...given,
    mode: "dry-run",
    isolated: true,
    isUnseen: false,
    withoutNotes: true,
    isForReview: false,
  };
  const discovery = discover(paths, settings);
  const workspace = openWorkspace(settings);
  const convertedIn = ({ report }: Migration): ReportedSite[] =>
    report.sites.filter(({ status }) => status === "converted");
  const files = new Set(discovery.files);
  return {
    sites: convertedIn(migrateFiles(discovery, { ...settings, isUnseen: true }, workspace)),
    preview(site) {
      const own = {
        ...settings,
        verify: false,
        onProgress: undefined,
        mayEdit: (path: string) => files.has(path),
      };
      const migration = migrateSite(site, own, workspace);
      return { changes: migration.changes, converted: convertedIn(migration) };
    },
  };
}

/** The migration of one site, with those that share its edit. */
export function migrateSite(
  { file, line, column, transform }: ReportedSite,
  settings: Settings,
  workspace: Workspace,
): Migration {
  const decide: Decide = (site) =>
    site.line === line && site.column === column && site.transform === transform ? "take" : "skip";
  return migrateFiles(discoveryOf(resolve(settings.cwd, file)), { ...settings, decide }, workspace);
}
