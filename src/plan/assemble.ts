import { keyOfPredicate, type Predicate } from "../code-index/checks/predicate.js";
import { byPlace, type Place, placeOf } from "../code-index/code-index.js";
import { groupBy } from "../collections/grouping.js";
import { memo } from "../collections/memo.js";
import type { ReasonId } from "../edits/reasons.js";
import { failureOf, type FileError } from "../host/failure.js";
import type { FileChange } from "../host/write.js";
import { realFileOf } from "../project/file-kinds.js";
import { type Home, sentinelPath } from "../project/runtime/flavor.js";
import { type Access, whyNoRuntime } from "../project/runtime/homes.js";
import { type ClassWork, classWorkOf, reliedOnFirst } from "./class-changes.js";
import { classEdits } from "./classes/edits.js";
import { upgradeFor } from "./old-copies.js";
import { usesRuntime } from "./plain-forms.js";
import { type Request, rewrite } from "./rewrite/rewrite.js";
import { type OwnThrow, ownThrows, type Use } from "./sentinels/own-throws.js";
import { type Declaration, openRegistry } from "./sentinels/registry.js";
import { type SettleContext, settleSentinels } from "./sentinels/settle.js";
import { type Export, exportEdit } from "./sentinels/sharing.js";
import { classFilesOf, isConverted, type Site } from "./site.js";
import { addCopy, addSentinels } from "./support-files.js";
import { linkRequest } from "./tighten/links.js";

/** Told of each file as a stage gets to it. A total of 0 announces work that can't be counted. */
export type Progress = (stage: "reading" | "editing" | "type-checking", done: number, total: number) => void;

export interface AssemblyContext extends SettleContext {
  onProgress?: Progress;
  /** Nobody will see the new texts, so they are not made. */
  isUnseen?: boolean;
}

/** Sites that were convertible alone, and are left after all. */
export type Withdrawn = Map<Site, { reason: ReasonId; detail?: string }>;

export interface Assembly {
  changes: FileChange[];
  sentinels: (Declaration & { uses: Place[] })[];
  /** The sites that have edits in each changed source file. */
  editors: Map<string, Site[]>;
  classWork: Map<string, ClassWork>;
  withdrawn: Withdrawn;
  failures: FileError[];
}

/** Turns sites into new file texts. A site that can't be applied is withdrawn, and the rest are planned again. */
export function assemble(
  sites: readonly Site[],
  context: AssemblyContext,
  alreadyWithdrawn: Withdrawn = new Map(),
): Assembly {
  const withdrawn = new Map(alreadyWithdrawn);
  const failures: FileError[] = [];
  settleHomes(sites, { ...context, withdrawn, failures });
  for (;;) {
    const before = withdrawn.size;
    const attempt = attemptAssembly(sites, { ...context, withdrawn, failures });
    if (withdrawn.size === before) return { ...attempt, withdrawn, failures };
  }
}

/** Gives each file its home, in the order of the files. One may find that its only place has gone to another form. */
function settleHomes(sites: readonly Site[], attempt: Attempt): void {
  const { workspace, homeOf, withdrawn } = attempt;
  const isCrowdedOut = (path: string): boolean =>
    typeof homeOf(path) === "string" && !whyNoRuntime(path, workspace);
  for (const site of sites.filter(isConverted)) {
    const isLeft = orWithdraw(attempt, site.path, [site], () =>
      [site.path, ...classFilesOf(site)].some(isCrowdedOut),
    );
    if (withdrawn.has(site)) continue;
    if (isLeft) withdrawn.set(site, { reason: "no-runtime" });
  }
}

/** One try at assembling, which is void if it withdraws a site. */
type Attempt = AssemblyContext & Pick<Assembly, "withdrawn" | "failures">;

function attemptAssembly(sites: readonly Site[], attempt: Attempt): Omit<Assembly, "withdrawn" | "failures"> {
  const isActive = (site: Site): boolean => isConverted(site) && !attempt.withdrawn.has(site);
  const { settled, exports } = settleAll(sites.filter(isActive), attempt);
  const declared = [...settled.values()].flatMap((byKey) => [...byKey.values()]);
  const active = sites.filter(isActive);
  const uses = groupBy(
    active.flatMap((site) =>
      (site.predicates ?? []).map((predicate): Use => {
        const sentinels = settled.get((attempt.homeOf(site.path) as Access).home)!;
        return { site, predicate, sentinel: sentinels.get(keyOfPredicate(predicate))! };
      }),
    ),
    ({ sentinel }) => keyOf(sentinel),
  );
  const throws = ownThrows(uses.values(), sites, isActive, attempt);
  const throwsIn = groupBy(throws, ({ producer }) => producer.call.file.path);
  const checksOf = (own: OwnThrow): Site[] => own.uses.map(({ site }) => site);
  const byFile = groupBy(active, ({ path }) => path);
  const classWork = classWorkOf(active);
  const editors = new Map(byFile);
  const linking = [...throwsIn].map(([path, own]): [string, { sites: Site[] }] => [
    path,
    { sites: own.flatMap(checksOf) },
  ]);
  for (const [path, work] of [...classWork, ...exports, ...linking])
    editors.set(path, [...new Set([...(editors.get(path) ?? []), ...work.sites])]);
  const sources: FileChange[] = [];
  const support = new Map<string, FileChange>();
  for (const [path, all] of editors) {
    attempt.onProgress?.("editing", sources.length, editors.size);
    const linked = throwsIn.get(path) ?? [];
    const requests = (byFile.get(path) ?? []).map((site): Owned => ({
      edits: site.edits,
      links: linked.some(({ rethrow }) => rethrow === site) ? [] : site.links,
      owners: [site],
    }));
    for (const own of linked) {
      const { producer, rethrow } = own;
      const predicates = own.uses.map(({ predicate }) => predicate);
      requests.push({
        ...linkRequest(producer, predicates, rethrow?.links![0]),
        owners: rethrow ? [rethrow] : checksOf(own),
      });
    }
    const work = classWork.get(path);
    if (work)
      requests.push({ edits: classEdits(work.changes, attempt.workspace.module(path)), owners: work.sites });
    const passed = exports.get(path);
    if (passed)
      requests.push({ edits: [exportEdit(passed.exports, attempt.workspace)], owners: passed.sites });
    const change = orWithdraw(attempt, path, all, () =>
      changeFile(path, requests, settled, support, attempt),
    );
    if (change)
      sources.push({
        ...change,
        needs: [...change.needs, ...(passed?.exports.map(({ path }) => path) ?? [])],
      });
  }
  const sentinels = [...groupBy(declared, keyOf)].map(([key, [first]]) => ({
    ...first!,
    uses: (uses.get(key) ?? []).map(({ site: { path, line } }) => ({ path, line })),
    linked: throws
      .filter((own) => own.uses.some(({ sentinel }) => keyOf(sentinel) === key))
      .map(({ producer }) => ({ ...placeOf(producer.call), path: realFileOf(producer.call.file.path) }))
      .sort(byPlace),
  }));
  return {
    changes: [...support.values(), ...reliedOnFirst(sources, [...classWork, ...exports, ...linking])],
    sentinels,
    editors,
    classWork,
  };
}

