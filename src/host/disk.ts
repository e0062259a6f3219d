import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { replaceFile } from "./atomic-file.js";
import { entriesLike, type EntryKind, type Host } from "./host.js";
import { acquireLock } from "./lock.js";
import { assertWithin, megabyte } from "./source-text.js";

/** FAT's clock ticks every two seconds. */
const settlingMs = 2500;

export const diskHost: Host = {
  kindOf(path) {
    const stats = statsOf(path);
    return stats && kindOf(stats);
  },
  stampOf(path) {
    const stats = statsOf(path);
    return stats ? stampOf(stats) : "";
  },
  settledStampOf(path) {
    const stats = statsOf(path);
    return stats && Math.max(stats.mtimeMs, stats.ctimeMs) < Date.now() - settlingMs
      ? stampOf(stats)
      : undefined;
  },
  realPath: (path) => fs.realpathSync(path),
  list: (folder, pattern) =>
    entriesLike(
      fs
        .readdirSync(folder, { withFileTypes: true })
        .map((entry) => ({ name: entry.name, kind: kindOf(entry) })),
      pattern,
    ),
  read,
  replace: replaceFile,
  remove: (path) => fs.rmSync(path, { force: true }),
  lock: acquireLock,
  run: (script, args, cwd) =>
    spawnSync(process.execPath, [script, ...args], { cwd, encoding: "utf8", maxBuffer: Infinity }),
  git,
};

function statsOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

function kindOf(entry: fs.Stats | fs.Dirent): EntryKind {
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : "other";
}

/** Small files are read into this in turn, which is quicker than new memory for each. */
const scratch = Buffer.allocUnsafeSlow(megabyte);

function read(path: string, limit: number): Buffer {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) throw new Error("it is not a regular file");
    assertWithin(limit, stats.size);
    const fits = stats.size < scratch.length;
    const whole = fits && fs.readSync(descriptor, scratch, 0, scratch.length, 0) === stats.size;
    return whole ? scratch.subarray(0, stats.size) : fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function git(root: string, args: string[]): ReturnType<Host["git"]> {
  // In a hook, GIT_DIR and its like may name another repository than the one at `root`.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(?!CONFIG)/.test(name));
  // With no protocol allowed, a partial clone cannot start a fetch.
  const env = { ...Object.fromEntries(inherited), GIT_ALLOW_PROTOCOL: "none" };
  const { status, stdout } = spawnSync("git", ["-C", root, "-c", "core.fsmonitor=", ...args], {
    encoding: "utf8",
    env,
    maxBuffer: Infinity,
  });
  return { status, stdout };
}
