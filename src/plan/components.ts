// Components are planned as the modules that stand in for their scripts, and those are then put back.

import { dirname } from "node:path";
import { lazy } from "../collections/memo.js";
import { plainStore } from "../collections/store.js";
import { isConverted, type Site } from "../edits/site.js";
import { causeOf, failureOf, FileError } from "../host/failure.js";
import { nearestFolderWith } from "../host/host.js";
import { memoryHost } from "../host/memory.js";
import { isWithin } from "../host/paths.js";
import type { SourceText } from "../host/source-text.js";
import type { FileChange } from "../host/write.js";
import { anatomyOf } from "../project/components/blocks.js";
import { type StandIn, standInFor } from "../project/components/stand-in.js";
import { isComponentFile, isGenerated, realFileOf } from "../project/file-kinds.js";
import { selectionOf, type View } from "../project/view.js";
import { openWorkspace, type Workspace, type WorkspaceSettings } from "../project/workspace.js";
import { mayHoldSite, type SearchSettings } from "./find-sites.js";
import { type Plan, planMigration, type PlanSettings } from "./plan.js";

interface Component {
  path: string;
  source: SourceText;
  standIns: StandIn[];
}

/** `planMigration`, for files among which there may be components. */
export function planWithComponents(
  files: readonly string[],
  settings: PlanSettings & WorkspaceSettings,
  workspace: Workspace,
): Plan {
  const selection = selectionOf(files, workspace);
  if (!files.some(isComponentFile)) return planMigration(files, selection, settings, workspace);

  const failures: FileError[] = [];
  const readAll = lazy(() =>
    selection.components().flatMap((path) => {
      try {
        return readComponent(path, settings, workspace) ?? [];
      } catch (error) {
        failures.push(
          error instanceof FileError
            ? error
            : new FileError(path, `cannot be parsed: ${causeOf(error).replace(/ https:\S+$/, "")}`),
        );
        return [];
      }
    }),
  );
  const components = readAll();
  const standIns = new Map(components.flatMap((each) => each.standIns).map((each) => [each.path, each]));
  const located = (site: Site): Site => {
    const standIn = standIns.get(site.path);
    if (!standIn) return site;
    const [column, endColumn] = [
      standIn.columnAt(site.line, site.column),
      standIn.columnAt(site.endLine, site.endColumn),
    ];
    return { ...site, path: realFileOf(site.path), column, endColumn };
  };

  const { decide } = settings;
  const plan = planMigration(
    [...files.filter((path) => !isComponentFile(path)), ...standIns.keys()].sort(),
    selection,
    { ...settings, decide: decide && ((site) => decide(located(site))) },
    openWorkspace(
      settings,
      withStandIns(workspace, () => readAll().flatMap((each) => each.standIns)),
    ),
  );

  const planned = new Map(plan.changes.map((change) => [change.path, change]));
  const merged = components.flatMap((component) => {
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
    sentinels: plan.sentinels.map((each) => ({ ...each, producers: each.producers.map(real) })),
    classes: plan.classes.map(real),
    failures: [
      ...plan.failures.map(({ path, message }) => new FileError(realFileOf(path), message)),
      ...failures,
    ],
  };
}

/** A view in which stand-ins lie beside their components. To read one is to read its component. */
function withStandIns(below: Workspace, standInsOf: () => StandIn[]): View {
  const host = memoryHost(
    standInsOf().map(({ path, text }) => [path, text]),
    below.host,
  );
  return {
    // A cache keeps runs with components apart. A plain store may be shared with runs that have none.
    store: below.isCached ? below.store : plainStore(),
    isCached: below.isCached,
    host: {
      ...host,
      read(path, limit) {
        below.digestOf(realFileOf(path));
        return host.read(path, limit);
      },
    },
    digestOf: (path) => below.digestOf(realFileOf(path)),
    sourcesIn(root) {
      const isOwn = (path: string): boolean =>
        nearestFolderWith(host, "package.json", dirname(path)) ===
          nearestFolderWith(host, "package.json", root) && isWithin(root, path);
      return [
        ...below.sourcesIn(root),
        ...standInsOf()
          .map(({ path }) => path)
          .filter(isOwn),
      ].sort();
    },
  };
}

function readComponent(
  path: string,
  settings: SearchSettings,
  { read, store }: Workspace,
): Component | undefined {
  const source = read(path, true);
  const { text } = source;
  if ((settings.textFilter !== false && !mayHoldSite(text, settings)) || isGenerated(path, text))
    return undefined;
  // The text is read again inside, so that the result is known to rest on it.
  const { modules, expressions } = store.remember("anatomy", [path], () => anatomyOf(path, read(path).text));
  const standIns = modules
    .filter((blocks) => blocks.length > 0 && blocks.every(({ language }) => /^[jt]sx?$/.test(language)))
    .map((blocks, index) => standInFor({ path, text }, blocks, expressions, index));
  return { path, source, standIns };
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
  const after = changes
    .flatMap(({ blocks }) => blocks)
    .sort((a, b) => b.start - a.start)
    .reduce((whole, { start, end, text }) => whole.slice(0, start) + text + whole.slice(end), source.text);
  return { path, kind: "source", before: source, after, needs: changes.flatMap(({ needs }) => needs) };
}
