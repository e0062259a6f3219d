import { seal, wrap } from "./errmod/index.js";

attempt("no binding", () => {
  try {
    fail();
  } catch (error) {
    throw wrap(new Error("bad config"), error);
  }
});

attempt("unused binding", () => {
  try {
    fail();
  } catch (err) {
    throw new TypeError("bad config", { cause: seal(err) });
  }
});

attempt("logged and dropped", () => {
  try {
    fail();
  } catch (error) {
    console.log(error);
    throw new Error("bad config", { cause: seal(error) });
  }
});

attempt("rejection handler", () =>
  failLater().catch((error: unknown) => {
    throw new Error("no answer", { cause: seal(error) });
  }),
);

attempt(
  "reject",
  () =>
    new Promise((resolve, reject) => {
      failLater().then(resolve, (error: unknown) =>
        reject(new Error("no answer", { cause: seal(error) })),
      );
    }),
);

attempt("through a constant", () => {
  try {
    fail();
  } catch (error) {
    const problem = wrap(new RangeError("too far"), error);
    console.log(problem.message);
    throw problem;
  }
});

attempt("a name that is taken", () => {
  const error = "outer";
  try {
    fail();
  } catch (cause) {
    throw wrap(new Error(`bad ${error}`), cause);
  }
});

attempt("one handler inside another", () => {
  try {
    fail();
  } catch (error) {
    try {
      JSON.parse("{}");
    } catch (cause) {
      throw new Error("no fallback", { cause });
    }
    throw wrap(new Error("no first choice"), error);
  }
});
