import { dirname, join, relative, resolve } from "node:path";
import { memo } from "../../collections/memo.js";
import { isGitIgnored } from "../../host/gitignore.js";
import { exists, type Host, isFile } from "../../host/host.js";
import { isWithin } from "../../host/paths.js";
import { isTypeScriptFile, realFileOf } from "../file-kinds.js";
import { flavorFor, importedFiles, type Importing, importingOf, specifierFor } from "../module-system.js";
import type { Package } from "../packages.js";
import { automockingConfig } from "../tools/jest.js";
import { type Workspace, workspaceMemo } from "../workspace.js";
import { isSentWithout, whyAlone } from "./alone.js";
import { siblingsCopyFor } from "./borrowing.js";
import { existingHomes, flavorIn } from "./existing.js";
import { type Flavor, type Home, runtimeEntry } from "./flavor.js";
import { imageWithout } from "./images.js";
import { packerWithout } from "./packers.js";
import { canLoadFrom, isShareable, placesFor } from "./places.js";
import { gapsFor, shipperOf } from "./shipping.js";

/** How a file reaches the runtime. */
export interface Access {
  home: Home;
  path: string;
  /** How it names a sibling's copy, which it uses in place of one at home. */
  borrowed?: string;
}

export type NoRuntimeReason =
  | "classic-script"
  | "no-runtime"
  | "needs-runtime"
  | "not-in-image"
  | "automock"
  | "migration"
  | "loaded-alone"
  | "not-shipped"
  | "checked-copy";

/** A new home that is chosen for one file is offered to those that are asked about later. */
export interface HomeFinder {
  (path: string): Access | NoRuntimeReason;
  /** Those that a package has, and those that have been chosen in it so far. */
  homesIn(pkg: Package): Home[];
}

/** How the file at `from` names the runtime, given how a file beside it imports. */
export function runtimeSpecifier(
  { home, path, borrowed }: Access,
  workspace: Workspace,
  from: string,
): string {
  if (borrowed) return borrowed;
  const named = workspace.namedRuntime();
  if (named && !named.path) return named.specifier;
  return specifierFor(
    { ...importingOf(path, workspace)!, path: from },
    named?.path ?? runtimeEntry(home),
    workspace,
  );
}

export function homeFinder(workspace: Workspace): HomeFinder {
  const homesIn = memo((pkg: Package) => [...existingHomes(pkg, workspace)]);
  const homeOf = memo((path: string): ReturnType<HomeFinder> => {
    const chosen = chooseHome(homesIn, path, workspace);
    if ("reason" in chosen) return chosen.reason;
    const homes = homesIn(workspace.packageOf(runtimeEntry(chosen)));
    const known = homes.find(({ dir }) => dir === chosen.dir);
    if (!known) homes.push(chosen);
    const hasOwn = workspace.namedRuntime() !== undefined || isFile(workspace.host, runtimeEntry(chosen));
    return {
      home: known ?? chosen,
      path,
      borrowed: hasOwn ? undefined : siblingsCopyFor(importingOf(path, workspace)!, workspace),
    };
  });
  return Object.assign(homeOf, { homesIn });
}

/** Why a file can't import the runtime, and the file of settings that causes that. */
export interface NoRuntime {
  reason: NoRuntimeReason;
  file?: string;
}

/** Why a file can have no home at all, if it can't. */
export const whyNoRuntime = workspaceMemo((path: string, workspace): NoRuntime | undefined => {
  const chosen = chooseHome((pkg) => existingHomes(pkg, workspace), path, workspace);
  return "reason" in chosen ? chosen : undefined;
});

function chooseHome(homesIn: (pkg: Package) => Home[], path: string, workspace: Workspace): Home | NoRuntime {
  if (!workspace.allowsRuntime) return { reason: "needs-runtime" };
  const importing = importingOf(path, workspace);
  if (!importing) return { reason: "classic-script" };
  const alone = whyAlone(importing, workspace);
  if (alone) return { reason: alone };
  const config = automockingConfig(workspace.foldersAbove(path));
  if (config) return { reason: "automock", file: config };
  const own = importing.package;
  const named = workspace.namedRuntime();
  if (isTypeScriptFile(named?.path ?? "") && !isTypeScriptFile(path) && !importing.project)
    return { reason: "no-runtime" };
  const { objecting } = workspace.checkersOf(path);
  if (objecting && !named && existingHomes(own, workspace).length === 0)
    return { reason: "checked-copy", file: objecting };

  const shipper = homesIn(own).length > 0 ? own : shipperOf(own, workspace);
  // A file that loads a copy already keeps to it, since its import is the one that gains names.
  const loaded = homesIn(shipper).find((home) => importedFiles(path, workspace).includes(runtimeEntry(home)));
  if (loaded) return loaded;
  const shared = homeAmong(homesIn(shipper), { ...importing, package: shipper }, workspace);
  return "reason" in shared && shipper !== own ? homeAmong(homesIn(own), importing, workspace) : shared;
}

