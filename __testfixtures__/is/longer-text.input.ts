function find(): void {
  throw new Error("user not found in cache");
}

attempt("short text", () => {
  try {
    find();
  } catch (e: any) {
    return e.message.includes("not found") && e;
  }
});

attempt("long text", () => {
  try {
    find();
  } catch (e: any) {
    return e.message.includes("user not found");
  }
});

attempt("crossing text", () => {
  try {
    find();
  } catch (e: any) {
    return e.message.includes("found in cache");
  }
});

attempt("exact text", () => {
  try {
    find();
  } catch (e: any) {
    return e.message === "user not found in cache";
  }
});
