import { createHash } from "node:crypto";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { lockSync } from "proper-lockfile";
import { diskHost } from "./disk.js";
import { nearestFolderWith } from "./host.js";

const pollMs = 10;
// The holder is busy and can't renew its lock, so this must outlast the planning of any one file.
const staleMs = 120_000;

/** Runs `work` while no other process does so for the package of `file`. The lock lies outside the project. */
export function withPackageLock<T>(file: string, work: () => T): T {
  const owner = `${process.getuid?.()}:${nearestFolderWith(diskHost, "package.json", dirname(file))}`;
  const release = acquire(
    join(tmpdir(), `errmod-${createHash("sha256").update(owner).digest("hex").slice(0, 16)}`),
  );
  try {
    return work();
  } finally {
    release();
  }
}

function acquire(name: string): () => void {
  const deadline = Date.now() + 2 * staleMs;
  for (;;) {
    try {
      return lockSync(name, { realpath: false, stale: staleMs });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
      if (Date.now() > deadline) throw new Error(`gave up waiting for ${name}.lock`, { cause: error });
      // jscodeshift's testUtils expect a transform to be synchronous, so this sleeps.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pollMs);
    }
  }
}