function keyOf({ name, path }: Declaration): string {
  return `${name} ${path}`;
}

type Owned = Request & { owners: Site[] };

/** A failure in one file costs only the sites that need that file. */
function orWithdraw<T>(
  { withdrawn, failures }: Attempt,
  path: string,
  affected: readonly Site[],
  work: () => T,
): T | undefined {
  try {
    return work();
  } catch (error) {
    failures.push(failureOf(error, path));
    for (const site of affected) withdrawn.set(site, { reason: "not-written" });
    return undefined;
  }
}

/** Each home's sentinels, by the key of the predicate that asked for them. */
type Settled = Map<Home, Map<string, Declaration>>;

/** The sentinels that each entry is to export, and the checks that rest on that. */
type Exports = Map<string, { exports: Export[]; sites: Site[] }>;

function settleAll(sites: Site[], attempt: Attempt): { settled: Settled; exports: Exports } {
  const { workspace } = attempt;
  const checks = sites.filter(({ predicates }) => predicates);
  const registryAt = memo((path: string) => openRegistry(path, workspace));
  const depthOf = ({ dir }: Home): number => workspace.packagesUsedBy(workspace.packageOf(dir)).length;
  const byHome = [...groupBy(checks, ({ path }) => (attempt.homeOf(path) as Access).home)];
  const settled: Settled = new Map(byHome.map(([home]) => [home, new Map()]));
  const exports: Exports = new Map();
  for (const [home, own] of byHome.sort(([a], [b]) => depthOf(a) - depthOf(b))) {
    const settlement = orWithdraw(attempt, sentinelPath(home), own, () =>
      settleSentinels(home, own, registryAt, attempt),
    );
    if (!settlement) continue;
    settled.set(home, settlement.sentinels);
    for (const [entry, added] of groupBy(settlement.exports, ({ entry }) => entry)) {
      const { exports: earlier = [], sites: users = [] } = exports.get(entry) ?? {};
      exports.set(entry, { exports: [...earlier, ...added], sites: [...users, ...own] });
    }
    for (const [site, refusal] of settlement.refused) attempt.withdrawn.set(site, refusal);
  }
  return { settled, exports };
}

/** Rewrites a source file, and adds to `support` the runtime and the sentinels that it then needs. */
function changeFile(
  path: string,
  requests: Owned[],
  settled: Settled,
  support: Map<string, FileChange>,
  attempt: Attempt,
): FileChange | undefined {
  const { workspace, withdrawn } = attempt;
  const home = attempt.homeOf(path);
  const access = typeof home === "string" ? undefined : home;
  const sentinels = (access && settled.get(access.home)) ?? new Map<string, Declaration>();
  const sentinelFor = (predicate: Predicate): Declaration =>
    sentinels.get(keyOfPredicate(predicate)) as Declaration;
  const result = rewrite(path, requests, { ...attempt, access, sentinelFor });
  if ("refused" in result) {
    for (const site of result.refused.flatMap((index) => requests[index]!.owners))
      withdrawn.set(site, { reason: result.reason, detail: result.detail });
    return undefined;
  }
  // All that its sites needed may have been done to a class elsewhere.
  if (result.text === undefined) return undefined;
  const upgrade = access && result.usesRuntime ? upgradeFor(access, workspace) : [];
  if (!upgrade) {
    const owners = requests.flatMap(({ owners }) => owners);
    for (const site of owners.some(usesRuntime) ? owners.filter(usesRuntime) : owners)
      withdrawn.set(site, { reason: "old-runtime" });
    return undefined;
  }
  for (const change of upgrade) support.set(change.path, change);
  const copy = access && result.usesRuntime ? addCopy(access, attempt, support) : [];
  if (access && result.sentinelFiles.includes(sentinelPath(access.home)))
    addSentinels(access, sentinels.values(), attempt, support);
  const planned = [...upgrade.map(({ path }) => path), ...result.sentinelFiles];
  const needs = [...copy, ...planned.filter((file) => support.has(file))];
  return { path, kind: "source", before: workspace.read(path, true), after: result.text, needs };
}
