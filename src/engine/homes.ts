import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import type { Flavor } from "./flavor.js";
import { isJsonObject } from "./json-file.js";
import { lazy, memo } from "./memo.js";
import { type Importing, emitsCommonJs, flavorFor, importingOf } from "./module-system.js";
import type { Package } from "./packages.js";
import { foldersUpFrom, isWithin } from "./paths.js";
import { readCopyHeader, runtimeFiles } from "./runtime-copy.js";
import { readText } from "./tsconfig.js";
import { type Workspace, openWorkspace } from "./workspace.js";

/** A folder for a copy of the runtime and the sentinel file. It may not exist yet. */
export interface Home {
  dir: string;
  flavor: Flavor;
}

/** How a file reaches the runtime. */
export interface Access {
  home: Home;
  importing: Importing;
}

export type HomeFinder = (path: string) => Access | "classic-script" | "no-runtime";

export const sentinelMark = "errmod appends to this file";

export function sentinelPath({ dir, flavor }: Home): string {
  return join(dir, `sentinels${flavor.extension}`);
}

export function runtimeEntry({ dir, flavor }: Home): string {
  return join(dir, `index${flavor.extension}`);
}

export function homeFinder(workspace: Workspace, runtimeDir?: string): HomeFinder {
  const homesOf = memo(existingHomes);
  return memo((path: string): ReturnType<HomeFinder> => {
    const pkg = workspace.packageOf(path);
    const importing = importingOf(workspace.module(path), pkg, workspace.projectOf(path));
    if (!importing) return "classic-script";
    const flavor = flavorFor(importing);
    const homes = homesOf(pkg);
    let home = homes.find((each) => sameForm(each.flavor, flavor) && admits(importing, each, workspace));
    if (!home) {
      home = candidates(importing, flavor, runtimeDir, workspace).find(
        (each) =>
          !homes.some(({ dir }) => dir === each.dir) && isFree(each) && admits(importing, each, workspace),
      );
      if (home) homes.push(home);
    }
    return home ? { home, importing } : "no-runtime";
  });
}

/** The copies in the package around `cwd`, or else the place for its first. */
export function packageHomes(cwd: string, runtimeDir?: string): Home[] {
  const workspace = openWorkspace({ cwd });
  const pkg = workspace.packageOf(join(cwd, "package.json"));
  const existing = existingHomes(pkg);
  if (existing.length > 0) return existing;
  const rank = (path: string): number =>
    (/\.tsx?$/.test(path) ? 0 : 2) + (/^(src|lib|source)[\\/]/.test(relative(pkg.root, path)) ? 0 : 1);
  const homeOf = homeFinder(workspace, runtimeDir);
  for (const path of pkg
    .sources()
    .filter((each) => !pkg.isTest(each))
    .sort((a, b) => rank(a) - rank(b))) {
    const access = workspace.tryModule(path) && homeOf(path);
    if (typeof access === "object") return [access.home];
  }
  // With no source to go by, the first file is imagined.
  const typescript = existsSync(join(pkg.root, "tsconfig.json"));
  const path = join(pkg.root, "src", typescript ? "index.ts" : "index.js");
  const syntax = typescript || pkg.manifest.type === "module" ? "esm" : "cjs";
  const flavor = flavorFor({
    path,
    syntax,
    specifiers: [],
    package: pkg,
    project: workspace.projectOf(path),
  });
  return [{ dir: resolve(pkg.root, runtimeDir ?? "src/errmod"), flavor }];
}

/** Found by their headers, so a folder that the user has moved still counts. */
function existingHomes(pkg: Package): Home[] {
  const homes = new Map<string, Home>();
  const suspects = pkg
    .sources()
    .filter(
      (path) => /^(errorf|sentinels)\./.test(basename(path)) || basename(dirname(path)).startsWith("errmod"),
    );
  for (const dir of new Set(suspects.map(dirname))) {
    const flavor = flavorIn(dir);
    if (flavor) homes.set(dir, { dir, flavor });
  }
  return [...homes.values()];
}

