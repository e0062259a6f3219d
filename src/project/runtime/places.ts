import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { memo, weakMemo } from "../../collections/memo.js";
import { isGitIgnored } from "../../host/gitignore.js";
import { isJsonObject } from "../../host/json-file.js";
import { foldersUpFrom, isWithin } from "../../host/paths.js";
import { isTypeScriptFile } from "../file-kinds.js";
import { emitsCommonJs, type Importing } from "../module-system.js";
import { hasSources, type Package } from "../packages.js";
import type { Project } from "../tsconfig.js";
import type { Workspace } from "../workspace.js";
import { type Flavor, type Home, runtimeEntry } from "./flavor.js";
import { isReserved, mayBeScanned } from "./reserved.js";
import { isShipped } from "./shipping.js";

const sourceFolder = /^(src|lib|source|app|server)$/;
const sideFolder = /^(scripts?|tools?|bin|tests?|e2e|examples?|demos?|bench(marks?)?|docs?|\..*)$/;

/** The folders where a file could have a new copy of the runtime. With `isRanked`, which asks git, the best is first. */
export function* placesFor(
  file: Importing,
  flavor: Flavor,
  workspace: Workspace,
  isRanked: boolean,
): Generator<string> {
  const { package: pkg } = file;
  const typescript = isTypeScriptFile(flavor.extension);
  const own = `-${typescript ? flavor.extension.slice(1) : flavor.syntax}`;
  if (workspace.runtimeDir)
    return yield* ["", own].map((suffix) => resolve(pkg.root, workspace.runtimeDir!) + suffix);

  const drawbacks = memo((dir: string): number => {
    const entry = join(dir, `index${flavor.extension}`);
    const isLeftOut = isShipped(file.path, workspace) && !isShipped(entry, workspace);
    return (
      Number(isLeftOut) + 2 * Number(isGitIgnored(workspace.host, entry)) + 4 * Number(mayBeScanned(dir, pkg))
    );
  });
  // Where there is TypeScript, the plain name is kept for it.
  const namesOf = (dir: string): string[] =>
    !typescript && hasSources(pkg, dirname(dir), true) ? [dir + own] : [dir, dir + own];
  const dirs = [...new Set(parentsFor(file, typescript))]
    .map((parent) => join(parent, "errmod"))
    .filter((dir) => !isReserved(dir, pkg, workspace));
  // The first without a drawback nearly always serves, and git is then not asked about the others.
  const flawed: string[] = [];
  for (const dir of dirs) {
    if (isRanked && drawbacks(dir) > 0) flawed.push(dir);
    else yield* namesOf(dir);
  }
  yield* flawed.sort((a, b) => drawbacks(a) - drawbacks(b)).flatMap(namesOf);
}

function parentsFor({ path, project, aliases, package: pkg }: Importing, typescript: boolean): string[] {
  const above = foldersUpFrom(dirname(path))
    .filter((folder) => isWithin(pkg.root, folder))
    .reverse();
  const conventional = (depth: number): string[] =>
    above.slice(depth, depth + 1).filter((folder) => sourceFolder.test(basename(folder)));
  // Stray JavaScript keeps its copy to itself.
  const stray = !typescript && hasSources(pkg, pkg.root, true) ? above.slice(1, 2) : [];
  // A script shares the copy of the sources beside it.
  const beside = ["src", "lib"]
    .map((name) => join(pkg.root, name))
    .filter((folder) => hasSources(pkg, folder, typescript));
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
    ...roots,
    ...above,
  ];
}

/** Whether a file may use a copy that was placed for another. Shipped code must not import what is not shipped. */
export function isShareable({ path, package: pkg }: Importing, home: Home, workspace: Workspace): boolean {
  const top = relative(pkg.root, home.dir).split(sep)[0] ?? "";
  if (sideFolder.test(top) && !isWithin(join(pkg.root, top), path)) return false;
  return !isShipped(path, workspace) || isShipped(runtimeEntry(home), workspace);
}

/** Whether a file's build takes in a copy in `dir`, and still puts its output where it did. */
export function canLoadFrom(file: Importing, dir: string, flavor: Flavor, workspace: Workspace): boolean {
  const { path, package: pkg } = file;
  const source = join(pkg.root, "src");
  if (isWithin(source, path) && !isWithin(source, dir) && transpilesSource(pkg)) return false;
  const projects = isTypeScriptFile(flavor.extension) ? workspace.projectsOf(path) : [];
  return projects.every((project) => compilesCopy({ ...file, project }, dir, flavor, workspace));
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
  const common = project.lists(path) ? commonFolder(project)(pkg) : undefined;
  return isWithin(common ?? dirname(path), entry);
}

function transpilesSource({ manifest: { scripts } }: Package): boolean {
  return (
    isJsonObject(scripts) &&
    Object.values(scripts).some((script) => /\b(babel|swc|sucrase)\b.* (\.\/)?src\b/.test(String(script)))
  );
}

/** Without `rootDir`, the compiler's output mirrors the folder that holds all of a project's files. */
const commonFolder = weakMemo(({ options, lists }: Project) =>
  memo((pkg: Package) => {
    let common: string | undefined;
    for (const file of pkg.sources()) {
      if ((common && isWithin(common, file)) || !(options.allowJs || isTypeScriptFile(file)) || !lists(file))
        continue;
      common = foldersUpFrom(common ?? dirname(file)).find((folder) => isWithin(folder, file));
    }
    return common;
  }),
);
