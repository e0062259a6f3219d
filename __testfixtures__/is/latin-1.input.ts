failWith(() => [new Error("déjà pris, busy")]);

attempt("ASCII", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("busy");
  }
});

attempt("accents", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("déjà pris");
  }
});

attempt("accents in a message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`échec: ${e.message}`);
  }
});
