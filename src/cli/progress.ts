import { isInteractive } from "./terminal.js";

export interface Progress {
  update: (done: number, total: number) => void;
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
    update(done, total) {
      if (!isInteractive(stream) || now() < nextDraw) return;
      nextDraw = now() + redrawMilliseconds;
      isShown = true;
      stream.write(`${eraseLine}errmod: ${done} of ${total} files`);
    },
    clear() {
      if (isShown) stream.write(eraseLine);
      isShown = false;
    },
  };
}
