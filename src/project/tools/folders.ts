import { dirname, join } from "node:path";
import { memo } from "../../collections/memo.js";
import { exists, foldersInRepository, type Host, namesLike } from "../../host/host.js";
import { type Data, objectIn, readData, textOrNothing } from "./config-files.js";

/** What one folder says of the tools that check the files below it. */
export interface Folder {
  path: string;
  /** Whether it has an entry of that name. */
  has(name: string): boolean;
  manifest: Record<string, unknown>;
  /** Ranges, by package name. */
  dependencies: Record<string, unknown>;
  /** Reads a file in it. */
  data(name: string): Data;
  /** The text of a file in it, or "". */
  text(name: string): string;
  /** The names in it that fit a pattern. */
  namesLike(pattern: RegExp): string[];
}

/** Gives the folders above a file, nearest first, up to the root of its repository. */
export function folderFinder(host: Host): (file: string) => Folder[] {
  const at = memo((path: string): Folder => {
    const data = memo((name: string) => readData(host, join(path, name)));
    const has = memo((name: string) => exists(host, join(path, name)));
    const manifest = objectIn(has("package.json") ? data("package.json").value : undefined);
    const dependencies = { ...objectIn(manifest.dependencies), ...objectIn(manifest.devDependencies) };
    const text = memo((name: string) => textOrNothing(host, join(path, name)));
    return {
      path,
      has,
      manifest,
      dependencies,
      data,
      text,
      namesLike: (pattern) => namesLike(host, path, pattern),
    };
  });
  const above = memo((folder: string) => foldersInRepository(host, folder).map(at));
  return (file) => above(dirname(file));
}

interface Version {
  major: number;
  minor: number;
  patch: number;
}

/** The version of a package that is installed for some folders, or else the oldest that they ask for. */
export function versionOf(name: string, folders: readonly Folder[]): Version | undefined {
  for (const { has, dependencies, data } of folders) {
    const installed = has("node_modules")
      ? objectIn(data(join("node_modules", name, "package.json")).value)
      : {};
    const version = oldestIn(installed.version ?? dependencies[name]);
    if (version) return version;
  }
  return undefined;
}

export function oldestIn(range: unknown): Version | undefined {
  const [, major, minor = 0, patch = 0] =
    /^(?!catalog:).*?(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(String(range)) ?? [];
  return major === undefined
    ? undefined
    : { major: Number(major), minor: Number(minor), patch: Number(patch) };
}

/** Whether a package is known to be older than a version. */
export function isOlder(name: string, [major, minor]: [number, number], folders: readonly Folder[]): boolean {
  const own = versionOf(name, folders);
  return own !== undefined && (own.major - major || own.minor - minor) < 0;
}
