class StoreError extends Error {
  constructor(message: string) {
    super(message);
    Object.freeze(this);
  }
}

attempt("the language is enough", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
});

attempt("a check", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("crashed");
  }
});

attempt("two errors", () => {
  try {
    fail();
  } catch (first: any) {
    try {
      fail();
    } catch (second: any) {
      throw new StoreError(`${second.message} after ${first.message}`);
    }
  }
});
