import { dirname, join } from "node:path";
import { lazy, memo, weakMemo } from "../collections/memo.js";
import { causeOf, FileError } from "../host/failure.js";
import { exists, type Host, isFile, nearestFolderWith } from "../host/host.js";
import { isJsonObject, readJsonFile } from "../host/json-file.js";
import { foldersUpFrom, isWithin } from "../host/paths.js";
import { isSourceFile, isTestFile, isToolFile, isTypeScriptFile } from "./file-kinds.js";
import { type Repository, repositoryFinder } from "./repository.js";

export interface Package {
  root: string;
  manifest: Record<string, unknown>;
  /** Ranges by name, of every kind of dependency. */
  dependencies: ReadonlyMap<string, string>;
  /** Every file that git would track, outside nested packages and the compiler's output. */
  files(): string[];
  /** The source files among those. Tests count. */
  sources(): string[];
  isTest(path: string): boolean;
  /** Whether a source file is neither a test nor a tool's. */
  isProgram(path: string): boolean;
}

export interface Packages {
  /** Throws a FileError for a broken package.json. */
  packageAt(root: string): Package;
  /** The same for the package that a file belongs to. */
  packageOf(path: string): Package;
  /** All the packages of the repository that a package is in, but for broken ones. */
  packagesBeside(root: string): Package[];
  /** All their source files. */
  filesAround(path: string): string[];
}

/** `outputOf` tells where the compiler puts the output of the package at `root`. */
export function openPackages(
  host: Host,
  cwd: string,
  unsaved: readonly string[],
  outputOf: (root: string) => string | undefined,
): Packages {
  const manifestFolderOf = memo((folder: string): string | undefined => {
    if (exists(host, join(folder, "package.json"))) return folder;
    return dirname(folder) === folder ? undefined : manifestFolderOf(dirname(folder));
  });
  const rootOf = memo(
    (folder: string) =>
      manifestFolderOf(folder) ??
      (isWithin(cwd, folder) ? cwd : (nearestFolderWith(host, ".git", folder) ?? folder)),
  );
  const repositoryOf = repositoryFinder(host, cwd, rootOf, unsaved);
  const packageAt = memo((root: string) =>
    readPackage(host, root, () => {
      const files = repositoryOf(root).filesByPackage.get(root) ?? [];
      const output = outputOf(root);
      if (output === undefined || output === root) return files;
      return files.filter((path) => !isWithin(output, path) || /[^d]\.[cm]?tsx?$/.test(path));
    }),
  );
  const packagesIn = memo(({ filesByPackage }: Repository) =>
    [...filesByPackage.keys()].flatMap((root) => {
      try {
        return packageAt(root);
      } catch {
        return [];
      }
    }),
  );
  const sourcesIn = memo((repository: Repository) =>
    packagesIn(repository).flatMap(({ sources }) => sources()),
  );
  return {
    packageAt,
    packageOf: (path) => packageAt(rootOf(dirname(path))),
    packagesBeside: (root) => packagesIn(repositoryOf(root)),
    filesAround: (path) => sourcesIn(repositoryOf(rootOf(dirname(path)))),
  };
}

function readManifest(host: Host, path: string): Record<string, unknown> {
  try {
    const json = isFile(host, path) ? readJsonFile(host, path) : undefined;
    return isJsonObject(json) ? json : {};
  } catch (error) {
    throw new FileError(path, causeOf(error));
  }
}

function readPackage(host: Host, root: string, listFiles: () => string[]): Package {
  const manifest = readManifest(host, join(root, "package.json"));
  const tables = [
    manifest.peerDependencies,
    manifest.optionalDependencies,
    manifest.devDependencies,
    manifest.dependencies,
  ];
  const files = lazy(listFiles);
  const isTest = memo((path: string) => isTestFile(path.slice(root.length + 1)));
  return {
    root,
    manifest,
    dependencies: new Map(
      tables
        .filter(isJsonObject)
        .flatMap(Object.entries)
        .map(([name, range]) => [name, String(range)]),
    ),
    files,
    sources: lazy(() => files().filter(isSourceFile)),
    isTest,
    isProgram: (path) => !isTest(path) && !isToolFile(path.slice(root.length + 1)),
  };
}

/** Whether a package has TypeScript, or else JavaScript, somewhere below a folder. */
export function hasSources(pkg: Package, folder: string, typescript: boolean): boolean {
  return sourceFoldersOf(pkg)(typescript).has(folder);
}

const sourceFoldersOf = weakMemo((pkg: Package) =>
  memo((typescript: boolean) => {
    const folders = new Set(
      pkg
        .sources()
        .filter((path) => isTypeScriptFile(path) === typescript)
        .map(dirname),
    );
    return new Set([...folders].flatMap(foldersUpFrom));
  }),
);

export function isUnpublished({ manifest }: Package): boolean {
  return manifest.private === true || manifest.version === undefined;
}
