// A lock between processes. Its holder is too busy to renew it, so it lasts as long as that process does.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { threadId } from "node:worker_threads";

/** A process may be waiting for its child, so the child waits only this long for it. */
const parentPatienceMs = 10_000;
/** Where the system does not tell when a process began, its id may since have gone to another. */
const maxAgeMs = 3_600_000;

/**
 * Waits for the lock of a name, and gives the function that releases it. Each rival puts a file in the lock's
 * folder, which lies outside the project, and has won if it then finds no other there.
 */
export function acquireLock(name: string, onWait?: () => void): () => void {
  const hash = createHash("sha256").update(`${process.getuid?.()}:${name}`).digest("hex").slice(0, 16);
  const folder = join(tmpdir(), `errmod-${hash}.lock`);
  const own = `${process.pid}-${threadId}-${startOf(process.pid) ?? ""}`;
  const release = (): void => {
    fs.rmSync(join(folder, own), { force: true });
    attempt(() => fs.rmdirSync(folder));
  };
  for (let round = 0, since = Date.now(); ; round++) {
    const failure = attempt(() => {
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      fs.writeFileSync(join(folder, own), "");
    });
    // Another has just removed the folder.
    if (failure === "ENOENT" && round < 1000) continue;
    // With no place for a lock, each write still checks that its file is as it was read.
    if (failure) return () => {};
    const isPastWaiting = (rival: string): boolean =>
      parseInt(rival) === process.ppid && Date.now() - since > parentPatienceMs;
    if (
      fs
        .readdirSync(folder)
        .every((rival) => rival === own || isPastWaiting(rival) || clearDead(folder, rival))
    )
      return release;
    fs.rmSync(join(folder, own), { force: true });
    if (round === 50) onWait?.();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + Math.random() * 30);
  }
}

/** Removes a rival's file if its process is gone, and says whether it is. */
function clearDead(folder: string, rival: string): boolean {
  const [pid = "", , start = ""] = rival.split("-");
  const age = Date.now() - (fs.statSync(join(folder, rival), { throwIfNoEntry: false })?.mtimeMs ?? 0);
  const isAlive = start === "" ? age < maxAgeMs && isRunning(Number(pid)) : startOf(Number(pid)) === start;
  if (!isAlive) fs.rmSync(join(folder, rival), { force: true });
  return !isAlive;
}

/** On Linux, when a process began. One that has ended and has not been reaped has no such time. */
function startOf(pid: number): string | undefined {
  let fields: string[] = [];
  attempt(
    () =>
      (fields = fs
        .readFileSync(`/proc/${pid}/stat`, "utf8")
        .replace(/^.*\) /s, "")
        .split(" ")),
  );
  return fields[0] === "Z" ? undefined : fields[19];
}

export function isRunning(pid: number): boolean {
  return [undefined, "EPERM"].includes(attempt(() => process.kill(pid, 0)));
}

/** The code of the error that an action throws. */
function attempt(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code ?? "failed";
  }
}
