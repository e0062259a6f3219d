function save(): void {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`save failed: ${e.message}`);
  }
}
function check(): void {
  try {
    fail();
  } catch (e: any) {
    throw new RangeError(`out of range: ${e.message}`);
  }
}

attempt("site and producer", () => {
  try {
    save();
  } catch (e: any) {
    return e.message.includes("save failed") && e;
  }
});

attempt("site and producer, built-in", () => {
  try {
    check();
  } catch (e: any) {
    return e.message.includes("out of range") && e;
  }
});

attempt("check inside a message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      `${e.message.includes("crashed") ? "fatal" : "minor"}: ${e.message}`,
    );
  }
});

attempt("local for both", () => {
  try {
    fail();
  } catch (e: any) {
    const message = e.message;
    if (message.includes("gone")) return;
    throw new Error(`sync: ${message}`);
  }
});

attempt("search inside a message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      `${e.cause instanceof TypeError ? "bug" : "fault"}: ${e.message}`,
    );
  }
});

attempt("nested constructions", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`outer: ${e.message}`, {
      cause: new Error(`inner: ${e.message}`),
    });
  }
});

attempt("check on a searched cause", () => {
  try {
    fail();
  } catch (e: any) {
    e.cause = new TypeError("gone");
    if (e.cause instanceof TypeError && e.cause.message.includes("gone"))
      throw new Error(`bug: ${e.cause.message}`);
  }
});
