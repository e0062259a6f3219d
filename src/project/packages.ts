import { dirname, join } from "node:path";
import { lazy, memo } from "../collections/memo.js";
import { causeOf, FileError } from "../host/failure.js";
import { type Host, isFile, nearestFolderWith } from "../host/host.js";
import { isJsonObject, readJsonFile } from "../host/json-file.js";
import { isWithin } from "../host/paths.js";
import { listFiles } from "../host/walk.js";
import type { PackageView } from "../types/module.js";
import { question } from "../types/questions.js";
import { isTestFile, isToolFile, isTypeScriptFile } from "./file-kinds.js";
import type { View } from "./view.js";

export interface Package extends PackageView {
  manifest: Record<string, unknown>;
  /** Every file that git would track, outside nested packages and the compiler's output. */
  files(): string[];
  /** Whether a source file is neither a test nor a tool's. */
  isProgram(path: string): boolean;
}

/** What throws, throws a FileError for a broken package.json. */
export interface Packages {
  packageAt(root: string): Package;
  /** The package that a file belongs to. */
  packageOf(path: string): Package;
}

/** `outputOf` tells where the compiler puts the output of the package at `root`. */
export function openPackages(
  view: View,
  cwd: string,
  outputOf: (root: string) => string | undefined,
): Packages {
  const { host } = view;
  const packageAt = memo((root: string) =>
    readPackage(
      root,
      view,
      lazy(() => outputOf(root)),
    ),
  );
  const rootOf = memo(
    (folder: string) =>
      nearestFolderWith(host, "package.json", folder) ??
      (isWithin(cwd, folder) ? cwd : (nearestFolderWith(host, ".git", folder) ?? folder)),
  );
  return { packageAt, packageOf: (path) => packageAt(rootOf(dirname(path))) };
}

function readManifest(host: Host, path: string): Record<string, unknown> {
  try {
    const json = isFile(host, path) ? readJsonFile(host, path) : undefined;
    return isJsonObject(json) ? json : {};
  } catch (error) {
    throw new FileError(path, causeOf(error));
  }
}

function readPackage(root: string, { host, sourcesIn }: View, outputOf: () => string | undefined): Package {
  const manifest = readManifest(host, join(root, "package.json"));
  const tables = [
    manifest.dependencies,
    manifest.peerDependencies,
    manifest.optionalDependencies,
    manifest.devDependencies,
  ];
  const withoutOutput = (paths: string[]): string[] => {
    const output = outputOf();
    if (output === undefined || output === root) return paths;
    return paths.filter((path) => !isWithin(output, path) || /[^d]\.[cm]?tsx?$/.test(path));
  };
  const isTest = memo((path: string) => isTestFile(path.slice(root.length + 1)));
  return {
    root,
    manifest,
    dependencies: new Set(tables.filter(isJsonObject).flatMap(Object.keys)),
    files: lazy(() => withoutOutput(listFiles(host, root, { stopAtPackages: true }))),
    sources: lazy(() => withoutOutput(sourcesIn(root))),
    isTest,
    isProgram: (path) => !isTest(path) && !isToolFile(path.slice(root.length + 1)),
  };
}

/** Whether a package has TypeScript, or else JavaScript, somewhere below a folder. */
export const hasSources = question(
  "has sources",
  (files, root: string, folder: string, typescript: boolean) =>
    files
      .packageAt(root)
      .sources()
      .some((path) => isTypeScriptFile(path) === typescript && isWithin(folder, path)),
);
