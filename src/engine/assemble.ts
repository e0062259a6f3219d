import { type Predicate, keyOfPredicate } from "../analysis/predicate.js";
import type { ReasonId } from "../report/reasons.js";
import { type FileError, failureOf } from "./files/failure.js";
import { groupBy } from "./grouping.js";
import type { FileChange, PlanOptions } from "./plan-types.js";
import { type Access, type Home, type HomeFinder, sentinelPath } from "./project/homes.js";
import type { Workspace } from "./project/workspace.js";
import { type Request, rewrite } from "./rewrite/rewrite.js";
import { type Sentinel, settleSentinels } from "./sentinels/settle.js";
import { type WriteOrder, createWriteOrder } from "./sentinels/write-order.js";
import { type Site, isConverted } from "./site.js";
import { addCopy, addSentinels } from "./support-files.js";

export interface AssemblyContext {
  options: PlanOptions;
  workspace: Workspace;
  homeOf: HomeFinder;
  editable: ReadonlySet<string>;
}

/** Sites that were convertible alone, and are left after all. */
export type Withdrawn = Map<Site, { reason: ReasonId; detail?: string }>;

export interface Assembly {
  changes: FileChange[];
  sentinels: Sentinel[];
  /** The sites that have edits in each changed source file. */
  editors: Map<string, Site[]>;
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
  for (;;) {
    const before = withdrawn.size;
    const active = sites.filter((site) => isConverted(site) && !withdrawn.has(site));
    const attempt = attemptAssembly(active, { ...context, withdrawn, failures, order: createWriteOrder() });
    if (withdrawn.size === before) return { ...attempt, withdrawn, failures };
  }
}

/** What is asked of one file, and the sites that fall if it can't be done. */
interface FileRequest extends Request {
  path: string;
  sites: Site[];
}

/** One try at assembling, which is void if it withdraws a site. */
interface Attempt extends AssemblyContext, Pick<Assembly, "withdrawn" | "failures"> {
  order: WriteOrder;
}

function attemptAssembly(sites: Site[], attempt: Attempt): Omit<Assembly, "withdrawn" | "failures"> {
  const { workspace, withdrawn, order } = attempt;
  const settled = settleAll(sites, attempt);
  const sentinels = [...new Set([...settled.values()].flatMap((byKey) => [...byKey.values()]))];
  const requests = [
    ...sites.map((site): FileRequest => ({
      path: site.path,
      edits: site.edits,
      links: site.links,
      sites: [site],
    })),
    ...sentinels.flatMap(producerRequests),
  ].filter((request) => !request.sites.some((site) => withdrawn.has(site)));

  const sources = new Map<string, FileChange>();
  const editors = new Map<string, Site[]>();
  const support = new Map<string, FileChange>();
  for (const [path, own] of groupBy(requests, (request) => request.path)) {
    const affected = own.flatMap((request) => request.sites);
    editors.set(path, affected);
    const change = orWithdraw(attempt, path, affected, () =>
      changeFile(path, own, settled, support, attempt),
    );
    if (change) sources.set(path, change);
    workspace.trim();
  }
  const ordered = order.sort([...sources.keys()].sort()).flatMap((path) => sources.get(path) ?? []);
  return { changes: [...support.values(), ...ordered], sentinels, editors };
}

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
type Settled = Map<Home, Map<string, Sentinel>>;

function settleAll(sites: Site[], attempt: Attempt): Settled {
  const linking = new Set(
    sites.filter(({ transform }) => transform === "errorf").map(({ path, start }) => `${start} ${path}`),
  );
  const context = {
    ...attempt.options,
    ...attempt,
    isLinkedByRun: (path: string, start: number) => linking.has(`${start} ${path}`),
  };
  const checks = sites.filter(({ check }) => check);
  const settled: Settled = new Map();
  for (const [home, own] of groupBy(checks, ({ path }) => (attempt.homeOf(path) as Access).home)) {
    const settlement = orWithdraw(attempt, sentinelPath(home), own, () =>
      settleSentinels(home, own, context),
    );
    if (!settlement) continue;
    settled.set(home, settlement.sentinels);
    for (const [site, why] of settlement.refused)
      attempt.withdrawn.set(site, { reason: "sentinel-unproven", detail: `In doubt: ${why}.` });
  }
  return settled;
}

function producerRequests({ asked, predicate, producers, checks }: Sentinel): FileRequest[] {
  // A sentinel can print part of a message only if its wording is that part.
  const printable = predicate.message === asked.message;
  return producers.flatMap(({ path, request }) =>
    request ? { path, ...request(asked, printable), sites: checks } : [],
  );
}

/** Rewrites a source file, and adds to `support` the runtime and the sentinels that it then needs. */
function changeFile(
  path: string,
  requests: FileRequest[],
  settled: Settled,
  support: Map<string, FileChange>,
  attempt: Attempt,
): FileChange | undefined {
  const { options, workspace, withdrawn, order } = attempt;
  const access = attempt.homeOf(path) as Access;
  const sentinels = settled.get(access.home) ?? new Map<string, Sentinel>();
  const sentinelFor = (predicate: Predicate): Sentinel =>
    sentinels.get(keyOfPredicate(predicate)) as Sentinel;
  const result = rewrite(requests, { workspace, access, runtime: options.runtime, sentinelFor });
  if ("overlapping" in result) {
    for (const site of result.overlapping.flatMap((request) => request.sites))
      withdrawn.set(site, { reason: "overlap" });
    return undefined;
  }
  const copy = result.usesRuntime ? addCopy(access.home, options, support) : [];
  if (result.sentinelFiles.includes(sentinelPath(access.home)))
    addSentinels(access, sentinels.values(), attempt, support);
  const needs = [
    ...copy,
    ...result.sentinelFiles.filter((file) => support.has(file)),
    ...order.needsOf(path),
  ];
  return { path, kind: "source", before: workspace.read(path), after: result.text, needs };
}
