class ShopError extends Error {
  constructor(message: string) {
    super(message);
  }
}

class DiskError extends ShopError {
  constructor(
    message: string,
    readonly original?: unknown,
  ) {
    super(message);
  }
}

class TillError extends ShopError {
  constructor(
    message: string,
    readonly original?: unknown,
  ) {
    super(message);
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
  }
}

attempt("the base gains an option", () => {
  try {
    fail();
  } catch (e) {
    throw new ShopError(`shop: ${e}`);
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
  constructor(message: string) {
    super(message, undefined);
  }
}

attempt("that subclass", () => {
  try {
    fail();
  } catch (e) {
    throw new DrawerError(`drawer: ${e}`);
  }
});

attempt("a base is not changed for a field alone", () => {
  try {
    fail();
  } catch (e) {
    throw new GateError(`gate: ${e}`, e);
  }
});
