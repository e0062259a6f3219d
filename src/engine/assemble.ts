import { join } from "node:path";
import { type Predicate, keyOfPredicate } from "../analysis/predicate.js";
import { lineEndAt, styleOf } from "../analysis/style.js";
import type { ReasonId } from "../report/reasons.js";
import { FileError } from "./files/failure.js";
import { groupBy } from "./grouping.js";
import type { FileChange, PlanOptions } from "./plan-types.js";
import { type Access, type Home, type HomeFinder, sentinelPath } from "./project/homes.js";
import { isFile } from "./project/tsconfig.js";
import type { Workspace } from "./project/workspace.js";
import { type Request, rewrite, runtimeSpecifier } from "./rewrite/rewrite.js";
import { runtimeFiles } from "./runtime-copy.js";
import { appendSentinels } from "./sentinels/sentinel-file.js";
import { type Sentinel, settleSentinels } from "./sentinels/settle.js";
import { createWriteOrder } from "./sentinels/write-order.js";
import { type Site, isConverted } from "./site.js";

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
    const attempt = attemptAssembly(active, context, withdrawn, failures);
    if (withdrawn.size === before) return { ...attempt, withdrawn, failures };
  }
}

function attemptAssembly(
  sites: Site[],
  context: AssemblyContext,
  withdrawn: Withdrawn,
  failures: FileError[],
): Omit<Assembly, "withdrawn" | "failures"> {
  const { options, workspace, homeOf, editable } = context;
  const accessOf = (path: string): Access => homeOf(path) as Access;
  const order = createWriteOrder();
  const orWithdraw = (affected: readonly Site[], work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      failures.push(error);
      for (const site of affected) withdrawn.set(site, { reason: "not-written" });
    }
  };

  const linking = new Set(
    sites.filter(({ transform }) => transform === "errorf").map(({ path, start }) => `${start} ${path}`),
  );
  const isLinkedByRun = (path: string, start: number): boolean => linking.has(`${start} ${path}`);
  const settled = new Map<Home, Map<string, Sentinel>>();
  const requests = sites.map((site): Request & { path: string; sites: Site[] } => ({
    path: site.path,
    edits: site.edits,
    links: site.links,
    sites: [site],
  }));
  for (const [home, checks] of groupBy(
    sites.filter(({ check }) => check),
    ({ path }) => accessOf(path).home,
  )) {
    orWithdraw(checks, () => {
      const { sentinels, refused } = settleSentinels(home, checks, {
        ...options,
        workspace,
        homeOf,
        editable,
        isLinkedByRun,
        order,
      });
      for (const [site, why] of refused)
        withdrawn.set(site, { reason: "sentinel-unproven", detail: `In doubt: ${why}.` });
      settled.set(home, sentinels);
      for (const [sentinel, asked] of new Map(
        [...sentinels].map(([key, each]) => [
          each,
          each.checks
            .flatMap((site) => site.check?.predicates ?? [])
            .find((one) => keyOfPredicate(one) === key),
        ]),
      )) {
        // A sentinel can print part of a message only if its wording is that part.
        const printable = sentinel.predicate.message === asked?.message;
        for (const { path, request } of sentinel.producers) {
          if (request && asked) requests.push({ path, ...request(asked, printable), sites: sentinel.checks });
        }
      }
    });
  }

  const sources = new Map<string, FileChange>();
  const editors = new Map<string, Site[]>();
  const support = new Map<string, FileChange>();
  for (const [path, own] of groupBy(
    requests.filter((request) => !request.sites.some((site) => withdrawn.has(site))),
    (request) => request.path,
  )) {
    editors.set(
      path,
      own.flatMap((request) => request.sites),
    );
    orWithdraw(editors.get(path) ?? [], () => {
      const access = accessOf(path);
      const sentinelFor = (predicate: Predicate): Sentinel =>
        settled.get(access.home)?.get(keyOfPredicate(predicate)) as Sentinel;
      const result = rewrite(own, { workspace, access, runtime: options.runtime, sentinelFor });
      if ("overlapping" in result) {
        for (const site of result.overlapping.flatMap((request) => request.sites))
          withdrawn.set(site, { reason: "overlap" });
        return;
      }
      const copy = result.usesRuntime ? addCopy(access.home, options, support) : [];
      const appends = result.sentinelFiles.includes(sentinelPath(access.home));
      if (appends) addSentinels(access, [...new Set(settled.get(access.home)?.values())], context, support);
      const needs = [
        ...copy,
        ...result.sentinelFiles.filter((file) => support.has(file)),
        ...order.needsOf(path),
      ];
      sources.set(path, { path, kind: "source", before: workspace.read(path), after: result.text, needs });
    });
    workspace.trim();
  }

  const ordered = order.sort([...sources.keys()].sort()).flatMap((path) => sources.get(path) ?? []);
  const sentinels = [...new Set([...settled.values()].flatMap((byKey) => [...byKey.values()]))];
  return { changes: [...support.values(), ...ordered], sentinels, editors };
}

/** Plans the files of a home's runtime that are not there, and gives their paths. */
function addCopy({ dir, flavor }: Home, options: PlanOptions, support: Map<string, FileChange>): string[] {
  if (options.runtime !== undefined) return [];
  const missing: string[] = [];
  for (const { name, text } of copyOf(flavor)) {
    const path = join(dir, name);
    if (!support.has(path) && isFile(path)) continue;
    if (!support.has(path)) support.set(path, { path, kind: "runtime", after: text, needs: [...missing] });
    missing.push(path);
  }
  return missing;
}

const copies = new WeakMap<Home["flavor"], ReturnType<typeof runtimeFiles>>();

function copyOf(flavor: Home["flavor"]): ReturnType<typeof runtimeFiles> {
  const files = copies.get(flavor) ?? runtimeFiles(flavor);
  copies.set(flavor, files);
  return files;
}

function addSentinels(
  access: Access,
  sentinels: Sentinel[],
  { workspace, options }: AssemblyContext,
  support: Map<string, FileChange>,
): void {
  const path = sentinelPath(access.home);
  const added = sentinels.filter(({ isNew }) => isNew).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (support.has(path) || added.length === 0) return;
  const module = isFile(path) ? workspace.module(path) : undefined;
  const model = module ?? workspace.module(access.importing.path);
  const file = {
    module,
    flavor: access.home.flavor,
    annotated:
      access.home.flavor.extension.endsWith("ts") &&
      access.importing.project?.options.isolatedDeclarations === true,
    style: styleOf(model.tree),
    lineEnd: lineEndAt(model.text, 0),
    runtimeSpecifier: runtimeSpecifier({ workspace, access, runtime: options.runtime }, path),
  };
  const needs = addCopy(access.home, options, support);
  support.set(path, {
    path,
    kind: "sentinels",
    before: module && workspace.read(path),
    after: appendSentinels(file, added),
    needs,
  });
}
