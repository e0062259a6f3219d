// Which imports a package manager would link to another package of the workspace. Only manifests are read, so the
// answer is the same before and after an install.
import { dirname, resolve } from "node:path";
import type satisfies from "semver/functions/satisfies.js";
import { memo } from "../collections/memo.js";
import { onDemand } from "../collections/on-demand.js";
import { foldersInRepository, type Host, nearestFolderWith } from "../host/host.js";
import { isJsonObject } from "../host/json-file.js";
import { type Linking, linkingAt, type Spelling } from "./linking.js";
import { membershipAt } from "./members.js";
import type { Package, Packages } from "./packages.js";

const isInRange = onDemand<typeof satisfies>("semver/functions/satisfies.js");

export interface Siblings {
  /** The package of the workspace that another gets when it imports a name. */
  siblingNamed(name: string, importer: Package): Package | undefined;
  /** A package, and those of the workspace that it depends on, directly or not. */
  packagesUsedBy(pkg: Package): Package[];
  /** The range that a package asks of a dependency, also by way of a catalog. */
  rangeOf(name: string, pkg: Package): string | undefined;
}

interface Members extends Linking {
  all: Package[];
  byName: Map<unknown, Package>;
}

export function openSiblings(host: Host, { packageAt, packagesBeside }: Packages): Siblings {
  const membersAt = memo((root: string): Members | undefined => {
    const isMember = membershipAt(host, root);
    if (!isMember) return undefined;
    const linking = linkingAt(host, root);
    const all = packagesBeside(root).filter((each) => isMember(each.root));
    for (const member of linking.isNested ? all : [])
      if (member.root !== root)
        all.push(...(membersAt(member.root)?.all ?? []).filter((each) => !all.includes(each)));
    return { all, byName: new Map(all.map((each) => [each.manifest.name, each])), ...linking };
  });

  /** A manifest that only sets `type` leaves the dependencies to the one above it. */
  const ownerOf = (pkg: Package): Package =>
    "name" in pkg.manifest || pkg.dependencies.size > 0
      ? pkg
      : packageAt(nearestFolderWith(host, "package.json", dirname(pkg.root)) ?? pkg.root);

  const membersAround = memo((pkg: Package) => {
    const around = foldersInRepository(host, pkg.root)
      .map(membersAt)
      .filter((members) => members?.all.includes(pkg));
    return around.find((members) => members!.isNested) ?? around[0];
  });

  function siblingNamed(name: string, importer: Package): Package | undefined {
    const owner = ownerOf(importer);
    const range = owner.dependencies.get(name);
    if (range === undefined && owner.manifest.name === name) return owner;
    const path = /^(?:file:|link:|portal:|(?:workspace:)?(?=\.))(.*)/.exec(range ?? "")?.[1];
    if (path !== undefined)
      return packagesBeside(owner.root).find(({ root }) => root === resolve(owner.root, path));
    const members = membersAround(owner);
    return range === undefined ? members?.byName.get(name) : members && memberFor(name, range, members);
  }

  const usedDirectly = memo((pkg: Package): Package[] => [
    ownerOf(pkg),
    ...[...pkg.dependencies.keys()].flatMap((name) => siblingNamed(name, pkg) ?? []),
  ]);

  return {
    siblingNamed,
    rangeOf(name, pkg) {
      const written = ownerOf(pkg).dependencies.get(name);
      return written && spelledOut(name, written, membersAround(ownerOf(pkg)));
    },
    packagesUsedBy: memo((pkg) => {
      const used = new Set([pkg]);
      for (const each of used) for (const other of usedDirectly(each)) used.add(other);
      return [...used];
    }),
  };
}

function spelledOut(dependency: string, written: string, members: Members | undefined): string {
  const [, catalog] = written.split("catalog:");
  return catalog === undefined ? written : String(members?.catalogued(catalog, dependency));
}

/** The member that a dependency is linked to. */
function memberFor(dependency: string, written: string, members: Members): Package | undefined {
  const whole = spelledOut(dependency, written, members);
  const [, protocol, name, range = ""] = /^(?:(workspace|npm):(?:(.+)@)?)?(.*)/.exec(whole)!;
  const member = members.byName.get(name ?? dependency);
  if (!member || protocol === "workspace") return member;

  const needed: Spelling[] = [];
  if (protocol) needed.push(name === undefined ? "protocol" : name === dependency ? "own-name" : "alias");
  const { version } = member.manifest;
  if (range === version || isInRange()(String(version), range)) needed.push("range");
  else if (range === "*" || range === "") needed.push("any");
  else if (range === "latest") needed.push("tag");
  else return undefined;
  return needed.every((each) => members.spellings.includes(each)) ? member : undefined;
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
