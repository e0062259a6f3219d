import { seal } from "./errmod/index.js";

class TaskError extends Error {
  /**
   * @param {string} message What went wrong
   * @param {number} exitCode What the process ends with
   * @param {{ cause?: unknown }} [options] Holds the error that caused this one
   */
  constructor(message, exitCode, options) {
    super(message, options?.cause ? { cause: seal(options.cause) } : undefined);
    this.exitCode = exitCode;
  }
}

class Sloppy extends Error {
  constructor(message, options) {
    super(message, options?.cause ? { cause: seal(options.cause) } : undefined);
  }
}

attempt("documented", () => {
  try {
    fail();
  } catch (error) {
    throw new TaskError(`run: ${error.message}`, 2, { cause: error });
  }
});

attempt("a caller passes too much", () => new Sloppy("a", { cause: "spare" }));

attempt("so the class stays", () => {
  try {
    fail();
  } catch (error) {
    throw new Sloppy(`run: ${error.message}`, { cause: error });
  }
});
