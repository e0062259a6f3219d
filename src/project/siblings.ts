// Which imports a package manager would link to another package of the workspace. Only manifests are read, so the
// answer is the same before and after an install.
import { dirname, join, resolve } from "node:path";
import type satisfies from "semver/functions/satisfies.js";
import { memo } from "../collections/memo.js";
import { onDemand } from "../collections/on-demand.js";
import { foldersInRepository, type Host, nearestFolderWith } from "../host/host.js";
import { readText } from "../host/source-text.js";
import { membershipAt } from "./members.js";
import type { Package, Packages } from "./packages.js";
import { isJsonObject } from "../host/json-file.js";

const isInRange = onDemand<typeof satisfies>("semver/functions/satisfies.js");

export interface Siblings {
  /** The package of the workspace that another gets when it imports a name. */
  siblingNamed(name: string, importer: Package): Package | undefined;
  /** A package, and those of the workspace that it depends on, directly or not. */
  packagesUsedBy(pkg: Package): Package[];
}

interface Members {
  all: Package[];
  byName: Map<unknown, Package>;
  /** A plain range leads to a member that is in it, and not to the registry. */
  linksRanges: boolean;
}

export function openSiblings(host: Host, { packageAt, packagesBeside }: Packages): Siblings {
  const membersAt = memo((root: string): Members | undefined => {
    const isMember = membershipAt(host, root);
    if (!isMember) return undefined;
    const all = packagesBeside(root).filter((each) => isMember(each.root));
    return {
      all,
      byName: new Map(all.map((each) => [each.manifest.name, each])),
      linksRanges: linksRanges(host, root),
    };
  });

  /** A manifest that only sets `type` leaves the dependencies to the one above it. */
  const ownerOf = (pkg: Package): Package =>
    "name" in pkg.manifest || pkg.dependencies.size > 0
      ? pkg
      : packageAt(nearestFolderWith(host, "package.json", dirname(pkg.root)) ?? pkg.root);

  const membersAround = memo((pkg: Package) =>
    foldersInRepository(host, pkg.root)
      .map(membersAt)
      .find((members) => members?.all.includes(pkg)),
  );

  function siblingNamed(name: string, importer: Package): Package | undefined {
    const owner = ownerOf(importer);
    const range = owner.dependencies.get(name);
    if (range === undefined && owner.manifest.name === name) return owner;
    const path = /^(?:file:|link:|portal:|workspace:(?=\.))(.*)/.exec(range ?? "")?.[1];
    if (path !== undefined)
      return packagesBeside(owner.root).find(({ root }) => root === resolve(owner.root, path));
    const members = membersAround(owner);
    const member = members?.byName.get(/^workspace:(.+)@/.exec(range ?? "")?.[1] ?? name);
    if (!member || range === undefined || range.startsWith("workspace:")) return member;
    const fits =
      range === "*" ||
      range === member.manifest.version ||
      isInRange()(String(member.manifest.version), range);
    return members!.linksRanges && fits ? member : undefined;
  }

  const usedDirectly = memo((pkg: Package): Package[] => [
    ownerOf(pkg),
    ...[...pkg.dependencies.keys()].flatMap((name) => siblingNamed(name, pkg) ?? []),
  ]);

  return {
    siblingNamed,
    packagesUsedBy: memo((pkg) => {
      const used = new Set([pkg]);
      for (const each of used) for (const other of usedDirectly(each)) used.add(other);
      return [...used];
    }),
  };
}

/** pnpm does so only if it is told to. */
function linksRanges(host: Host, root: string): boolean {
  const settings = ["pnpm-workspace.yaml", ".npmrc"].map((name) => readText(host, join(root, name)));
  return (
    settings[0] === undefined ||
    /^link-?workspace-?packages\s*[:=]\s*["']?(true|deep)/im.test(settings.join("\n"))
  );
}

/** The packages of the workspace that are there whenever a package runs, and the names by which it imports them. */
export function runTimeSiblings(pkg: Package, { siblingNamed }: Siblings): Map<Package, string> {
  const names = [pkg.manifest.dependencies, pkg.manifest.peerDependencies]
    .filter(isJsonObject)
    .flatMap(Object.keys);
  return new Map(
    names.flatMap((name) => {
      const sibling = siblingNamed(name, pkg);
      return sibling ? [[sibling, name]] : [];
    }),
  );
}
