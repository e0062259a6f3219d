class HttpError extends Error {
  status = 404;
}
failWith(() => [new Error("rejected", { cause: new HttpError("busy") })]);

attempt("inside a saved text", () => {
  try {
    fail();
  } catch (e: any) {
    const text = (e.cause instanceof HttpError ? e.cause : e).message;
    return text.includes("busy");
  }
});

attempt("inside a wrapped operand", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      `a: ${(e.cause instanceof HttpError ? e.cause : e).message}`,
    );
  }
});

attempt("after a check", () => {
  try {
    fail();
  } catch (e: any) {
    return (
      e?.message.includes("rejected") &&
      e.cause instanceof HttpError &&
      e.cause.status
    );
  }
});

attempt("around a loop", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) {
      for (let c = e.cause; c; c = c.cause) {
        if (c instanceof TypeError) return true;
      }
      return false;
    }
  }
});

attempt("around a switch", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.cause instanceof HttpError) {
      switch (e.cause.message) {
        case "busy":
          return 1;
        case "late":
          return 2;
      }
    }
  }
});

attempt("construction inside a join", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AggregateError([new Error("a: " + e.message), e]);
  }
});
