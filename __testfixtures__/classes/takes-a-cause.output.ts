import { seal } from "./errmod/index.js";

class Plain extends Error {}

class Forwarding extends Error {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
  }
}

class Positional extends Forwarding {
  constructor(
    message: string,
    readonly status: number,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

class Keyed extends Error {
  readonly status: number;
  constructor(message: string, options: { status: number; cause?: Error }) {
    super(message, options);
    this.status = options.status;
  }
}

function rethrown(make: (error: Error) => Error) {
  return () => {
    throw make(failure());
  };
}

attempt(
  "inherited",
  rethrown(
    (error: Error) => new Plain(`a: ${error.message}`, { cause: seal(error) }),
  ),
);
attempt(
  "options",
  rethrown(
    (error: Error) =>
      new Forwarding(`b: ${error.message}`, { cause: seal(error) }),
  ),
);
attempt(
  "parameter",
  rethrown(
    (error: Error) => new Positional(`c: ${error.message}`, 1, seal(error)),
  ),
);
attempt("key", () => {
  try {
    fail();
  } catch (error) {
    throw new Keyed(`d: ${String(error)}`, {
      status: 2,
      cause: seal(error as Error),
    });
  }
});
