const TEXT = "hang up";
const Texts = { hangUp: "hang up" } as const;
enum Reason {
  HangUp = "hang up",
}
failWith(() => [new Error("socket hang up"), new Error("other")]);

attempt("includes", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("hang up");
  }
});

attempt("negated", () => {
  try {
    fail();
  } catch (e: any) {
    return !e.message.includes("hang up");
  }
});

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    return e?.message?.includes("hang up") ? 1 : 0;
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e) {
    return (e as Error).message.includes("hang up");
  }
});

attempt("guarded", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && e.message.includes("hang up");
  }
});

attempt("truthy guard", () => {
  try {
    fail();
  } catch (e: any) {
    if (e && e.message && e.message.includes("hang up")) return 1;
  }
});

attempt("typeof guard", () => {
  try {
    fail();
  } catch (e: any) {
    if (typeof e.message === "string" && e.message.includes("hang up"))
      return 1;
  }
});

attempt("element access", () => {
  try {
    fail();
  } catch (e: any) {
    return e["message"].includes(`hang up`);
  }
});

attempt("constant", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(TEXT);
  }
});

attempt("constant member", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(Texts.hangUp);
  }
});

attempt("enum member", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(Reason.HangUp);
  }
});

attempt("joined constant", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("hang" + " up");
  }
});

attempt("indexOf", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      e.message.indexOf("hang up") !== -1,
      e.message.indexOf("hang up") > -1,
      e.message.indexOf("hang up") >= 0,
      -1 != e.message.indexOf("hang up"),
    ];
  }
});

attempt("indexOf, negated", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      e.message.indexOf("hang up") === -1,
      e.message.indexOf("hang up") < 0,
      0 > e.message.indexOf("hang up"),
    ];
  }
});

attempt("tilde", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      ~e.message.indexOf("hang up") ? 1 : 0,
      !~e.message.indexOf("hang up"),
    ];
  }
});

attempt("compared with a boolean", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      e.message?.includes("hang up") === true,
      e.message?.includes("hang up") ?? false,
      e.message.includes("hang up") === false,
    ];
  }
});

attempt("empty fallback", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      (e.message || "").includes("hang up"),
      (e?.message ?? "").includes("hang up"),
      String(e.message).includes("hang up"),
    ];
  }
});

attempt("pattern", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      /hang up/.test(e.message),
      !!e.message.match(/hang up/),
      e.message.search(/hang up/) !== -1,
      /hang up/.exec(e.message) !== null,
    ];
  }
});

attempt("local", () => {
  try {
    fail();
  } catch (e: any) {
    const message = e.message;
    return message.includes("hang up");
  }
});

attempt("local, also logged", () => {
  try {
    fail();
  } catch (e: any) {
    const { message } = e;
    console.log(message);
    return message.includes("hang up");
  }
});

attempt("loop condition", () => {
  try {
    fail();
  } catch (e: any) {
    let n = 0;
    while (n < 2 && e.message.includes("hang up")) n++;
    return n;
  }
});

attempt("list of errors", () => {
  const errors: Error[] = [failure()];
  return errors.some((error) => error.message.includes("hang up"));
});

attempt("cause", () => {
  try {
    fail();
  } catch (e: any) {
    return (
      new Error("x", { cause: e }).cause === e &&
      e.cause?.message.includes("hang up") === true
    );
  }
});
