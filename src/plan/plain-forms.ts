// Most links can be made by the language alone. That spares a copy of the runtime where few sites would use it.
import { groupBy } from "../collections/grouping.js";
import type { Edit } from "../edits/edit.js";
import type { Finding } from "../edits/site.js";
import { isFile } from "../host/host.js";
import { runtimeEntry } from "../project/runtime/flavor.js";
import type { Access, HomeFinder } from "../project/runtime/homes.js";
import type { Workspace } from "../project/workspace.js";
import { isConverted, type Site } from "./site.js";
import { lacksCopy } from "./support-files.js";

type Work = Pick<Finding, "edits" | "links">;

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

/** The files in which a site's plain form would still call the runtime: its own, and those of classes that it changes. */
export function filesNeedingRuntime(site: Site): string[] {
  const classes = (site.links ?? []).flatMap(({ given }) => given?.classes ?? []);
  const wrapping = classes.filter(({ edits, link }) => link?.takes === "errors" || !edits.every(isPlain));
  return [...(withoutRuntime(site) ? [] : [site.path]), ...wrapping.map(({ path }) => path)];
}

export function usesRuntime(site: Site): boolean {
  return site.links?.some(({ format }) => format) === true || filesNeedingRuntime(site).length > 0;
}

/** A package gets a second copy only for an edit that can't do without. Other sites there take their plain form. */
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
  const needed = new Set(
    users
      .flatMap(filesNeedingRuntime)
      .flatMap(accessOf)
      .map(({ home }) => home),
  );
  const uses = users.flatMap((site) => accessOf(site.path).map((access) => ({ site, access })));
  const plain = new Map<Site, Site | undefined>();
  for (const [pkg, own] of groupBy(uses, ({ access }) => workspace.packageOf(runtimeEntry(access.home)))) {
    const weight = (some: typeof own): number =>
      some.filter(({ site }) => pkg.isProgram(site.path)).length + some.length / (own.length + 1);
    const optional = [...groupBy(own, ({ access }) => access.home)]
      .filter(([home, [first]]) => !needed.has(home) && lacksCopy(first!.access, workspace))
      .map(([, some]) => some)
      .sort((a, b) => weight(b) - weight(a));
    const hasCopy = homeOf
      .homesIn(pkg)
      .some((home) => needed.has(home) || isFile(workspace.host, runtimeEntry(home)));
    for (const { site } of optional.slice(hasCopy ? 0 : 1).flat()) plain.set(site, withoutRuntime(site));
  }
  return sites.map((site) => plain.get(site) ?? site);
}
