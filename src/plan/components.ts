// Components are planned as the modules that stand in for their scripts, and those are then put back.

import { applied } from "../edits/fixes.js";
import { failureOf, FileError } from "../host/failure.js";
import { memoryHost } from "../host/memory.js";
import type { SourceText } from "../host/source-text.js";
import type { FileChange } from "../host/write.js";
import { whyForeign } from "../project/authorship.js";
import { type Anatomy, guessedAnatomy, isCode } from "../project/components/blocks.js";
import { anatomyOf } from "../project/components/compilers.js";
import { type StandIn, standInFor } from "../project/components/stand-in.js";
import { isComponentFile, realFileOf } from "../project/file-kinds.js";
import { openWorkspace } from "../project/open-workspace.js";
import type { Workspace, WorkspaceSettings } from "../project/workspace.js";
import type { PlanSettings } from "./plan.js";
import { planForReport, type ReportedPlan } from "./reported-plan.js";
import { isConverted, type Site } from "./site.js";
import { mayHoldSite } from "./text-filter.js";

interface Component {
  path: string;
  source: SourceText;
  standIns: StandIn[];
  /** Why it could not be parsed. Its stand-ins then only show what it does with the other files' errors. */
  failure?: FileError;
}

/** `planForReport`, for files among which there may be components, and code of other people's. */
export function planWithComponents(
  files: readonly string[],
  settings: PlanSettings & WorkspaceSettings,
  workspace: Workspace,
  vetting?: PlanSettings,
): ReportedPlan {
  const isOwn = (path: string): boolean => !whyForeign(path, workspace);
  const mayEdit = (path: string): boolean => settings.mayEdit?.(path) === true && isOwn(path);
  const plan = planOwnFiles(files.filter(isOwn), { ...settings, mayEdit }, workspace, vetting);
  const skipped = files
    .filter((path) => !settings.withoutNotes && !isOwn(path) && mayHoldSite(workspace.textOf(path)))
    .map((path) => whyForeign(path, workspace)!);
  return { ...plan, notes: [...new Set(skipped), ...plan.notes] };
}

function planOwnFiles(
  files: readonly string[],
  settings: PlanSettings & WorkspaceSettings,
  workspace: Workspace,
  vetting?: PlanSettings,
): ReportedPlan {
  if (!files.some(isComponentFile)) return planForReport(files, settings, workspace, vetting);

  const failures: FileError[] = [];
  const components = files.filter(isComponentFile).flatMap((path) => {
    try {
      return readComponent(path, workspace) ?? [];
    } catch (error) {
      failures.push(failureOf(error, path));
      return [];
    }
  });
  failures.push(...components.flatMap(({ failure }) => failure ?? []));
  const unparsed = new Set(failures.map(({ path }) => path));
  const isParsed = (path: string): boolean => !unparsed.has(realFileOf(path));
  const standIns = new Map(components.flatMap((each) => each.standIns).map((each) => [each.path, each]));
  const located = (site: Site): Site => {
    const standIn = standIns.get(site.path);
    if (!standIn) return site;
    const column = standIn.columnAt(site.line, site.column);
    const endColumn = standIn.columnAt(site.endLine, site.endColumn);
    return { ...site, path: realFileOf(site.path), column, endColumn };
  };

  const { decide, mayEdit } = settings;
  const host = memoryHost(
    [...standIns].map(([path, { text }]) => [path, text]),
    workspace.host,
  );
  const plan = planForReport(
    [...files.filter((path) => !isComponentFile(path)), ...standIns.keys()].filter(isParsed).sort(),
    {
      ...settings,
      mayEdit: (path) => isParsed(path) && mayEdit?.(path) === true,
      decide: decide && ((site) => decide(located(site))),
    },
    openWorkspace({ ...settings, host }, [...standIns.keys()]),
    vetting,
  );

  const planned = new Map(plan.changes.map((change) => [change.path, change]));
  const merged = components
    .filter(({ failure }) => !failure)
    .flatMap((component) => {
      try {
        return changeOf(component, planned) ?? [];
      } catch (error) {
        failures.push(failureOf(error, component.path));
        return [];
      }
    });
  const failed = new Set(failures.map(({ path }) => path));
  const real = <T extends { path: string }>(item: T): T => ({ ...item, path: realFileOf(item.path) });
  return {
    ...plan,
    changes: [...plan.changes.filter(({ path }) => !standIns.has(path)), ...merged],
    sites: plan.sites
      .map(located)
      .map((site) =>
        failed.has(site.path) && isConverted(site) ? { ...site, reason: "not-written" } : site,
      ),
    sentinels: plan.sentinels.map((each) => ({
      ...each,
      producers: () => each.producers().map(real),
      uses: each.uses.map(real),
    })),
    classes: plan.classes.map(real),
    bugs: plan.bugs?.map(located),
    failures: [
      ...plan.failures.map(({ path, message }) => new FileError(realFileOf(path), message)),
      ...failures,
    ],
  };
}

function readComponent(path: string, workspace: Workspace): Component | undefined {
  const source = workspace.read(path, true);
  const { text } = source;
  if (!mayHoldSite(text)) return undefined;
  const standInsOf = ({ modules, expressions }: Anatomy): StandIn[] =>
    modules
      .filter((blocks) => blocks.length > 0 && blocks.every(isCode))
      .map((blocks, index) => standInFor({ path, text }, blocks, expressions, index));
  try {
    return { path, source, standIns: standInsOf(anatomyOf(path, text, workspace)) };
  } catch (error) {
    return {
      path,
      source,
      standIns: standInsOf(guessedAnatomy(path, text)),
      failure: failureOf(error, path),
    };
  }
}

function changeOf(
  { path, source, standIns }: Component,
  planned: Map<string, FileChange>,
): FileChange | undefined {
  const changes = standIns.flatMap((standIn) => {
    const change = planned.get(standIn.path);
    return change ? { needs: change.needs, blocks: standIn.replacements(change.after) } : [];
  });
  if (changes.length === 0) return undefined;
  const fixes = changes.flatMap(({ blocks }) => blocks).sort((a, b) => a.range[0] - b.range[0]);
  const after = applied(source.text, fixes);
  return { path, kind: "source", before: source, after, needs: changes.flatMap(({ needs }) => needs) };
}
