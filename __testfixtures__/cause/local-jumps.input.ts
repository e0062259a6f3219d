function textOf(error: unknown) {
  return error instanceof Error ? error.message : String(error);
}

attempt("no site: the text is logged", () => {
  try {
    try {
      fail();
    } catch {
      throw new Error("no shelf");
    }
  } catch (e) {
    console.log(`skipped: ${e}`);
  }
});

attempt("no site: the text is the answer", () => {
  try {
    try {
      fail();
    } catch (inner) {
      const error = new Error(`no shelf: ${inner}`);
      throw error;
    }
  } catch (e) {
    const text = e instanceof Error ? e.message : String(e);
    return { lines: [{ text: "failed: " + text }, textOf(e)] };
  }
});

attempt("no site: nothing is caught by name", () => {
  try {
    try {
      fail();
    } catch (inner) {
      throw new Error(`no shelf: ${inner}`);
    }
  } catch {
    return "none";
  }
});

attempt("no site: the rejection is awaited", async () => {
  try {
    await failLater().catch(() => {
      throw new Error("no shelf");
    });
  } catch (e) {
    console.log(String(e));
  }
});

attempt("the error is given back", () => {
  try {
    try {
      fail();
    } catch {
      throw new Error("no shelf");
    }
  } catch (e) {
    return e;
  }
});

attempt("the handler's own error gains a link to it", () => {
  try {
    try {
      fail();
    } catch {
      throw new Error("no shelf");
    }
  } catch {
    throw new Error("no room");
  }
});

attempt("the text is saved for another error", () => {
  let last = "";
  try {
    try {
      fail();
    } catch {
      throw new Error("no shelf");
    }
  } catch (e) {
    last = (e as Error).message;
  }
  throw new Error("gave up: " + last);
});

attempt("the text is checked", () => {
  try {
    try {
      fail();
    } catch {
      throw new Error("no shelf");
    }
  } catch (e) {
    return (e as Error).message.includes("disk full");
  }
});

attempt("the throw is another function's", () => {
  try {
    return failLater().catch(() => {
      throw new Error("no shelf");
    });
  } catch (e) {
    return String(e);
  }
});
