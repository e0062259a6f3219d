// The files that are searched together: all of a git repository, or outside git all of a workspace.

import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { groupBy } from "../collections/grouping.js";
import { memo } from "../collections/memo.js";
import { exists, foldersInRepository, type Host } from "../host/host.js";
import { isWithin } from "../host/paths.js";
import { listFiles } from "../host/walk.js";
import { memberPatternsAt } from "./members.js";

export interface Repository {
  root: string;
  /** The files that git would track, sorted, by the folder of their package. */
  filesByPackage: ReadonlyMap<string, string[]>;
}

/** Gives the repository that a package is in. `unsaved` are files that count, though git knows nothing of them. */
export function repositoryFinder(
  host: Host,
  cwd: string,
  packageRootOf: (folder: string) => string,
  unsaved: readonly string[],
): (packageRoot: string) => Repository {
  const at = memo((root: string): Repository => {
    const files = [...new Set([...listFiles(host, root), ...unsaved.filter((path) => isWithin(root, path))])];
    return { root, filesByPackage: groupBy(files.sort(), (path) => packageRootOf(dirname(path))) };
  });
  const isProject = (folder: string): boolean =>
    memberPatternsAt(host, folder) !== undefined ||
    (folder === cwd && ["package.json", "tsconfig.json"].some((name) => exists(host, join(folder, name))));

  return memo((packageRoot) => {
    const folders = foldersInRepository(host, packageRoot).filter((folder) => !isWithin(folder, homedir()));
    const roots = folders.filter((folder) => exists(host, join(folder, ".git")) || isProject(folder));
    // A package that git ignores is no part of the repository around it.
    return at(roots.findLast((root) => at(root).filesByPackage.has(packageRoot)) ?? packageRoot);
  });
}
