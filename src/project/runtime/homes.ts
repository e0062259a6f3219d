import { basename, dirname, extname, join, relative, resolve } from "node:path";
import { memo } from "../../collections/memo.js";
import { exists, type Host } from "../../host/host.js";
import { readText } from "../../host/source-text.js";
import { flavorFor, importingOf, specifierFor } from "../module-system.js";
import type { Package } from "../packages.js";
import { type Workspace, workspaceMemo } from "../workspace.js";
import { type Flavor, type Home, runtimeEntry } from "./flavor.js";
import { readCopyHeader, sentinelMark } from "./header.js";
import { canLoadFrom, isShareable, placesFor } from "./places.js";

/** How a file reaches the runtime. */
export interface Access {
  home: Home;
  path: string;
}

export type NoRuntimeReason = "classic-script" | "no-runtime" | "needs-runtime";

/** A new home that is chosen for one file is offered to those that are asked about later. */
export interface HomeFinder {
  (path: string): Access | NoRuntimeReason;
  /** Those that a package has, and those that have been chosen in it so far. */
  homesIn(pkg: Package): Home[];
}

/** How the file at `from` names the runtime, given how a file beside it imports. */
export function runtimeSpecifier({ home, path }: Access, workspace: Workspace, from: string): string {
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
    const homes = homesIn(workspace.packageOf(path));
    const chosen = homeAmong(homes, path, workspace, true);
    if (typeof chosen === "string") return chosen;
    const known = homes.find(({ dir }) => dir === chosen.dir);
    if (!known) homes.push(chosen);
    return { home: known ?? chosen, path };
  });
  return Object.assign(homeOf, { homesIn });
}

/** Why a file can have no home at all, if it can't. */
export const whyNoRuntime = workspaceMemo((path: string, workspace) => {
  const home = homeAmong(existingHomes(workspace.packageOf(path), workspace), path, workspace, false);
  return typeof home === "string" ? home : undefined;
});

/** One of `homes` that suits a file, or else a new one: the best, or if not `isRanked` any. */
function homeAmong(
  homes: Home[],
  path: string,
  workspace: Workspace,
  isRanked: boolean,
): Home | NoRuntimeReason {
  const { host, runtimeDir } = workspace;
  if (!workspace.allowsRuntime) return "needs-runtime";
  const importing = importingOf(path, workspace);
  if (!importing) return "classic-script";
  const flavor = flavorFor(importing, workspace);
  const fits = ({ dir, flavor: own }: Home): boolean =>
    sameForm(own, flavor) && canLoadFrom(importing, dir, own, workspace);
  const distance = ({ dir }: Home): number => relative(dirname(path), dir).split("..").length;
  const homeAt = (dir: string): Home => homes.find((each) => each.dir === dir) ?? { dir, flavor };
  const shared = homes
    .toSorted((a, b) => distance(a) - distance(b))
    .find((each) => fits(each) && (runtimeDir !== undefined || isShareable(importing, each, workspace)));
  if (shared) return shared;
  for (const dir of placesFor(importing, flavor, workspace, isRanked)) {
    const home = homeAt(dir);
    if (fits(home) && (homes.includes(home) || isFree(host, home))) return home;
  }
  return "no-runtime";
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
  const flavor = flavorFor(
    {
      path,
      syntax,
      specifiers: [],
      aliases: [],
      package: pkg,
      project: workspace.projectOf(path),
    },
    workspace,
  );
  return { dir: resolve(pkg.root, runtimeDir ?? "src/errmod"), flavor };
}

/** Found by their headers, so a folder that the user has moved still counts. */
export const existingHomes = workspaceMemo((pkg: Package, { host, isRuntime }): Home[] => {
  const homes = new Map<string, Home>();
  const suspects = pkg
    .sources()
    .filter(
      (path) =>
        isRuntime(path) ||
        basename(path).startsWith("sentinels.") ||
        basename(dirname(path)).startsWith("errmod"),
    );
  for (const dir of new Set(suspects.map(dirname))) {
    const flavor = flavorIn(host, dir);
    if (flavor) homes.set(dir, { dir, flavor });
  }
  return [...homes.values()];
});

function flavorIn(host: Host, dir: string): Flavor | undefined {
  let sentinelsOnly: Flavor | undefined;
  for (const { name } of host.list(dir, /^\w+\.[cm]?[jt]s$/.source)) {
    const text = readText(host, join(dir, name)) ?? "";
    const extension = extname(name) as Flavor["extension"];
    // Output that was compiled from a copy may keep its header, but not its extension.
    const flavor = readCopyHeader(text)?.flavor;
    if (flavor) return flavor.extension === extension ? flavor : undefined;
    if (
      name.startsWith("sentinels.") &&
      (text.includes(sentinelMark) || (/\bsentinel\(/.test(text) && basename(dir).startsWith("errmod")))
    ) {
      const syntax = /^(import|export) /m.test(text) ? "esm" : "cjs";
      const importSuffix =
        syntax === "esm"
          ? (extension.replace("ts", "js") as Flavor["importSuffix"])
          : /^\.c/.test(extension)
            ? ".cjs"
            : "";
      sentinelsOnly = { extension, syntax, importSuffix, checkJs: false, oldLib: false };
    }
  }
  return sentinelsOnly;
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
