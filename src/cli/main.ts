import { CommanderError } from "commander";
import { causeOf } from "../host/failure.js";
import { createProgram } from "./program.js";
import { printError, surviveClosedPipes } from "./terminal.js";

export { exitWhenFlushed } from "./terminal.js";

/** Runs the command line, given as `process.argv` is, and sets `process.exitCode`. Never rejects. */
export async function main(argv: string[]): Promise<void> {
  surviveClosedPipes();
  try {
    await createProgram(argv.slice(2)).parseAsync(argv);
  } catch (error) {
    // Commander has printed its own message, or the help that was asked for.
    if (error instanceof CommanderError) {
      if (error.exitCode !== 0) process.exitCode = 2;
      return;
    }
    printError(causeOf(error));
    if (process.env.ERRMOD_DEBUG) console.error(error);
    process.exitCode = 2;
  }
}
