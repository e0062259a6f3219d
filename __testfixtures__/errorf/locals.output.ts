import { errorf, seal, wrap } from "./errmod/index.js";

attempt("only use", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("sync: %w", e);
  }
});

attempt("also logged", () => {
  try {
    fail();
  } catch (e) {
    const m = e instanceof Error ? e.message : String(e);
    console.log(m);
    throw errorf("sync: %w", e);
  }
});

attempt("two sites", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.code) throw errorf("a: %w", e);
    throw errorf("b: %w", e);
  }
});

attempt("destructured", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("sync: %w", e);
  }
});

attempt("destructured with more", () => {
  try {
    fail();
  } catch (e: any) {
    const { name } = e;
    throw errorf("%s: %w", name, e);
  }
});

attempt("beside another", () => {
  try {
    fail();
  } catch (e: any) {
    const n = 1;
    throw errorf("%s: %w", n, e);
  }
});

attempt("commented", () => {
  try {
    fail();
  } catch (e: any) {
    // Shown to the user.
    const m = e.message; // short
    throw new Error(`sync: ${m}`, { cause: seal(e) });
  }
});

attempt("whole message", () => {
  try {
    fail();
  } catch (e: any) {
    const text = `sync: ${e.message}`;
    console.log(text);
    throw new Error(text, { cause: seal(e) });
  }
});

attempt("built up", () => {
  try {
    fail();
  } catch (e: any) {
    let text = "sync";
    if (e.message) text += ": " + e.message;
    throw new Error(text, { cause: seal(e) });
  }
});

attempt("assigned in branches", () => {
  try {
    fail();
  } catch (e) {
    let m: string;
    if (e instanceof Error) m = e.message;
    else m = "unknown";
    throw new Error("sync: " + m, { cause: seal(e) });
  }
});

attempt("alias", () => {
  try {
    fail();
  } catch (e) {
    const error = e as Error;
    throw errorf("sync: %w", error);
  }
});

attempt("normalised", () => {
  try {
    fail();
  } catch (e) {
    const error = e instanceof Error ? e : new Error(String(e));
    throw errorf("sync: %w", error);
  }
});

attempt("message changed since", () => {
  try {
    fail();
  } catch (e: any) {
    const m = e.message;
    e.message = "edited";
    throw new Error("sync: " + m, { cause: seal(e) });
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
  let lastError: unknown;
  try {
    fail();
  } catch (e: any) {
    m = e.message;
    lastError = e;
  }
  throw wrap(new Error("sync: " + m), lastError);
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
  throw errorf("gave up: %w", last);
});

attempt("never assigned", () => {
  let last: Error | undefined;
  if (!failure()) last = failure();
  throw errorf("gave up: %w", last);
});
