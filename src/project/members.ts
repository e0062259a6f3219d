import { join, posix } from "node:path";
import { type Host, isFile } from "../host/host.js";
import { isJsonObject } from "../host/json-file.js";
import { isWithin, relativePath } from "../host/paths.js";
import { picomatch } from "./globs.js";
import { objectIn, readData } from "./tools/config-files.js";
import { stringsOf } from "./tools/format-options.js";

/** The files that list a workspace's packages, and where. */
const memberLists: Record<string, (data: Record<string, unknown>) => unknown> = {
  "pnpm-workspace.yaml": ({ packages }) => packages,
  // npm, Yarn and Bun.
  "package.json": ({ workspaces }) => (isJsonObject(workspaces) ? workspaces.packages : workspaces),
  "rush.json": ({ projects }) => [projects].flat().map((each) => objectIn(each).projectFolder),
  "lerna.json": ({ packages }) => packages ?? "packages/*",
};

/** The globs of a workspace's packages, if a folder is the root of one. */
export function memberPatternsAt(host: Host, folder: string): string[] | undefined {
  return Object.entries(memberLists)
    .filter(([name]) => isFile(host, join(folder, name)))
    .map(([name, listIn]) => stringsOf(listIn(objectIn(readData(host, join(folder, name)).value))))
    .find((patterns) => patterns.length > 0);
}

/** A test of whether a folder below a workspace's root is one of its packages. Undefined if `root` is no such root. */
export function membershipAt(host: Host, root: string): ((folder: string) => boolean) | undefined {
  const patterns = memberPatternsAt(host, root);
  if (!patterns) return undefined;
  const globOf = (pattern: string): string => posix.join(".", pattern, "package.json");
  const isListed = picomatch()(patterns.filter((each) => !each.startsWith("!")).map(globOf), {
    ignore: patterns.filter((each) => each.startsWith("!")).map((each) => globOf(each.slice(1))),
  });
  return (folder) =>
    folder === root || (isWithin(root, folder) && isListed(globOf(relativePath(root, folder))));
}
