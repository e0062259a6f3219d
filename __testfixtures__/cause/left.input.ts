export {};

const retry = async () => false;
const errorFor = (code: number) => (code > 0 ? new Error("known") : code);

attempt("a comment", () => {
  try {
    fail();
  } catch {
    // The driver's error would leak the query.
    throw new Error("lookup failed");
  }
});

attempt("a vague message", () => {
  try {
    fail();
  } catch {
    throw new Error("Invalid credentials");
  }
});

attempt("a parsed secret", () => {
  const apiSecret = "{";
  try {
    JSON.parse(apiSecret);
  } catch {
    throw new Error("the key is no JSON");
  }
});

attempt("other work", async () => {
  try {
    fail();
  } catch {
    const restored = await retry();
    if (!restored) throw new Error("no backup");
  }
});

attempt("another cause", () => {
  const first = new Error("first");
  try {
    fail();
  } catch {
    throw new Error("both failed", { cause: first });
  }
});

attempt("a pattern", () => {
  try {
    fail();
  } catch ({ name }: any) {
    throw new Error(`failed: ${name}`);
  }
});

attempt("a factory", () => {
  try {
    fail();
  } catch {
    throw errorFor(1);
  }
});

attempt("kept already", () => {
  try {
    fail();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new Error("bad config", { cause: error });
  }
});

attempt("decrypted text that does not parse", () => {
  const decrypted = "{ key";
  try {
    return JSON.parse(decrypted);
  } catch {
    throw new Error("the vault is damaged");
  }
});

attempt("a plain name that a comment excuses", () => {
  try {
    fail();
    // eslint-disable-next-line no-unused-vars
  } catch (e) {
    throw new Error("no luck");
  }
});
