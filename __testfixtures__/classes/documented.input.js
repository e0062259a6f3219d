class TaskError extends Error {
  /**
   * @param {string} message What went wrong
   * @param {number} exitCode What the process ends with
   */
  constructor(message, exitCode) {
    super(message);
    this.exitCode = exitCode;
  }
}

class Sloppy extends Error {
  constructor(message) {
    super(message);
  }
}

attempt("documented", () => {
  try {
    fail();
  } catch (error) {
    throw new TaskError(`run: ${error.message}`, 2);
  }
});

attempt("a caller passes too much", () => new Sloppy("a", { cause: "spare" }));

attempt("so the class stays", () => {
  try {
    fail();
  } catch (error) {
    throw new Sloppy(`run: ${error.message}`);
  }
});
