class AppError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
class Fixed extends Error {
  constructor() {
    super("session expired");
  }
}
const MISSING = "missing key";
const SHARED = new Error("pool closed");
function middle(id: number): void {
  throw new Error("lock " + id + " is held by 100% of workers");
}
function twice(): void {
  throw new Error("disk full: disk full");
}
function constant(): void {
  throw new Error(MISSING);
}
function second(): void {
  throw new AppError(409, "name taken");
}
function fixed(): void {
  throw new Fixed();
}
function shared(): void {
  throw SHARED;
}
function withCause(): void {
  throw new Error("bad header", { cause: "line 1" });
}
function builtIn(): void {
  throw new TypeError("wrong shape");
}
function either(n: number): void {
  throw new Error(n ? "too many" : "too few");
}
function unreached(): void {
  throw new Error("wrong shape");
}
function shouted(): void {
  throw new Error("Timed Out");
}

attempt("text in the middle", () => {
  try {
    middle(1);
  } catch (e: any) {
    return e.message.includes("is held") && e;
  }
});

attempt("text twice", () => {
  try {
    twice();
  } catch (e: any) {
    return e.message.includes("disk full") && e;
  }
});

attempt("constant", () => {
  try {
    constant();
  } catch (e: any) {
    return e.message.includes(MISSING) && e;
  }
});

attempt("second argument", () => {
  try {
    second();
  } catch (e: any) {
    return e.message.includes("name taken") && e;
  }
});

attempt("fixed by the class", () => {
  try {
    fixed();
  } catch (e: any) {
    return e.message.includes("session expired") && e;
  }
});

attempt("shared error", () => {
  try {
    shared();
  } catch (e: any) {
    return e.message.includes("pool closed") && e;
  }
});

attempt("with a cause", () => {
  try {
    withCause();
  } catch (e: any) {
    return e.message.includes("bad header") && [e.cause];
  }
});

attempt("producer out of reach", () => {
  try {
    builtIn();
  } catch (e: any) {
    return e.message.includes("wrong shape") && e;
  }
});

attempt("one of two texts", () => {
  try {
    either(0);
  } catch (e: any) {
    return [e.message.includes("too many"), e.message.includes("too few")];
  }
});

attempt("any case", () => {
  try {
    shouted();
  } catch (e: any) {
    return e.message.toLowerCase().includes("timed out") && e;
  }
});

attempt("prints its cause or itself", () => {
  try {
    constant();
  } catch (e: any) {
    return String(e.cause ?? e);
  }
});

export { unreached };
