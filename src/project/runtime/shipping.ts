// What `npm pack` takes. npm's own library can't say: it walks the disk, and neither a copy nor a build is there yet.
import { basename, dirname, join, relative, resolve } from "node:path";
import ignore from "ignore";
import picomatch from "picomatch";
import { memo, weakMemo } from "../../collections/memo.js";
import { foldersUpFrom, isWithin, relativePath } from "../../host/paths.js";
import { isTypeScriptFile, realFileOf } from "../file-kinds.js";
import { memberPatternsAt } from "../members.js";
import { importedFiles } from "../module-system.js";
import { isUnpublished, type Package } from "../packages.js";
import { objectIn } from "../tools/config-files.js";
import type { Folder } from "../tools/folders.js";
import { stringsOf } from "../tools/format-options.js";
import type { Project } from "../tsconfig.js";
import { type Workspace, workspaceMemo } from "../workspace.js";

/** A folder that a package would be published without, though a published file imports from it. */
export interface Gap {
  folder: string;
  /** The file that leaves it out: a package.json, or a list of ignored files. */
  by: string;
  /** An entry in `files` would take it in. */
  isListable: boolean;
}

/** What the published package would lack if one source file imported another, which need not exist yet. */
export function gapsFor(importer: string, imported: string, workspace: Workspace): Gap[] {
  const publisher = publisherOf(importer, workspace);
  if (!publisher) return [];
  if (!publisher.manifest.files && publisher.manifest.private === true) return [];
  const excluder = excludersIn(publisher, workspace);
  return leftBehind(importer, imported, (path) => !excluder(path), workspace).map((path) => ({
    folder: dirname(path),
    by: excluder(path)!,
    isListable: basename(excluder(path)!) === "package.json" && isWithin(publisher.path, path),
  }));
}

/** The forms of an imported file, as it is and as it is compiled, that are not taken though the importer's are. */
export function leftBehind(
  importer: string,
  imported: string,
  takes: (path: string) => boolean,
  workspace: Workspace,
): string[] {
  const pkg = workspace.packageOf(importer);
  const outputs = workspace.projectsOf(importer).flatMap((project) => outputOf(project, pkg));
  return [(path: string) => path, ...outputs].flatMap((placed) => {
    if (takes(placed(imported)) || !takes(placed(realFileOf(importer)))) return [];
    // A file that is taken without anything that it imports is a bundle, or is not meant to load.
    const others = importedFiles(importer, workspace).filter(
      (path) => isWithin(pkg.root, path) && dirname(path) !== dirname(imported),
    );
    return others.length > 0 && !others.map(placed).some(takes) ? [] : placed(imported);
  });
}

/** The folder whose package.json `npm pack` would read for a file. One that only sets `type` does not count. */
function publisherOf(path: string, { foldersAbove }: Workspace): Folder | undefined {
  const folders = foldersAbove(path).filter(({ has }) => has("package.json"));
  return folders.find(({ manifest }) => "name" in manifest || "files" in manifest) ?? folders[0];
}

/** Where the compiler puts each source, if it emits any. */
function outputOf(project: Project, pkg: Package): ((path: string) => string)[] {
  const { outDir, noEmit, emitDeclarationOnly } = project.options;
  const root = outDir && !noEmit && !emitDeclarationOnly ? sourceRootOf(project)(pkg) : undefined;
  if (root === undefined) return [];
  return [(path) => join(outDir!, relative(root, path)).replace(/(\.[cm]?)tsx?$/, "$1js")];
}

/** The folder that the compiler's output mirrors. Without `rootDir`, it is the one that holds all of a project's files. */
export const sourceRootOf = weakMemo(({ path, options, lists }: Project) =>
  memo((pkg: Package) => {
    if (options.rootDir || options.composite) return resolve(options.rootDir ?? dirname(path));
    let common: string | undefined;
    for (const file of pkg.sources()) {
      if ((common && isWithin(common, file)) || !(options.allowJs || isTypeScriptFile(file)) || !lists(file))
        continue;
      common = foldersUpFrom(common ?? dirname(file)).find((folder) => isWithin(folder, file));
    }
    return common;
  }),
);

