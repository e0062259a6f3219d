import { is, seal, wrap } from "./errmod/index.js";
import { ErrDiskFull } from "./errmod/sentinels.js";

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
    } catch (e) {
      throw wrap(new Error("no shelf"), e);
    }
  } catch (e) {
    return e;
  }
});

attempt("the handler's own error gains a link to it", () => {
  try {
    try {
      fail();
    } catch (e) {
      throw wrap(new Error("no shelf"), e);
    }
  } catch (e) {
    throw wrap(new Error("no room"), e);
  }
});

attempt("the text is saved for another error", () => {
  let last = "";
  let lastError: unknown;
  try {
    try {
      fail();
    } catch (e) {
      throw wrap(new Error("no shelf"), e);
    }
  } catch (e) {
    last = (e as Error).message;
    lastError = e;
  }
  throw wrap(new Error("gave up: " + last), lastError);
});

attempt("the text is checked", () => {
  try {
    try {
      fail();
    } catch (e) {
      throw wrap(new Error("no shelf"), e);
    }
  } catch (e) {
    return is(e, ErrDiskFull);
  }
});

attempt("the throw is another function's", () => {
  try {
    return failLater().catch((e: unknown) => {
      throw new Error("no shelf", { cause: seal(e) });
    });
  } catch (e) {
    return String(e);
  }
});
