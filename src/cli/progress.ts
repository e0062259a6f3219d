import { isInteractive } from "./terminal.js";

export interface Progress {
  update: (stage: string, done: number, total: number) => void;
  /** Erases the line. Call it before printing anything else. */
  clear: () => void;
}

const quietMilliseconds = 1000;
const redrawMilliseconds = 100;
const eraseLine = "\r\x1b[K";

/** A line that counts files. It shows only on a terminal, and only once the run has proved long. */
export function startProgress(
  stream: { isTTY?: boolean; write: (text: string) => unknown },
  now: () => number = () => performance.now(),
): Progress {
  let nextDraw = now() + quietMilliseconds;
  let isShown = false;
  return {
    update(stage, done, total) {
      // Work that can't be counted can't be interrupted to draw either, so it is announced at once.
      if (!isInteractive(stream) || (total > 0 && now() < nextDraw)) return;
      nextDraw = now() + redrawMilliseconds;
      isShown = true;
      stream.write(`${eraseLine}errmod: ${stage}${total > 0 ? ` ${done} of ${total} files` : "..."}`);
    },
    clear() {
      if (isShown) stream.write(eraseLine);
      isShown = false;
    },
  };
}

/** Shows the progress of some work on stderr, until that ends. */
export function withProgress<T>(work: (update: Progress["update"]) => T): T {
  const progress = startProgress(process.stderr);
  try {
    return work(progress.update);
  } finally {
    progress.clear();
  }
}
