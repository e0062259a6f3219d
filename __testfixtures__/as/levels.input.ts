class StepError extends Error {
  trail(): string[] {
    if (this.cause instanceof StepError)
      return [this.message, ...this.cause.trail()];
    return [this.message];
  }
}

failWith(() => [
  new StepError("deploy", {
    cause: new Error("replica 7 failed", { cause: new StepError("copy") }),
  }),
]);

function describeCause(error: Error) {
  if (error.cause instanceof StepError) return `step ${error.cause.message}`;
  return String(error.cause);
}

function forClient(error: Error) {
  return error.cause instanceof StepError ? error.message : "try again";
}

function trailOf(error: Error) {
  if (error.cause instanceof StepError) {
    const { cause } = error;
    return cause.trail();
  }
}

attempt("recursion", () => failure().trail());
attempt("both branches describe the cause", () => describeCause(failure()));
attempt("the outer message is let through", () => forClient(failure()));
attempt("the cause is unpacked again", () => trailOf(failure()));
