export {};

const retry = async () => false;
const errorFor = (code: number) => (code > 0 ? new Error("known") : code);

attempt("a comment", () => {
  try {
    fail();
  } catch {
    // No cause: the driver's error would leak the query.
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

attempt("a cause that is a part of the error", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("lookup failed", { cause: e.cause });
  }
});

class ReplyError extends Error {
  declare cause?: { status: number };
}

attempt("a cause that is typed as data", () => {
  try {
    fail();
  } catch {
    throw new ReplyError("lookup failed");
  }
});

class SyncError extends Error {
  override get message() {
    return `sync: ${this.cause}`;
  }
}

attempt("a message that is made from the cause", () => {
  try {
    fail();
  } catch {
    throw new SyncError();
  }
});

export function unread(
  Failure: new (text: string, inner: unknown) => Error,
  kinds: { OwnError: typeof Failure },
) {
  try {
    fail();
  } catch (e) {
    throw new kinds.OwnError("lookup failed", e);
  }
}

attempt("a comment that declines the cause", () => {
  try {
    fail();
  } catch (e) {
    // Without a cause, since the caller prints that too.
    throw new Error(`lookup: ${e}`);
  }
});
