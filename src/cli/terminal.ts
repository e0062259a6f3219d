import { causeOf, type Failure } from "../host/failure.js";
import { writeOutput } from "../host/output.js";
import { broken } from "../report/formats/gist.js";
import { printable } from "../report/printable.js";

/** A reader that stops early, as `head` does, is no failure. Any other lost output is. */
export function surviveClosedPipes(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", failOutput);
}

function failOutput(error: unknown): void {
  if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
  printError(`the output cannot be written: ${causeOf(error)}`);
  process.exitCode = 2;
}

/** Writes a result. One that is cut short fails the run. */
export function print(
  data: string | Uint8Array,
  stream: NodeJS.WriteStream & { fd: number } = process.stdout,
): void {
  try {
    writeOutput(stream, data);
  } catch (error) {
    failOutput(error);
  }
}

/** Ends the process once its output is out, without waiting for V8 to finish compiling and collecting. */
export async function exitWhenFlushed(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((done) => stream.write("", done));
    // A failed write is reported on a later tick.
    await new Promise((done) => setImmediate(done));
  }
  process.exit();
}

export function printError(message: string): void {
  const { stderr } = process;
  stderr.write(broken(`errmod: ${printable(message)}\n`, stderr.isTTY ? stderr.columns : undefined));
}

export function printFailures(failures: readonly Failure[]): void {
  for (const { file, message } of failures) printError(`${file}: ${message}`);
}

export function isInteractive(stream: { isTTY?: boolean }): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** `--no-color` outweighs FORCE_COLOR, which outweighs NO_COLOR, as in Node itself. */
export function hasColor(stream: { isTTY?: boolean }, flag = true): boolean {
  const { FORCE_COLOR: forced, NO_COLOR: refused } = process.env;
  return flag && (forced === undefined ? isInteractive(stream) && !refused : !/^(0|false)$/.test(forced));
}
