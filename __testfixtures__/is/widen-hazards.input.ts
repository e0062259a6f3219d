type Failure =
  (Error & { code: "A"; a: number }) | (Error & { code: "B"; b: number });
failWith(() => [
  Object.assign(new Error("a"), { code: "A", a: 1 }),
  new Error("a\n"),
]);

attempt("discriminant", () => {
  const error: Failure = failure();
  return error.code === "A" ? error.a : error.b;
});

attempt("trailing line break", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === "a";
  }
});

attempt("message used in the case", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.message) {
      case "a":
        return e.message.length;
      default:
        return 0;
    }
  }
});

attempt("default in the middle", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.message) {
      case "b":
        return 1;
      default:
        console.log("default"); // falls through
      case "c":
        return 2;
    }
  }
});

attempt("saved code", () => {
  try {
    fail();
  } catch (e: any) {
    const { code } = e;
    return code === "A";
  }
});

attempt("listed codes", () => {
  try {
    fail();
  } catch (e: any) {
    return ["A", "B"].includes(e.code);
  }
});

attempt("loose", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code == "A";
  }
});

attempt("list under and", () => {
  try {
    fail();
  } catch (e: any) {
    return e.name && ["a", "b"].includes(e.message);
  }
});

attempt("shared list", () => {
  try {
    fail();
  } catch (e: any) {
    const texts = ["a", "b"];
    return texts.includes(e.message);
  }
});

attempt("other object", () => {
  const reply = { code: "A" };
  return reply.code === "A";
});

attempt("own wrap", () => {
  try {
    try {
      fail();
    } catch (e: any) {
      throw new Error(`x: ${e.message}`);
    }
  } catch (e: any) {
    return e.message.startsWith("x: ");
  }
});
