import { basename, join, relative, resolve } from "node:path";
import ignore from "ignore";
import picomatch from "picomatch";
import { memo } from "../../collections/memo.js";
import { isJsonObject } from "../../host/json-file.js";
import { isWithin, relativePath } from "../../host/paths.js";
import type { Folder } from "../tools/folders.js";
import { stringsOf } from "../tools/format-options.js";
import { type Workspace, workspaceMemo } from "../workspace.js";
import { memberPatternsAt } from "../members.js";
import { Package, isUnpublished } from "../packages.js";
import { runtimeSpecifiers } from "../module-system.js";

/** The folder whose package.json `npm pack` would read for a file. One that only sets `type` does not count. */
export function publisherOf(path: string, { foldersAbove }: Workspace): Folder | undefined {
  const folders = foldersAbove(path).filter(({ has }) => has("package.json"));
  return folders.find(({ manifest }) => "name" in manifest || "files" in manifest) ?? folders[0];
}

/** Where a source file is when its package is packed: in the compiler's output, if the compiler has one for it. */
export function shippedPath(path: string, workspace: Workspace): string {
  const { outDir, rootDir, noEmit, emitDeclarationOnly } = workspace.projectOf(path)?.options ?? {};
  const [root] = workspace.projectOf(path)?.roots ?? [];
  const source = rootDir === undefined ? root : resolve(rootDir);
  if (!outDir || noEmit || emitDeclarationOnly || !source || !isWithin(source, path)) return path;
  return join(outDir, relative(source, path)).replace(/(\.[cm]?)tsx?$/, "$1js");
}

/** Whether `npm pack` takes a source file, or what it is compiled to. The file need not exist yet. */
export function isShipped(source: string, workspace: Workspace): boolean {
  const publisher = publisherOf(source, workspace);
  if (!publisher) return true;
  const path = shippedPath(source, workspace);
  const { files, main = "index.js", bin } = publisher.manifest;
  const entries = stringsOf([main, ...(isJsonObject(bin) ? Object.values(bin) : [bin])]);
  if (entries.some((entry) => resolve(publisher.path, entry) === path)) return true;
  if (Array.isArray(files) && !isListed(relativePath(publisher.path, path), stringsOf(files))) return false;

  // The list in package.json takes the place of the root's ignore file, and not of those below it.
  const folders = workspace
    .foldersAbove(path)
    .filter((folder) => isWithin(publisher.path, folder.path) && (folder !== publisher || !files));
  return !folders.some(({ path: folder, has }) => {
    const name = [".npmignore", ".gitignore"].find((each) => has(each));
    return (
      name !== undefined &&
      ignore()
        .add(workspace.textOf(join(folder, name)))
        .ignores(relativePath(folder, path))
    );
  });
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
    from.sources().some((file) => {
      const tree =
        from.isProgram(file) && workspace.textOf(file).includes(from === pkg ? "../" : basename(pkg.root))
          ? workspace.tryModule(file)?.tree
          : undefined;
      return (tree ? runtimeSpecifiers(tree, "cjs") : []).some((specifier) => {
        const target = specifier.startsWith(".") ? workspace.resolveImport(specifier, file) : undefined;
        return (
          target !== undefined && isWithin(pkg.root, target) === (to === pkg) && isWithin(outer.root, target)
        );
      });
    });
  const isPart = imports(pkg, outer) || (isUnpublished(pkg) && imports(outer, pkg));
  return isPart ? shipperOf(outer, workspace) : pkg;
});

const matcherOf = memo((glob: string) => picomatch(glob, { dot: true }));

/** The last entry that matches a file, or a folder above it, decides. */
function isListed(file: string, entries: string[]): boolean {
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
