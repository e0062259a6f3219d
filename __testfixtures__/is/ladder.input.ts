failWith(() => [
  new Error("timed out"),
  new Error("refused"),
  new Error("other"),
]);

attempt("else if", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("timed out")) return "retry";
    else if (e.message.includes("refused")) return "wait";
    return "fail";
  }
});

attempt("early returns", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("timed out")) return "retry";
    if (e.message.includes("refused")) return "wait";
    return "fail";
  }
});

attempt("either text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("timed out") || e.message.includes("refused");
  }
});

attempt("both texts", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("timed") && e.message.includes("out");
  }
});
