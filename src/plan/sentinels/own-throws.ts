// The throws that a run links to its new sentinels. Those go on matching by text, so no match is lost.
import { mayBeReworded, producersAt, wrapHiding } from "../../code-index/arrivals/own-throws.js";
import { isPlainText, type Predicate } from "../../code-index/checks/predicate.js";
import type { Construction } from "../../code-index/constructions/construction.js";
import { linksOf } from "../../code-index/constructions/links.js";
import { exportedDefinition, runtimeCallName, sentinelCall } from "../../code-index/definitions.js";
import { allUsesOf } from "../../code-index/references.js";
import { groupBy } from "../../collections/grouping.js";
import { isExport, passedTo } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { isFile } from "../../host/host.js";
import { nodeOf } from "../../module/module.js";
import { importedFiles } from "../../project/module-system.js";
import { sentinelPath } from "../../project/runtime/flavor.js";
import type { Access } from "../../project/runtime/homes.js";
import { workspaceMemo } from "../../project/workspace.js";
import type { Site } from "../site.js";
import { obstacleTo } from "../tighten/links.js";
import type { Declaration } from "./registry.js";
import type { SettleContext } from "./settle.js";

/** A check, what it asks for, and the sentinel that it gets for that. */
export interface Use {
  site: Site;
  predicate: Predicate;
  sentinel: Declaration;
}

export interface OwnThrow {
  producer: Construction;
  /** One for each sentinel that it is linked to. */
  uses: Use[];
  /** The site that links it to its cause. */
  rethrow?: Site;
}

/** `uses` are grouped by their sentinel. `sites` are all of the run's, and `isActive` picks those that are converted. */
export function ownThrows(
  uses: Iterable<Use[]>,
  sites: readonly Site[],
  isActive: (site: Site) => boolean,
  context: SettleContext,
): OwnThrow[] {
  const links = [...uses].flatMap((checks) => linksFor(checks, context));
  const sitesIn = groupBy(sites, ({ path }) => path);
  return [...groupBy(links, ({ producer }) => producer.call).values()].flatMap((own) => {
    const { producer } = own[0]!;
    const node = nodeOf(producer.call);
    const touching = (sitesIn.get(producer.call.file.path) ?? []).filter(
      ({ start, end }) => start < node.end && node.getStart() < end,
    );
    const [rethrow, ...others] = touching;
    // A site that is left has to stay as it was reported.
    const isFree =
      !rethrow ||
      (others.length === 0 &&
        isActive(rethrow) &&
        rethrow.links?.length === 1 &&
        rethrow.start === node.getStart() &&
        producer.kind !== "super");
    return isFree ? { producer, uses: own.map(({ use }) => use), rethrow } : [];
  });
}

function linksFor(
  checks: Use[],
  { workspace, homeOf, mayEdit }: SettleContext,
): { producer: Construction; use: Use }[] {
  // Checks in other packages may borrow it.
  const use = checks.find(({ sentinel }) => sentinel.isNew) ?? checks[0];
  if (!use || !isPlainText(use.sentinel.predicate)) return [];
  const { path, name, predicate, isNew } = use.sentinel;
  // A run that was stopped may have declared it. A link could change what the checks of an earlier run decide.
  const facts = isNew ? undefined : workspace.factsOf(path);
  const declaration = facts && exportedDefinition(facts, name);
  if (!isNew && (declaration?.kind !== "call" || [...allUsesOf(declaration)].some(mayCheck))) return [];
  const errors = checks.flatMap(({ site }) => site.tested ?? []);
  const brought = errors.flatMap((error) => producersAt(error, predicate.message));
  const canBeLinked = (producer: Construction): boolean => {
    const file = producer.call.file.path;
    return (
      mayEdit(file) &&
      !(declaration && linksOf(producer).some((link) => sentinelCall(link) === declaration)) &&
      !loadedBy(path, workspace).has(file) &&
      !obstacleTo(producer, workspace, homeOf) &&
      sentinelPath((homeOf(file) as Access).home) === path
    );
  };
  // A sentinel that looks for its text in the causes too sees through every wrap already.
  const keepsDecisions = (producer: Construction): boolean =>
    !(predicate.isOuter && errors.some((error) => wrapHiding(producer, error))) && !mayBeReworded(producer);
  return [...new Map(brought.map((each) => [each.call, each])).values()]
    .filter((producer) => canBeLinked(producer) && keepsDecisions(producer))
    .map((producer) => ({ producer, use }));
}

/** Whether a use of a sentinel does more than declare it, export it or link an error to it. */
function mayCheck(use: Term): boolean {
  const name = runtimeCallName(passedTo(use)?.call);
  return runtimeCallName(use) !== "sentinel" && !isExport(use) && name !== "errorf" && name !== "wrap";
}

/** The files that a sentinel file loads, once its owner has given it imports. One that imported it would close a cycle. */
const loadedBy = workspaceMemo((path: string, workspace): Set<string> => {
  const loaded = new Set(isFile(workspace.host, path) ? importedFiles(path, workspace) : []);
  for (const file of loaded) for (const next of importedFiles(file, workspace)) loaded.add(next);
  return loaded;
});
