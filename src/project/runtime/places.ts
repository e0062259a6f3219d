import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { memo } from "../../collections/memo.js";
import { foldersUpFrom, isWithin } from "../../host/paths.js";
import { isTypeLine } from "../../module/layout.js";
import { isTypeScriptFile } from "../file-kinds.js";
import { emitsCommonJs, importedFiles, type Importing } from "../module-system.js";
import { hasSources, type Package } from "../packages.js";
import type { Project } from "../tsconfig.js";
import type { Workspace } from "../workspace.js";
import { type Flavor, type Home, runtimeEntry } from "./flavor.js";
import { isReserved, mayBeScanned } from "./reserved.js";
import { gapsFor, sourceRootOf } from "./shipping.js";

const sourceFolder = /^(src|lib|source|app|server)$/;
const sideFolder = /^(scripts?|tools?|bin|tests?|e2e|examples?|demos?|bench(marks?)?|docs?|\..*)$/;

/** The folders where a file could have a new copy of the runtime, the best first. */
export function placesFor(file: Importing, flavor: Flavor, workspace: Workspace): string[] {
  const { package: pkg } = file;
  const typescript = isTypeScriptFile(flavor.extension);
  const own = `-${typescript ? flavor.extension.slice(1) : flavor.syntax}`;
  if (workspace.runtimeDir)
    return ["", own].map((suffix) => resolve(pkg.root, workspace.runtimeDir!) + suffix);

  const drawbacks = memo(
    (dir: string): number =>
      Number(gapsFor(file.path, runtimeEntry({ dir, flavor }), workspace).length > 0) +
      2 * Number(mayBeScanned(dir, pkg)),
  );
  // Where there is TypeScript, the plain name is kept for it.
  const namesOf = (dir: string): string[] =>
    !typescript && hasSources(pkg, dirname(dir), true) ? [dir + own] : [dir, dir + own];
  return [...new Set(parentsFor(file, typescript, workspace))]
    .map((parent) => join(parent, "errmod"))
    .filter((dir) => !isReserved(dir, pkg, workspace) && isAtHand(file, dir, workspace))
    .flatMap(namesOf)
    .sort((a, b) => drawbacks(a) - drawbacks(b));
}

function parentsFor(
  { path, project, aliases, package: pkg }: Importing,
  typescript: boolean,
  workspace: Workspace,
): string[] {
  const above = foldersUpFrom(dirname(path))
    .filter((folder) => isWithin(pkg.root, folder))
    .reverse();
  const conventional = (depth: number): string[] =>
    above.slice(depth, depth + 1).filter((folder) => sourceFolder.test(basename(folder)));
  // Stray JavaScript keeps its copy to itself.
  const stray = !typescript && hasSources(pkg, pkg.root, true) ? above.slice(1, 2) : [];
  // Code that a client and a server share is built by each, and the root by neither.
  const shared = above.slice(1, 2).filter((folder) => /^(shared|common)$/.test(basename(folder)));
  // A script shares the copy of the sources beside it.
  const beside = ["src", "lib"]
    .map((name) => join(pkg.root, name))
    .filter((folder) => hasSources(pkg, folder, typescript));
  const imported = importedFiles(path, workspace)
    .map((target) => topFolderOf(target, pkg))
    .filter((name) => sourceFolder.test(name))
    .map((name) => join(pkg.root, name));
  const roots = project?.roots.filter((root) => root !== pkg.root && isWithin(pkg.root, root)) ?? [];
  const rootDir = project?.options.rootDir ? [resolve(project.options.rootDir)] : [];
  const containing = [...roots, ...rootDir].filter((folder) => above.includes(folder));
  // A file that imports by an alias, such as `$lib`, can then name the copy by that too.
  const aliased = aliases
    .map(({ folder }) => folder)
    .filter(
      (folder) => sourceFolder.test(basename(folder)) && isWithin(pkg.root, folder) && folder !== pkg.root,
    );
  return [
    ...aliased.filter((folder) => above.includes(folder)),
    ...conventional(1),
    ...beside,
    ...containing,
    ...conventional(2),
    ...stray,
    ...shared,
    ...imported,
    ...roots,
    ...above,
  ];
}

function topFolderOf(path: string, { root }: Package): string {
  return relative(root, path).split(sep)[0]!;
}

/** Whether a folder is there wherever a file is. A server may be built and deployed without the client beside it. */
function isAtHand({ path, package: pkg }: Importing, dir: string, workspace: Workspace): boolean {
  const { layoutOf, packageOf, resolveImport } = workspace;
  const [own, parent] = [dirname(path), dirname(dir)];
  // Entries and scripts run amid the whole package, and a nested package has been shown to.
  const runsAmidAll = own === pkg.root || sideFolder.test(topFolderOf(path, pkg)) || packageOf(path) !== pkg;
  const importsOf = (file: string): (string | undefined)[] =>
    layoutOf(file).imports.map((line) =>
      isTypeLine(line) ? undefined : resolveImport(line.specifier, file),
    );
  const isThere = (target: string | undefined): boolean => target !== undefined && isWithin(parent, target);
  return (
    isThere(path) ||
    runsAmidAll ||
    importedFiles(path, workspace).some(isThere) ||
    pkg.sources().some((file) => dirname(file) === own && !pkg.isTest(file) && importsOf(file).some(isThere))
  );
}

/** Whether a file may use a copy that was placed for another. Shipped code must not import what is not shipped. */
export function isShareable(file: Importing, home: Home, workspace: Workspace): boolean {
  const top = topFolderOf(home.dir, file.package);
  if (sideFolder.test(top) && top !== topFolderOf(file.path, file.package)) return false;
  return (
    isAtHand(file, home.dir, workspace) && gapsFor(file.path, runtimeEntry(home), workspace).length === 0
  );
}

/** Whether a file's build takes in a copy in `dir`, and still puts its output where it did. */
export function canLoadFrom(file: Importing, dir: string, flavor: Flavor, workspace: Workspace): boolean {
  // A project that only checks JavaScript takes it from anywhere.
  const binds = ({ options }: Project): boolean =>
    isTypeScriptFile(flavor.extension) || Boolean(options.composite ?? options.outDir ?? options.rootDir);
  return workspace
    .projectsOf(file.path)
    .filter(binds)
    .every((project) => compilesCopy({ ...file, project }, dir, flavor, workspace));
}

function compilesCopy(
  file: Importing & { project: Project },
  dir: string,
  flavor: Flavor,
  workspace: Workspace,
): boolean {
  const { path, project, package: pkg } = file;
  const { rootDir, composite, outDir, verbatimModuleSyntax, outFile } = project.options;
  // Under `verbatimModuleSyntax`, a CommonJS file may not use the `import` that the copy is written with.
  const commonJs = flavor.extension === ".cts" || (flavor.extension === ".ts" && emitsCommonJs(file));
  if ((verbatimModuleSyntax && commonJs) || outFile) return false;
  const entry = join(dir, `index${flavor.extension}`);
  if (composite && !project.lists(entry)) return false;
  if (rootDir) return isWithin(resolve(rootDir), entry) || !isWithin(resolve(rootDir), path);
  if (
    project.lists(path) &&
    !project.lists(entry) &&
    workspace.projectOf(entry) !== workspace.projectOf(path)
  )
    return false;
  if (!outDir || composite) return true;
  const common = project.lists(path) ? sourceRootOf(project)(pkg) : undefined;
  return isWithin(common ?? dirname(path), entry);
}
