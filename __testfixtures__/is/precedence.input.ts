failWith(() => [new Error("busy"), new Error("other")]);

attempt("under not", () => {
  try {
    fail();
  } catch (e: any) {
    return !(e.message.indexOf("busy") >= 0);
  }
});

attempt("negated and compared", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.indexOf("busy") < 0 === false;
  }
});

attempt("added", () => {
  try {
    fail();
  } catch (e: any) {
    return +e.message.includes("busy") + 1;
  }
});

attempt("member of the result", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("busy").toString();
  }
});

attempt("guard under nullish", () => {
  try {
    fail();
  } catch (e) {
    const forced: boolean | undefined = process.env.NONE ? true : undefined;
    return forced ?? (e instanceof Error ? e.message : "").includes("busy");
  }
});

attempt("guard under not", () => {
  try {
    fail();
  } catch (e) {
    return !(e instanceof Error ? e.message : "").includes("busy");
  }
});

attempt("guard under typeof", () => {
  try {
    fail();
  } catch (e) {
    return typeof (e instanceof Error ? e.message : "").includes("busy");
  }
});

attempt("match as a value", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.match(/busy/) || "none";
  }
});

attempt("match in a chain", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.match(/busy/) && 1;
  }
});

attempt("match in Boolean", () => {
  try {
    fail();
  } catch (e: any) {
    return Boolean(e.message.match(/busy/));
  }
});

attempt("tilde as a value", () => {
  try {
    fail();
  } catch (e: any) {
    return ~e.message.indexOf("busy") && 1;
  }
});

attempt("optional with a default", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code?.message?.includes("busy") ?? true;
  }
});

attempt("assigned", () => {
  try {
    fail();
  } catch (e: any) {
    let retry = false;
    retry ||= e.message.includes("busy");
    return retry;
  }
});

attempt("error from a call", () => {
  const next = (): Error => {
    console.log("next");
    return failure();
  };
  return next().message.includes("busy");
});

attempt("awaited", async () => {
  const error: Error = await Promise.resolve(failure());
  return (await Promise.resolve(error)).message.includes("busy");
});

attempt("element", () => {
  const errors: Error[] = [failure()];
  let i = 0;
  return [errors[i++].message.includes("busy"), i];
});

attempt("receiver of a method", () => {
  class Busy extends Error {
    test() {
      return this.message.includes("busy");
    }
  }
  return new Busy(failure().message).test();
});
