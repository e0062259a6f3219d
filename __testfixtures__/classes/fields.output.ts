import { seal } from "./errmod/index.js";

interface ApiOptions {
  exit?: number;
  original?: unknown;
}

class ApiError extends Error {
  readonly original: unknown;
  constructor(message: string, options: ApiOptions = {}) {
    super(
      message,
      options.original ? { cause: seal(options.original) } : undefined,
    );
    this.original = options.original;
  }
}

class StepError extends Error {
  constructor(
    step: string,
    readonly inner: Error,
  ) {
    super(`${step} failed`, { cause: seal(inner) });
  }
}

class VaultError extends Error {
  constructor(
    message: string,
    readonly inner?: unknown,
  ) {
    super(message);
  }
}

attempt("option", () => {
  try {
    fail();
  } catch (error) {
    throw new ApiError(`load: ${String(error)}`, { original: error });
  }
});

attempt("a use that hands over nothing", () => {
  try {
    fail();
  } catch (error) {
    throw new ApiError("save failed", { exit: 2 });
  }
});

attempt("no cause, no property", () => "cause" in new ApiError("plain"));

attempt("parameter", () => {
  try {
    fail();
  } catch (error) {
    throw new StepError("build", error as Error);
  }
});

attempt("one use is ignored", () => {
  try {
    fail();
  } catch (error) {
    // errmod-ignore: this one quotes the key
    throw new VaultError("cannot unlock", error);
  }
});

attempt("so the other is reported", () => {
  try {
    fail();
  } catch (error) {
    throw new VaultError("cannot list", error);
  }
});
