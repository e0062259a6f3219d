import { basename, dirname, join, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { weakMemo } from "../../collections/memo.js";
import { isJsonObject } from "../../host/json-file.js";
import { foldersUpFrom, isWithin, relativePath } from "../../host/paths.js";
import { isTypeScriptFile } from "../file-kinds.js";
import { type Importing, emitsCommonJs } from "../module-system.js";
import type { Package } from "../packages.js";
import type { Project } from "../tsconfig.js";
import type { Workspace } from "../workspace.js";
import type { Flavor } from "./flavor.js";

const sourceFolder = /^(src|lib|source|app|server)$/;
const sideFolder = /^(scripts?|tools?|bin|tests?|e2e|examples?|demos?|bench(marks?)?|docs?|\..*)$/;

/** The folders where a file would have a new copy of the runtime, best first. */
export function placesFor(file: Importing, flavor: Flavor, runtimeDir: string | undefined): string[] {
  const typescript = isTypeScriptFile(flavor.extension);
  const own = `-${typescript ? flavor.extension.slice(1) : flavor.syntax}`;
  const dirs = runtimeDir
    ? [resolve(file.package.root, runtimeDir)]
    : parentsFor(file, typescript).map((parent) => join(parent, "errmod"));
  // Where there is TypeScript, the plain name is kept for it.
  const yields = (dir: string): boolean =>
    !typescript &&
    !runtimeDir &&
    file.package.sources().some((path) => isTypeScriptFile(path) && isWithin(dirname(dir), path));
  return [...new Set(dirs)].flatMap((dir) => (yields(dir) ? [dir + own] : [dir, dir + own]));
}

function parentsFor({ path, project, package: pkg }: Importing, typescript: boolean): string[] {
  const above = foldersUpFrom(dirname(path))
    .filter((folder) => isWithin(pkg.root, folder))
    .reverse();
  const conventional = (depth: number): string[] =>
    above.slice(depth, depth + 1).filter((folder) => sourceFolder.test(basename(folder)));
  // Stray JavaScript keeps its copy to itself.
  const stray = !typescript && pkg.sources().some(isTypeScriptFile) ? above.slice(1, 2) : [];
  // A script shares the copy of the sources beside it.
  const beside = ["src", "lib"]
    .map((name) => join(pkg.root, name))
    .filter((folder) =>
      pkg.sources().some((each) => each.startsWith(folder + sep) && isTypeScriptFile(each) === typescript),
    )
    .filter(
      (folder) =>
        typescript || !isPublished(pkg, path) || isPublished(pkg, join(folder, "errmod", "index.js")),
    );
  const roots = project?.roots.filter((root) => root !== pkg.root && isWithin(pkg.root, root)) ?? [];
  const rootDir = project?.options.rootDir ? [resolve(project.options.rootDir)] : [];
  const published = above
    .filter((folder) => isPublished(pkg, join(folder, "errmod", "index.js")))
    .slice(0, 1);
  const containing = [...roots, ...rootDir].filter((folder) => above.includes(folder));
  return [
    ...conventional(1),
    ...beside,
    ...containing,
    ...conventional(2),
    ...stray,
    ...roots,
    ...published,
    ...above,
  ];
}

/** Whether a file may use a copy that was placed for another. Shipped code must not import what is not shipped. */
export function isShareable({ path, package: pkg }: Importing, dir: string): boolean {
  const top = relative(pkg.root, dir).split(sep)[0] ?? "";
  if (sideFolder.test(top) && !isWithin(join(pkg.root, top), path)) return false;
  return isTypeScriptFile(path) || !isPublished(pkg, path) || isPublished(pkg, join(dir, "index.js"));
}

/** Whether a file's build takes in a copy in `dir`, and still puts its output where it did. */
export function canLoadFrom(file: Importing, dir: string, flavor: Flavor, workspace: Workspace): boolean {
  const { path, project, package: pkg } = file;
  const source = join(pkg.root, "src");
  if (isWithin(source, path) && !isWithin(source, dir) && transpilesSource(pkg)) return false;
  if (!project || !isTypeScriptFile(flavor.extension)) return true;

  const { rootDir, composite, outDir, verbatimModuleSyntax, outFile } = project.options;
  // Under `verbatimModuleSyntax`, a CommonJS file may not use the `import` that the copy is written with.
  const commonJs = flavor.extension === ".cts" || (flavor.extension === ".ts" && emitsCommonJs(file));
  if ((verbatimModuleSyntax && commonJs) || outFile) return false;
  const entry = join(dir, `index${flavor.extension}`);
  if (composite && !project.lists(entry)) return false;
  if (rootDir) return isWithin(resolve(rootDir), entry) || !isWithin(resolve(rootDir), path);
  if (project.lists(path) && !project.lists(entry) && workspace.projectOf(entry) !== project) return false;
  return !outDir || composite === true || isWithin(commonFolder(project, pkg, path), entry);
}

function transpilesSource({ manifest: { scripts } }: Package): boolean {
  return (
    isJsonObject(scripts) &&
    Object.values(scripts).some((script) => /\b(babel|swc|sucrase)\b.* (\.\/)?src\b/.test(String(script)))
  );
}

const commonFolders = new WeakMap<Project, string>();

/** Without `rootDir`, the compiler's output mirrors the folder that holds all of a project's files. */
function commonFolder(project: Project, pkg: Package, path: string): string {
  let common = commonFolders.get(project);
  if (common !== undefined) return common;
  common = dirname(path);
  if (!project.lists(path)) return common;
  for (const file of pkg.sources()) {
    const isCompiled = (): boolean =>
      (project.options.allowJs === true || isTypeScriptFile(file)) && project.lists(file);
    while (!isWithin(common, file) && isCompiled()) common = dirname(common);
  }
  commonFolders.set(project, common);
  return common;
}

const publishedIn = weakMemo(publishedTest);

/** Whether the `files` of package.json, if it has them, take in a file. */
export function isPublished(pkg: Package, path: string): boolean {
  return publishedIn(pkg)(path);
}

function publishedTest({ root, manifest }: Package): (path: string) => boolean {
  const { files, main, bin } = manifest;
  if (!Array.isArray(files)) return () => true;
  const always = [main ?? "index.js", ...(isJsonObject(bin) ? Object.values(bin) : [bin])];
  const entries = always.flatMap((entry) => (typeof entry === "string" ? resolve(root, entry) : []));
  const patterns = files
    .map(String)
    .filter((pattern) => !pattern.startsWith("!"))
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, "") || "**");
  const matches = picomatch(
    patterns.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
  return (path) => entries.includes(path) || matches(relativePath(root, path));
}