function flavorIn(dir: string): Flavor | undefined {
  let sentinelsOnly: Flavor | undefined;
  for (const name of readdirSync(dir).filter((each) => /^\w+\.[cm]?[jt]s$/.test(each))) {
    const text = readText(join(dir, name)) ?? "";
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
function isFree({ dir, flavor }: Home): boolean {
  if ([".ts", ".tsx", ".js"].some((extension) => existsSync(dir + extension))) return false;
  if (!existsSync(dir)) return true;
  try {
    const existing = flavorIn(dir);
    if (existing) return sameForm(existing, flavor);
    const names = new Set(runtimeFiles(flavor).map(({ name }) => name.split(".")[0]));
    return !readdirSync(dir).some((name) => names.has(name.split(".")[0]));
  } catch {
    return false;
  }
}

/** Whether a file's project can compile a copy there, and still put its output where it did. */
function admits(file: Importing, home: Home, workspace: Workspace): boolean {
  const { path, project, package: pkg } = file;
  // A build that turns `src` into something else would leave a copy outside it behind.
  const source = join(pkg.root, "src");
  const { scripts } = pkg.manifest;
  const isBuilt =
    isWithin(source, path) &&
    isJsonObject(scripts) &&
    Object.values(scripts).some((script) => /\b(babel|swc|sucrase)\b.* src\b/.test(String(script)));
  if (isBuilt && !isWithin(source, home.dir)) return false;
  if (!project || !home.flavor.extension.endsWith("ts")) return true;
  const { rootDir, composite, outDir, verbatimModuleSyntax, outFile } = project.options;
  // Under `verbatimModuleSyntax`, a CommonJS file may not use the `import` that the copy is written with.
  const commonJs =
    home.flavor.extension === ".cts" || (home.flavor.extension === ".ts" && emitsCommonJs(file));
  if ((verbatimModuleSyntax && commonJs) || outFile) return false;
  const entry = runtimeEntry(home);
  if (composite && !project.lists(entry)) return false;
  if (rootDir) return isWithin(resolve(rootDir), entry) || !isWithin(resolve(rootDir), path);
  if (!project.lists(entry) && workspace.projectOf(entry) !== project && project.lists(path)) return false;
  return !outDir || composite === true || isWithin(commonFolder(pkg, path, workspace), entry);
}

const commonFolders = new WeakMap<object, () => string>();

/** Without `rootDir`, the compiler's output mirrors the folder that holds all of a project's files. */
function commonFolder(pkg: Package, path: string, workspace: Workspace): string {
  const project = workspace.projectOf(path);
  if (!project?.lists(path)) return dirname(path);
  const get =
    commonFolders.get(project) ??
    lazy(() => {
      let common = dirname(path);
      for (const file of pkg.sources()) {
        if (
          isWithin(common, file) ||
          !(project.options.allowJs || /tsx?$/.test(file)) ||
          !project.lists(file)
        )
          continue;
        while (!isWithin(common, file)) common = dirname(common);
      }
      return common;
    });
  commonFolders.set(project, get);
  return get();
}

/** The places for a new home, best first. */
function candidates(
  file: Importing,
  flavor: Flavor,
  runtimeDir: string | undefined,
  workspace: Workspace,
): Home[] {
  const { path, project, package: pkg } = file;
  const form = flavor.extension.endsWith("ts") ? flavor.extension.slice(1) : flavor.syntax;
  const above = foldersUpFrom(dirname(path))
    .filter((folder) => isWithin(pkg.root, folder))
    .reverse();
  const inside = (folder: string | undefined): string[] =>
    folder && above.includes(resolve(folder)) ? [resolve(folder)] : [];
  const conventional = above
    .slice(1)
    .find((folder) => /^(src|lib|source|app|server)$/.test(basename(folder)));
  const listed = project?.roots.find((root) => isWithin(root, path) && root !== pkg.root);
  const hasOnlyTypeScript = (folder: string): boolean =>
    pkg.sources().every((each) => !each.startsWith(folder + sep) || /tsx?$/.test(each));
  // A script at the root shares the copy of the sources beside it.
  const sibling =
    !project && !conventional
      ? ["lib", "src"]
          .map((name) => join(pkg.root, name))
          .find((folder) => !hasOnlyTypeScript(folder) && isPublished(pkg, folder))
      : undefined;
  const published = above.find((folder) => isPublished(pkg, join(folder, "errmod")));
  const ownRoot =
    !project && conventional === undefined && workspace.projectOf(join(pkg.root, "index.ts"))
      ? above[1]
      : undefined;

  const parents = [
    ...inside(listed),
    ...inside(conventional),
    ...inside(project?.options.rootDir),
    ...(sibling ? [sibling] : []),
    ...inside(ownRoot),
    ...(project?.roots.filter((root) => root !== pkg.root && isWithin(pkg.root, root)) ?? []),
    ...inside(published),
    ...above,
  ];
  const dirs = runtimeDir ? [resolve(pkg.root, runtimeDir)] : parents.map((parent) => join(parent, "errmod"));
  return dirs.flatMap((dir) => [dir, `${dir}-${form}`]).map((dir) => ({ dir, flavor }));
}

/** Whether the `files` of package.json, if it has them, take in a folder. */
export function isPublished({ root, manifest }: Package, folder: string): boolean {
  if (!Array.isArray(manifest.files)) return true;
  return manifest.files.some((pattern) => {
    const base = String(pattern)
      .replace(/^\//, "")
      .replace(/\/?\*\*.*$|\/\*?$/, "");
    return !base.includes("*") && isWithin(resolve(root, base), folder);
  });
}
