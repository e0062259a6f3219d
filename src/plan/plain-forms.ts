// A link that needs no `seal` can be made by the language alone. That spares a copy of the runtime where few sites would use it.
import { ruleNamed } from "../../transforms/rules.js";
import { needsRuntime } from "../code-index/classes/requests.js";
import { groupBy } from "../collections/grouping.js";
import type { Edit } from "../edits/edit.js";
import type { Outcome } from "../edits/site.js";
import { existingHomes } from "../project/runtime/existing.js";
import { runtimeEntry } from "../project/runtime/flavor.js";
import type { Access, HomeFinder } from "../project/runtime/homes.js";
import type { Workspace } from "../project/workspace.js";
import { isConverted, type Site } from "./site.js";
import { lacksCopy } from "./support-files.js";

type Work = Pick<Outcome, "edits" | "links">;

function isPlain({ parts }: Edit): boolean {
  return parts.every((part) => typeof part === "string" || "start" in part);
}

/** The form of a site's edit that names nothing of the runtime, if it has one. */
export function withoutRuntime<T extends Work>(work: T): T | undefined {
  const { edits = [], links = [] } = work;
  return edits.every(isPlain) && links.every(({ given }) => given?.edits.every(isPlain))
    ? { ...work, links: links.map((link) => ({ ...link, format: undefined })) }
    : undefined;
}

function classesNeedingRuntime({ links = [] }: Site): string[] {
  return links
    .flatMap(({ given }) => given?.classes ?? [])
    .filter(needsRuntime)
    .map(({ path }) => path);
}

/** The files in which a site's plain form would still call the runtime: its own, and those of classes that it changes. */
function filesNeedingRuntime(site: Site): string[] {
  return [...(withoutRuntime(site) ? [] : [site.path]), ...classesNeedingRuntime(site)];
}

export function usesRuntime(site: Site): boolean {
  return site.links?.some(({ format }) => format) === true || filesNeedingRuntime(site).length > 0;
}

/** So many links do not make up for the lines of a copy. */
const fewSites = 10;
/** A check has no plain form, and counts as this many links. */
const checkWeight = 4;

/** A repository gets a second copy only for a bug, a class, three checks or many links. Other sites take their plain form, or are left. */
export function withoutSpareCopies(sites: Site[], homeOf: HomeFinder, workspace: Workspace): Site[] {
  const accessOf = (path: string): Access[] => {
    try {
      const access = homeOf(path);
      return typeof access === "string" ? [] : [access];
    } catch {
      // Assembling reports that.
      return [];
    }
  };
  const users = sites.filter((site) => isConverted(site) && usesRuntime(site));
  const isLink = ({ transform }: Site): boolean => ruleNamed(transform).addsLinks;
  const isProgram = ({ path }: Site): boolean => workspace.packageOf(path).isProgram(path);
  const isWorthOne = (site: Site): boolean => !isLink(site) && site.problem !== undefined;
  const weightOf = (site: Site): number => (!isProgram(site) ? 0 : isLink(site) ? 1 : checkWeight);
  const needed = new Set(
    users
      .flatMap((site) => (isWorthOne(site) ? filesNeedingRuntime(site) : classesNeedingRuntime(site)))
      .flatMap(accessOf)
      .map(({ home }) => home),
  );
  const uses = users.flatMap((site) => accessOf(site.path).map((access) => ({ site, access })));
  const optional = [...groupBy(uses, ({ access }) => access.home)]
    .filter(([home, [first]]) => !needed.has(home) && lacksCopy(first!.access, workspace))
    .map(([home, own]) => ({ home, own, weight: own.reduce((sum, { site }) => sum + weightOf(site), 0) }))
    .sort((a, b) => b.weight - a.weight || b.own.length - a.own.length);
  if (!optional[0]) return sites;
  const hasCopy =
    needed.size > 0 ||
    workspace
      .packagesBeside(workspace.packageOf(runtimeEntry(optional[0].home)).root)
      .some((pkg) => existingHomes(pkg, workspace).length > 0);
  const spare = optional.slice(hasCopy ? 0 : 1).filter(({ weight }) => weight <= fewSites);
  const plain = new Set(spare.flatMap(({ own }) => own.map(({ site }) => site)));
  return sites.map((site) =>
    plain.has(site) ? (withoutRuntime(site) ?? { ...site, reason: "few-sites", detail: undefined }) : site,
  );
}
