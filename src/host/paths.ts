import { dirname, join, relative, resolve, sep } from "node:path";

export function withSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** `path` as reports and diffs write it: relative to `from`, with forward slashes. */
export function relativePath(from: string, path: string): string {
  return withSlashes(relative(from, path)) || ".";
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** `folder` and the folders above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** `resolve`, for a path whose closing slash says that it is a folder. */
export function resolveKeepingSlash(folder: string, path: string): string {
  return join(resolve(folder, path), /[\\/]$/.test(path) ? sep : "");
}
