import { seal, wrap } from "./errmod/index.js";

class Base extends Error {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
  }
}
class Linked extends Error {
  constructor(inner: Error) {
    super(`a: ${inner.message}`, { cause: inner });
  }
}
class Assigned extends Error {
  constructor(inner: Error) {
    super(`a: ${inner.message}`);
    this.cause = inner;
  }
}
class Derived extends Base {
  constructor(readonly inner: Error) {
    super(`a: ${inner.message}`, { cause: seal(inner) });
  }
}
class Optional extends Error {
  constructor(inner?: Error) {
    super(
      inner ? `a: ${inner.message}` : "a",
      inner ? { cause: seal(inner) } : undefined,
    );
  }
}
class Sealed extends Error {
  constructor(inner: Error) {
    super(`a: ${inner.message}`, { cause: seal(inner) });
    Object.freeze(this);
  }
}
class Early extends Error {
  constructor(inner: Error) {
    super(`a: ${inner.message}`, { cause: seal(inner) });
    if (!inner.stack) return;
    this.name = "Early";
  }
}
class Result {
  constructor(readonly text: string) {}
}

attempt("passes its options on", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Base("a: " + e.message, { cause: e });
  }
});

attempt("links in super", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Linked(e);
  }
});

attempt("assigns its cause", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Assigned(e);
  }
});

attempt("derived", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Derived(e);
  }
});

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    console.log(new Optional());
    throw new Optional(e);
  }
});

attempt("frozen", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Sealed(e);
  }
});

attempt("returns early", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Early(e);
  }
});

attempt("no error class", () => {
  try {
    fail();
  } catch (e: any) {
    return new Result("a: " + e.message);
  }
});

attempt("no error class, thrown", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(new Result("a: " + e.message), e);
  }
});
