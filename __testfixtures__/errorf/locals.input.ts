attempt("only use", () => {
  try {
    fail();
  } catch (e) {
    const m = e instanceof Error ? e.message : String(e);
    throw new Error("sync: " + m);
  }
});

attempt("also logged", () => {
  try {
    fail();
  } catch (e) {
    const m = e instanceof Error ? e.message : String(e);
    console.log(m);
    throw new Error("sync: " + m);
  }
});

attempt("two sites", () => {
  try {
    fail();
  } catch (e: any) {
    const m = e.message;
    if (e.code) throw new Error("a: " + m);
    throw new Error("b: " + m);
  }
});

attempt("destructured", () => {
  try {
    fail();
  } catch (e: any) {
    const { message } = e;
    throw new Error(`sync: ${message}`);
  }
});

attempt("destructured with more", () => {
  try {
    fail();
  } catch (e: any) {
    const { message, name } = e;
    throw new Error(`${name}: ${message}`);
  }
});

attempt("beside another", () => {
  try {
    fail();
  } catch (e: any) {
    const m = e.message,
      n = 1;
    throw new Error(`${n}: ${m}`);
  }
});

attempt("commented", () => {
  try {
    fail();
  } catch (e: any) {
    // Shown to the user.
    const m = e.message; // short
    throw new Error(`sync: ${m}`);
  }
});

attempt("whole message", () => {
  try {
    fail();
  } catch (e: any) {
    const text = `sync: ${e.message}`;
    console.log(text);
    throw new Error(text);
  }
});

attempt("built up", () => {
  try {
    fail();
  } catch (e: any) {
    let text = "sync";
    if (e.message) text += ": " + e.message;
    throw new Error(text);
  }
});

attempt("assigned in branches", () => {
  try {
    fail();
  } catch (e) {
    let m: string;
    if (e instanceof Error) m = e.message;
    else m = "unknown";
    throw new Error("sync: " + m);
  }
});

attempt("alias", () => {
  try {
    fail();
  } catch (e) {
    const error = e as Error;
    throw new Error("sync: " + error.message);
  }
});

attempt("normalised", () => {
  try {
    fail();
  } catch (e) {
    const error = e instanceof Error ? e : new Error(String(e));
    throw new Error("sync: " + error.message);
  }
});

attempt("message changed since", () => {
  try {
    fail();
  } catch (e: any) {
    const m = e.message;
    e.message = "edited";
    throw new Error("sync: " + m);
  }
});

attempt("error replaced since", () => {
  try {
    fail();
  } catch (e: any) {
    const m = e.message;
    e = null;
    throw new Error("sync: " + m);
  }
});

attempt("shadowed", () => {
  try {
    fail();
  } catch (e: any) {
    const m = e.message;
    return [1].map((e) => new Error(`${e}: ${m}`))[0];
  }
});

attempt("out of scope", () => {
  let m = "";
  try {
    fail();
  } catch (e: any) {
    m = e.message;
  }
  throw new Error("sync: " + m);
});

attempt("no name", () => {
  try {
    fail();
  } catch ({ message }: any) {
    throw new Error("sync: " + message);
  }
});

attempt("last of several tries", () => {
  let last: Error | undefined;
  for (let i = 0; i < 2; i++) {
    try {
      fail();
    } catch (e) {
      last = e as Error;
    }
  }
  throw new Error(`gave up: ${last?.message}`);
});

attempt("never assigned", () => {
  let last: Error | undefined;
  if (!failure()) last = failure();
  throw new Error(`gave up: ${last?.message}`);
});
