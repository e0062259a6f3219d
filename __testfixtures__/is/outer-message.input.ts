failWith(() => [
  new Error("seat 12 is taken"),
  new Error("replica 7 failed", { cause: new Error("seat 12 is taken") }),
]);

const page = { notice: "" };

attempt("returned, where the other branch keeps it back", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("is taken")) return { status: 409, body: e.message };
    return { status: 500 };
  }
});

attempt("shown after an early exit, through variables", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.message;
    const isTaken = text.includes("is taken");
    if (!isTaken) throw e;
    page.notice = `Sorry: ${text}`;
    return page.notice;
  }
});

attempt("captured from", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("is taken")) return /seat (\d+)/.exec(e.message)![1];
  }
});

attempt("cut up", () => {
  try {
    fail();
  } catch (e: any) {
    if (!e.message.includes("is taken")) return 0;
    const [, seat] = e.message.split(" ");
    return Number(seat);
  }
});

attempt("shown by both branches", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("is taken")) return { status: 409, body: e.message };
    return { status: 500, body: e.message };
  }
});

attempt("only logged", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("is taken")) console.log(e.message);
  }
});

attempt("marked once", () => {
  try {
    fail();
  } catch (e: any) {
    if (!e.message.includes("is taken")) e.message += ": a seat is taken";
    throw e;
  }
});
