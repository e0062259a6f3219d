attempt("load", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
});

attempt("check", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("crashed");
  }
});

export {};
