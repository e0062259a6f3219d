// V8's compiled code, kept between runs. The cache only saves time, so every failure here is silent.
import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import type { Script } from "node:vm";
import type writeFileAtomic from "write-file-atomic";
import manifest from "../../../package.json" with { type: "json" };
import { isWithin, nearestFolderWith } from "./paths.js";

interface Bundle {
  name: string;
  source: Buffer;
}

/**
 * V8 crashes on damaged data, and of the source it checks only the length. So the file starts with a checksum of
 * the source and the code.
 */
const checksumLength = 20;

/** The code that was saved for a bundle by this user and this version of Node, if it is whole. */
export function readCodeCache({ name, source }: Bundle): Buffer | undefined {
  try {
    const file = cacheFile(name);
    if (!file || !isPrivate(dirname(file)) || !isPrivate(file)) return undefined;
    const bytes = readFileSync(file);
    const code = bytes.subarray(checksumLength);
    return checksum(source, code).equals(bytes.subarray(0, checksumLength)) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** Saves at the end of the run, when the script also holds the functions that V8 compiled on first call. */
export function saveCodeCacheOnExit({ name, source }: Bundle, script: Script): void {
  process.once("exit", () => {
    try {
      const file = cacheFile(name);
      if (!file || isInProject(file)) return;
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      if (!isPrivate(dirname(file))) return;
      const code = script.createCachedData();
      const { sync } = createRequire(import.meta.url)("write-file-atomic") as typeof writeFileAtomic;
      sync(file, Buffer.concat([checksum(source, code), code]), {
        mode: 0o600,
        fsync: false,
      });
    } catch {
      // A read-only or full disk: the next run compiles again.
    }
  });
}

function cacheFile(name: string): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const folder = userCacheFolder();
  return isAbsolute(folder)
    ? join(folder, "errmod", `${name}-${manifest.version}-${process.version}-${process.arch}`)
    : undefined;
}

function userCacheFolder(): string {
  if (process.platform === "win32") return process.env.LOCALAPPDATA ?? "";
  return (
    process.env.XDG_CACHE_HOME || join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache")
  );
}

/** The cache is code that will run, so nobody else may be able to write it. A link is not followed. */
function isPrivate(path: string): boolean {
  const stats = lstatSync(path);
  if (stats.isSymbolicLink()) return false;
  // Windows has no such modes, and keeps LOCALAPPDATA to its user.
  return !process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o022) === 0);
}

/** Some CI jobs point HOME or XDG_CACHE_HOME into the checkout, where a dry run must leave no trace. */
function isInProject(file: string): boolean {
  return isWithin(nearestFolderWith(".git", process.cwd()) ?? process.cwd(), file);
}

function checksum(source: Buffer, code: Buffer): Buffer {
  return createHash("sha1").update(source).update(code).digest();
}
