failWith(() => [new Error("busy"), { message: "busy" }, "busy"]);

attempt("in operator", () => {
  try {
    fail();
  } catch (e) {
    if (
      typeof e === "object" &&
      e !== null &&
      "message" in e &&
      typeof e.message === "string" &&
      e.message.includes("busy")
    )
      return 1;
  }
});

attempt("structural cast", () => {
  try {
    fail();
  } catch (e) {
    return (e as { message?: string }).message?.includes("busy") === true;
  }
});

attempt("string or error", () => {
  try {
    fail();
  } catch (e) {
    const text = typeof e === "string" ? e : (e as Error).message;
    return text.includes("busy");
  }
});

attempt("thrown string", () => {
  try {
    fail();
  } catch (e) {
    return typeof e === "string" && e.includes("busy");
  }
});

attempt("constant otherwise", () => {
  try {
    fail();
  } catch (e) {
    const text = e instanceof Error ? e.message : "Unknown error";
    return text.includes("busy");
  }
});

attempt("undefined otherwise", () => {
  try {
    fail();
  } catch (e) {
    const text = e instanceof Error ? e.message : undefined;
    return text?.includes("busy") ? 1 : 0;
  }
});

attempt("or the value", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.message || String(e);
    return text.includes("busy");
  }
});

attempt("or a constant", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.message || "Unknown error";
    return text.includes("busy");
  }
});

attempt("template", () => {
  try {
    fail();
  } catch (e: any) {
    return `${e.message}`.includes("busy");
  }
});

attempt("code or text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code === "EBUSY" || e.message?.includes("busy") ? 1 : 0;
  }
});
