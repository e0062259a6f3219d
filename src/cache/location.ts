import { homedir } from "node:os";
import { isAbsolute, join, sep } from "node:path";
import type { Host } from "../host/host.js";
import { readJsonFile } from "../host/json-file.js";
import { digest } from "./digest.js";

export interface CacheLocation {
  path: string;
  /** Its folder is errmod's own, so all of that can be kept out of git. */
  ownsFolder: boolean;
}

/**
 * Where the cache of a package is. `given` is a file, or a folder if it is one or ends in a slash. In a folder,
 * runs with different `settings` have a file each.
 */
export function locationOf(
  host: Host,
  root: string,
  given: string | undefined,
  settings: string,
): CacheLocation {
  const name = `${settings}.cache`;
  if (given === undefined) return { path: join(defaultFolder(host, root), name), ownsFolder: true };
  const kind = host.kindOf(given);
  if (kind !== "folder" && !given.endsWith(sep)) return { path: given, ownsFolder: false };
  return { path: join(given, name), ownsFolder: kind === undefined };
}

function defaultFolder(host: Host, root: string): string {
  const modules = join(root, "node_modules");
  if (host.kindOf(modules) === "folder") return join(modules, ".cache", "errmod");
  // Checkouts of one package share a folder. Should two packages do so, they only cost each other time.
  return join(userCacheFolder(), "errmod", digest(packageNameAt(host, root) ?? root));
}

function packageNameAt(host: Host, root: string): string | undefined {
  try {
    const { name } = readJsonFile(host, join(root, "package.json")) as { name?: unknown };
    return typeof name === "string" ? name : undefined;
  } catch {
    return undefined;
  }
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME: chosen, LOCALAPPDATA: local } = process.env;
  if (chosen && isAbsolute(chosen)) return chosen;
  if (process.platform === "win32") return local ?? join(homedir(), "AppData", "Local");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}
