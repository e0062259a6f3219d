// From a file of a build's output back to its source. The output is never looked at, and need not exist.

import { basename, dirname, join, relative, resolve } from "node:path";
import { memo } from "../collections/memo.js";
import { type Host, isFile } from "../host/host.js";
import { isWithin, relativePath } from "../host/paths.js";
import type { Package, Packages } from "./packages.js";
import type { ProjectFinder } from "./tsconfig.js";

/** The source that a path would be compiled from. `isEntry` says that a manifest has named the path. */
export type SourceFinder = (path: string, isEntry: boolean) => string | undefined;

const scriptExtension = /(\.d)?\.[cm]?[jt]sx?$/;
const sourceExtensions = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** Where bundlers are told to write, such as `dist/` and `lib/esm/`. */
const usualOutput = /^(?:(?:dist|build|out|lib|es|esm|cjs|commonjs|types|typings)(?:[-.]\w+)?\/)+(?:src\/)?/;

export function sourceFinder(
  host: Host,
  packageOf: Packages["packageOf"],
  projects: ProjectFinder,
): SourceFinder {
  const sourceIn = (folders: string[], output: string): string | undefined =>
    folders
      .flatMap((folder) =>
        sourceExtensions.map((extension) => join(folder, output.replace(scriptExtension, extension))),
      )
      .find((path) => isFile(host, path));

  const compilationsOf = memo(({ root }: Package) =>
    projects.allIn(root).flatMap(({ path, roots, options: { outDir, declarationDir, rootDir } }) => {
      const sources = rootDir ? [resolve(rootDir)] : [...roots, dirname(path)];
      return [outDir, declarationDir]
        .flatMap((output) => (output ? resolve(output) : []))
        .filter((output) => !sources.some((source) => isWithin(output, source)))
        .map((output) => ({ output, sources }));
    }),
  );

  /** People write in `lib` and `types` too. */
  const isHandWritten = memo((folder: string): boolean => {
    const pkg = packageOf(folder);
    return /^(lib|typ)/.test(basename(folder)) && pkg.files().some((path) => isWithin(folder, path));
  });

  return (path, isEntry) => {
    if (!scriptExtension.test(path)) return undefined;
    // A build may leave a package.json in its output, and that names no package.
    let pkg = packageOf(path);
    while (
      !("name" in pkg.manifest) &&
      usualOutput.test(`${basename(pkg.root)}/`) &&
      packageOf(pkg.root) !== pkg
    )
      pkg = packageOf(pkg.root);
    for (const { output, sources } of compilationsOf(pkg)) {
      const source = isWithin(output, path) ? sourceIn(sources, relative(output, path)) : undefined;
      if (source) return source;
    }
    const name = relativePath(pkg.root, path);
    if (!isEntry || !usualOutput.test(name) || isHandWritten(join(pkg.root, name.split("/")[0]!)))
      return undefined;
    return sourceIn(
      ["src", "source", "lib", "."].map((folder) => join(pkg.root, folder)),
      name.replace(usualOutput, ""),
    );
  };
}
