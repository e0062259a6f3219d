failWith(() => [new Error("socket hang up"), new Error("busy")]);

attempt("matches by text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("hang up");
  }
});

attempt("matches by identity", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("busy");
  }
});
