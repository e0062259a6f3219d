export {};

attempt("no binding", () => {
  try {
    fail();
  } catch {
    throw new Error("bad config");
  }
});

attempt("unused binding", () => {
  try {
    fail();
  } catch (_err) {
    throw new TypeError("bad config");
  }
});

attempt("logged and dropped", () => {
  try {
    fail();
  } catch (error) {
    console.log(error);
    throw new Error("bad config");
  }
});

attempt("rejection handler", () =>
  failLater().catch(() => {
    throw new Error("no answer");
  }),
);

attempt(
  "reject",
  () =>
    new Promise((resolve, reject) => {
      failLater().then(resolve, () => reject(new Error("no answer")));
    }),
);

attempt("through a constant", () => {
  try {
    fail();
  } catch {
    const problem = new RangeError("too far");
    console.log(problem.message);
    throw problem;
  }
});

attempt("a name that is taken", () => {
  const error = "outer";
  try {
    fail();
  } catch {
    throw new Error(`bad ${error}`);
  }
});

attempt("one handler inside another", () => {
  try {
    fail();
  } catch {
    try {
      JSON.parse("{}");
    } catch {
      throw new Error("no fallback");
    }
    throw new Error("no first choice");
  }
});
