const textOf = (error: unknown) =>
  error instanceof Error ? error.message : String(error);
failWith(() => [new Error("busy"), "busy", { message: "busy" }, null]);

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    return e?.message?.includes("busy") ? 1 : 0;
  }
});

attempt("errors only", () => {
  try {
    fail();
  } catch (e) {
    return (e instanceof Error ? e.message : "").includes("busy");
  }
});

attempt("guarded", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && e.message.includes("busy");
  }
});

failWith(() => [new Error("busy"), "busy", null, 7]);

attempt("either", () => {
  try {
    fail();
  } catch (e) {
    const text = e instanceof Error ? e.message : String(e);
    return text.includes("busy");
  }
});

attempt("function", () => {
  try {
    fail();
  } catch (e) {
    return textOf(e).includes("busy");
  }
});

attempt("nullish", () => {
  try {
    fail();
  } catch (e: any) {
    return String(e?.message ?? e).includes("busy");
  }
});

failWith(() => ["busy", null]);

attemptChanged("crashed on a non-Error", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("busy");
  }
});


failWith(() => [new Error("outer", { cause: new Error("busy") })]);

attempt("deeper error", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("busy");
  }
});