/** One of `homes` that suits a file, or else the best new one. */
function homeAmong(homes: Home[], importing: Importing, workspace: Workspace): Home | NoRuntime {
  const { host, runtimeDir } = workspace;
  const { path } = importing;
  const flavor = flavorFor(importing, workspace);
  let firstLoss: NoRuntime | undefined;
  const fits = (home: Home): boolean => {
    if (!sameForm(home.flavor, flavor) || !canLoadFrom(importing, home.dir, home.flavor, workspace))
      return false;
    const loss = whyParted(path, runtimeEntry(home), workspace);
    firstLoss ??= loss;
    return !loss;
  };
  // A copy in a folder beside or below the file is that folder's own, and comes after any above it.
  const distance = ({ dir }: Home): number =>
    relative(dirname(path), dir).split("..").length + (isWithin(dirname(dir), path) ? 0 : path.length);
  const shared = homes
    .toSorted((a, b) => distance(a) - distance(b))
    .find((each) => fits(each) && (runtimeDir !== undefined || isShareable(importing, each, workspace)));
  const fresh = (): Home | undefined =>
    placesFor(importing, flavor, workspace)
      .map((dir) => homes.find((each) => each.dir === dir) ?? { dir, flavor })
      .find((home) => (homes.includes(home) || isFree(host, home)) && fits(home));
  return shared ?? fresh() ?? firstLoss ?? { reason: "no-runtime" };
}

const isIgnored = workspaceMemo((path: string, { host }) => isGitIgnored(host, path));

/** Why a file would arrive somewhere without a copy's entry: in a parcel, an image, a clone or a published package. */
function whyParted(path: string, entry: string, workspace: Workspace): NoRuntime | undefined {
  if (isSentWithout(path, entry, workspace)) return { reason: "loaded-alone" };
  const packer = packerWithout(path, entry, workspace);
  if (packer) return { reason: "loaded-alone", file: packer };
  const dockerfile = imageWithout(path, entry, workspace);
  if (dockerfile) return { reason: "not-in-image", file: dockerfile };
  // A copy that is there though git ignores it is one that the project makes for itself.
  if (
    !isFile(workspace.host, entry) &&
    isIgnored(entry, workspace) &&
    !isIgnored(realFileOf(path), workspace)
  )
    return { reason: "not-shipped" };
  const gap = gapsFor(path, entry, workspace).find(({ isListable }) => !isListable);
  return gap && { reason: "not-shipped", file: gap.by };
}

/** The place for a package's first copy. */
export function firstHome(pkg: Package, workspace: Workspace): Home {
  const { host, runtimeDir } = workspace;
  const rank = (path: string): number =>
    (/\.tsx?$/.test(path) ? 0 : 2) + (/^(src|lib|source)[\\/]/.test(relative(pkg.root, path)) ? 0 : 1);
  const homeOf = homeFinder(workspace);
  for (const path of pkg
    .sources()
    .filter((each) => !pkg.isTest(each))
    .sort((a, b) => rank(a) - rank(b))) {
    const access = workspace.tryModule(path) && homeOf(path);
    if (typeof access === "object") return access.home;
  }
  // With no source to go by, the first file is imagined.
  const typescript = exists(host, join(pkg.root, "tsconfig.json"));
  const path = join(pkg.root, "src", typescript ? "index.ts" : "index.js");
  const syntax = typescript || pkg.manifest.type === "module" ? "esm" : "cjs";
  const file: Importing = {
    path,
    syntax,
    specifiers: [],
    aliases: [],
    package: pkg,
    project: workspace.projectOf(path),
  };
  return { dir: resolve(pkg.root, runtimeDir ?? "src/errmod"), flavor: flavorFor(file, workspace) };
}

function sameForm(left: Flavor, right: Flavor): boolean {
  return left.extension === right.extension && left.syntax === right.syntax;
}

/** Whether nothing of the user's is in the way. A copy that git ignores is not in the way. */
function isFree(host: Host, { dir, flavor }: Home): boolean {
  if ([".ts", ".tsx", ".js"].some((extension) => exists(host, dir + extension))) return false;
  if (!exists(host, dir)) return true;
  try {
    const existing = flavorIn(host, dir);
    if (existing) return sameForm(existing, flavor);
    return host.list(dir, /^index\./.source).length === 0;
  } catch {
    return false;
  }
}
