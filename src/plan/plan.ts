import type { Place } from "../code-index/code-index.js";
import { getOrCompute, memo } from "../collections/memo.js";
import { type CodeState, emptyState } from "../edits/code-state.js";
import type { Note, Reach } from "../edits/site.js";
import { failureOf, type FileError } from "../host/failure.js";
import type { FileChange } from "../host/write.js";
import { isGenerated } from "../project/file-kinds.js";
import { homeFinder } from "../project/runtime/homes.js";
import type { Workspace } from "../project/workspace.js";
import { assemble, type Progress } from "./assemble.js";
import { type ChangedClass, changedClasses } from "./class-changes.js";
import { type Decide, decideSites } from "./decisions.js";
import { examine, type Found, type SearchSettings } from "./find-sites.js";
import { packageNotes } from "./notes/index.js";
import { styleNotes } from "./notes/style.js";
import { limitsIn } from "./obstacles/index.js";
import { withoutSpareCopies } from "./plain-forms.js";
import { prepareLayout } from "./rewrite/layout.js";
import type { Declaration } from "./sentinels/registry.js";
import type { ConfiguredSentinels } from "./sentinels/settle.js";
import { isConverted, type Site } from "./site.js";
import { mayHoldSite } from "./text-filter.js";
import { assembleVerified } from "./verify.js";

export interface PlanSettings extends SearchSettings {
  verify?: boolean;
  /** The findings of `vet` are to be fixed. */
  fix?: boolean;
  /** The project's own tools are to run on the result. */
  tidy?: boolean;
  sentinels?: ConfiguredSentinels;
  /** The files are migrated one at a time, so their packages are not searched for producers. */
  isolated?: boolean;
  /** The new texts are neither written nor shown, so a change may hold only its new code. */
  isUnseen?: boolean;
  /** The files will be vetted in the same workspace. */
  isForReview?: boolean;
  /** Only the sites and the changes are wanted. */
  withoutNotes?: boolean;
  /** The files whose classes may be changed, if those are more than the ones being migrated. */
  mayEdit?: (path: string) => boolean;
  decide?: Decide;
  /** Lets runs that differ only in what they decide share the search for sites. */
  examined?: Map<string, Found>;
  onProgress?: Progress;
}

export interface Plan {
  /** In writing order: after any prefix of them, the project builds and behaves. */
  changes: FileChange[];
  sites: Site[];
  sentinels: (Declaration & { uses: Place[] })[];
  classes: ChangedClass[];
  /** How many rethrows drop their error, if `cause` was not run and they were counted. */
  dropped?: number;
  /** Set if the code was vetted. */
  state?: CodeState;
  failures: FileError[];
  notes: Note[];
}

/** Works out what migrating the files would change. It writes nothing, and runs none of their code. */
export function planMigration(files: readonly string[], settings: PlanSettings, workspace: Workspace): Plan {
  const own = new Set(files);
  const search: SearchSettings & Reach = {
    ...settings,
    mayEdit: memo(
      (path) =>
        (own.has(path) || settings.mayEdit?.(path) === true) && !isGenerated(path, workspace.textOf(path)),
    ),
    nameOf: workspace.nameOf,
    linksDropped: settings.transforms.includes("cause"),
    allowsRuntime: workspace.allowsRuntime,
    ...limitsIn(workspace),
    hasSentinelFor: (text) => Object.hasOwn(settings.sentinels ?? {}, text),
  };
  const state = settings.isVetting ? emptyState() : undefined;
  const onlyReports = settings.isVetting && !settings.fix;
  const isUnseen = onlyReports || (settings.isUnseen && !settings.verify);
  const found: Found[] = [];
  const failures: FileError[] = [];
  const wanted = new Set(files);
  workspace.keepTrees((path) => wanted.has(path) && workspace.shows(path, mayHoldSite));
  files.forEach((path, index) => {
    settings.onProgress?.("reading", index, files.length);
    try {
      const find = (): Found => examine(path, search, workspace, state);
      const result = settings.examined ? getOrCompute(settings.examined, path, find) : find();
      found.push(result);
      const isEdited = !onlyReports && result.sites.some(isConverted);
      if (isEdited && !isUnseen && !settings.examined) prepareLayout(workspace.module(path));
      // A review vets each file next, and a linter has more rules for it.
      if (!isEdited && !settings.isForReview && !settings.isolated) wanted.delete(path);
      workspace.releaseTree(path);
    } catch (error) {
      failures.push(failureOf(error, path));
    }
  });

  const all = found.flatMap((each) => each.sites);
  if (onlyReports)
    return {
      changes: [],
      sites: all,
      sentinels: [],
      classes: [],
      state,
      failures,
      notes: found.flatMap((each) => each.notes),
    };
  const homeOf = homeFinder(workspace);
  const light = withoutSpareCopies(all, homeOf, workspace);
  const { sites, comments } = settings.decide
    ? decideSites(light, settings.decide, workspace)
    : { sites: light, comments: [] };
  const { onProgress } = settings;
  const context = {
    workspace,
    homeOf,
    mayEdit: search.mayEdit,
    configured: settings.sentinels ?? {},
    isUnseen,
    onProgress,
  };
  const assembly = (settings.verify ? assembleVerified : assemble)([...sites, ...comments], context);
  const settled = sites.map((site) => ({ ...site, ...assembly.withdrawn.get(site) }));
  const classes = changedClasses(assembly.classWork);
  return {
    changes: assembly.changes,
    sites: settled,
    sentinels: assembly.sentinels,
    classes,
    state,
    dropped: found.reduce((sum, { dropped = 0 }) => sum + dropped, 0),
    failures: [...failures, ...assembly.failures],
    notes: settings.withoutNotes
      ? []
      : [
          ...found.flatMap((each) => each.notes),
          ...packageNotes(files, settled, assembly.changes, workspace),
          ...(settings.tidy ? [] : styleNotes(assembly.changes, workspace)),
        ],
  };
}