const excludersIn = workspaceMemo((publisher: Folder, workspace) =>
  memo((path: string) => excluderOf(path, publisher, workspace)),
);

/** The file by which `npm pack` leaves another out, if it does. */
function excluderOf(path: string, publisher: Folder, workspace: Workspace): string | undefined {
  const { files, main, browser, bin } = publisher.manifest;
  const always = stringsOf([main, browser, bin, ...Object.values(objectIn(bin)), ...stringsOf(files)]);
  if (always.some((entry) => join(publisher.path, entry) === path)) return undefined;
  // The list in package.json takes the place of the root's ignore file, and not of those below it.
  for (const { path: folder, has } of workspace.foldersAbove(path)) {
    if (!isWithin(publisher.path, folder) || (folder === publisher.path && files)) break;
    const name = [".npmignore", ".gitignore"].find((each) => has(each));
    if (name && patternsIn(workspace.textOf(join(folder, name))).ignores(relativePath(folder, path)))
      return join(folder, name);
  }
  const isLeftOut = files && !isListed(relativePath(publisher.path, path), stringsOf(files));
  return isLeftOut ? join(publisher.path, "package.json") : undefined;
}

const patternsIn = memo((text: string) => ignore().add(text));
const matcherOf = memo((glob: string) => picomatch(glob, { dot: true }));

/** The last entry that matches a file, or a folder above it, decides. */
export function isListed(file: string, entries: string[]): boolean {
  const fits = (glob: string): boolean => matcherOf(glob)(file);
  const last = entries.findLast((entry) => {
    const glob = entry
      .replace(/^!?(\.?\/)?/, "")
      .replace(/\/$/, "")
      .replace(/^\.?$/, "**");
    return entry.endsWith("/") ? fits(`${glob}/**/*`) : fits(glob) || fits(`${glob}/**`);
  });
  return last !== undefined && !last.startsWith("!");
}

/** Whether a package is published with a source file of its own, or with what that is compiled to. */
export function isShipped(source: string, workspace: Workspace): boolean {
  const publisher = publisherOf(source, workspace);
  const outputs = workspace.projectsOf(source).flatMap((each) => outputOf(each, workspace.packageOf(source)));
  const paths = outputs.length > 0 ? outputs.map((placed) => placed(source)) : [source];
  return !publisher || paths.some((path) => excludersIn(publisher, workspace)(path) === undefined);
}

/**
 * The package that a nested one is a part of, or else that one itself. It is a part if a
 * relative import shows that the two are always there together.
 */
export const shipperOf = workspaceMemo((pkg: Package, workspace): Package => {
  const root = workspace
    .foldersAbove(join(pkg.root, "package.json"))
    .slice(1)
    .find(({ has }) => has("package.json"))?.path;
  const outer =
    root === undefined ? undefined : workspace.packagesBeside(pkg.root).find((each) => each.root === root);
  // Another `type` wants a copy in another module system, and a member of a workspace may be installed alone.
  if (
    !outer ||
    (outer.manifest.type ?? "commonjs") !== (pkg.manifest.type ?? "commonjs") ||
    memberPatternsAt(workspace.host, outer.root)
  )
    return pkg;
  const imports = (from: Package, to: Package): boolean =>
    from
      .sources()
      .filter((file) => from.isProgram(file))
      .filter((file) => workspace.textOf(file).includes(from === pkg ? "../" : basename(pkg.root)))
      .flatMap((file) => importedFiles(file, workspace))
      .some((target) => isWithin(pkg.root, target) === (to === pkg) && isWithin(outer.root, target));
  const isPart = imports(pkg, outer) || (isUnpublished(pkg) && imports(outer, pkg));
  return isPart ? shipperOf(outer, workspace) : pkg;
});
