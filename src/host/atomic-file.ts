import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Host } from "./host.js";
import { isRunning } from "./lock.js";

// Hidden, and with no source extension, so that no build picks one up.
const temporaryName = /^\.errmod-([0-9a-f]{8})-(\d+)\.tmp$/;

export function isTemporaryName(name: string): boolean {
  return temporaryName.test(name);
}

function tagOf(path: string): string {
  return createHash("sha256").update(basename(path)).digest("hex").slice(0, 8);
}

/**
 * Gives `path` its new bytes in one step, or throws and leaves it as it was. The mode and owner stay, and a
 * symbolic link stays a link. `mayReplace` is called at the last moment, and can throw to stop the write.
 */
export function replaceFile(path: string, bytes: Buffer, mayReplace?: () => void): void {
  const isPresent = fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  const target = isPresent ? fs.realpathSync(path) : path;
  const old = isPresent ? fs.statSync(target) : undefined;
  // A rename asks only the folder's leave, and root needs no one's.
  if (old && (old.mode & 0o222) === 0) throw new Error("it is read-only");
  if (old) fs.accessSync(target, fs.constants.W_OK);
  else fs.mkdirSync(dirname(target), { recursive: true });

  const temporary = join(dirname(target), `.errmod-${tagOf(target)}-${process.pid}.tmp`);
  fs.rmSync(temporary, { force: true });
  try {
    writeLike(temporary, bytes, old);
    mayReplace?.();
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function writeLike(path: string, bytes: Buffer, like: fs.Stats | undefined): void {
  const descriptor = fs.openSync(path, "wx", like ? 0o600 : 0o666);
  try {
    // Unlike writeSync, this goes on after a short write, and so fails on a full disk.
    fs.writeFileSync(descriptor, bytes);
    if (like) {
      try {
        fs.fchownSync(descriptor, like.uid, like.gid);
      } catch {
        // Only root may give a file away.
      }
      fs.fchmodSync(descriptor, like.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Removes the temporary files that killed runs left in `folder`. Those of a live run stay, unless for `written`. */
export function removeLeftovers(host: Host, folder: string, written: readonly string[] = []): void {
  try {
    for (const { name } of host.list(folder)) {
      const [, tag, pid] = temporaryName.exec(name) ?? [];
      if (
        tag &&
        (Number(pid) === process.pid ||
          !isRunning(Number(pid)) ||
          written.some((path) => tagOf(path) === tag))
      ) {
        host.remove(join(folder, name));
      }
    }
  } catch {
    // A leftover does no harm, so one that can't be removed fails nothing.
  }
}
