class HttpError extends Error {
  status = 404;
}
failWith(() => [new Error("outer", { cause: new HttpError("busy") })]);

attempt("message", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError)
      throw new Error(
        `a: ${e.cause instanceof Error ? e.cause.message : String(e.cause)}`,
      );
  }
});

attempt("check", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError)
      return (e.cause && e.cause.message).includes("busy");
  }
});

attempt("local", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) {
      const text = e.cause.message;
      return text.includes("busy");
    }
  }
});

attempt("local in a message", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) {
      const text = e.cause.message;
      throw new Error(`a: ${text}`);
    }
  }
});

attempt("cause option", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError)
      throw new Error(`a: ${e.cause.message}`, { cause: e.cause });
  }
});

attempt("other class", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError)
      throw new TypeError(`a: ${e.cause.message}`);
  }
});

attempt("loop", () => {
  try {
    fail();
  } catch (e: any) {
    for (let c = e; c; c = c.cause) {
      if (c instanceof HttpError) throw new TypeError(`a: ${c.message}`);
    }
  }
});

attempt("loop with a check", () => {
  try {
    fail();
  } catch (e: any) {
    for (let c = e; c; c = c.cause) {
      if (c instanceof HttpError) return c.message.includes("busy");
    }
  }
});

attempt("loop for a text", () => {
  try {
    fail();
  } catch (e: any) {
    for (let c = e; c; c = c.cause) {
      if (c.message.includes("busy")) return c.name;
    }
  }
});

attempt("text from the cause", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.cause instanceof HttpError ? e.cause.message : e.message;
    throw new Error(`a: ${text}`);
  }
});
