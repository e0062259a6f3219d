import { seal, wrap } from "./errmod/index.js";

class ShopError extends Error {
  constructor(message: string, options?: { cause?: unknown }) {
    super(message, options?.cause ? { cause: seal(options.cause) } : undefined);
  }
}

class DiskError extends ShopError {
  constructor(
    message: string,
    readonly original?: unknown,
  ) {
    super(message, { cause: original });
  }
}

class TillError extends ShopError {
  constructor(
    message: string,
    readonly original?: unknown,
    options?: { cause?: unknown },
  ) {
    super(message, original ? { cause: original } : options);
  }
}

class YardError extends Error {
  constructor(message: string) {
    super(message);
  }
}

class GateError extends YardError {
  constructor(
    message: string,
    readonly original?: unknown,
  ) {
    super(message);
    wrap(this, original);
  }
}

attempt("the base gains an option", () => {
  try {
    fail();
  } catch (e) {
    throw new ShopError(`shop: ${e}`, { cause: e });
  }
});

attempt("a field goes through that option", () => {
  try {
    fail();
  } catch (e) {
    throw new DiskError(`disk: ${e}`, e);
  }
});

attempt("no cause without an error", () => "cause" in new DiskError("disk"));

attempt("a field of a class that a subclass gives an option", () => {
  try {
    fail();
  } catch (e) {
    throw new TillError(`till: ${e}`, e);
  }
});

class DrawerError extends TillError {
  constructor(message: string, options?: { cause?: unknown }) {
    super(message, undefined, options);
  }
}

attempt("that subclass", () => {
  try {
    fail();
  } catch (e) {
    throw new DrawerError(`drawer: ${e}`, { cause: e });
  }
});

attempt("a base is not changed for a field alone", () => {
  try {
    fail();
  } catch (e) {
    throw new GateError(`gate: ${e}`, e);
  }
});
