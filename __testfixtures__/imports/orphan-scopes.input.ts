const texts = { gone: "gone", late: "late" };
let current = "crashed";
const A = "locked",
  B = "denied";
enum Texts {
  Busy = "busy",
}
failWith(() => [new Error("crashed, changed")]);

attempt("object that changes", () => {
  try {
    fail();
  } catch (e: any) {
    texts.late = "changed";
    return e.message.includes(texts.late);
  }
});

attempt("variable that changes", () => {
  try {
    fail();
  } catch (e: any) {
    current = "other";
    return e.message.includes(current);
  }
});

attempt("both of one statement", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(A) || e.message.includes(B);
  }
});

attempt("enum", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(Texts.Busy);
  }
});

attempt("only statement of a case", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.name) {
      case "Error": {
        const text = e.message;
        return text.includes("crashed");
      }
    }
  }
});

attempt("parameter of the same name", () => {
  try {
    fail();
  } catch (e: any) {
    const A = "crashed";
    return e.message.includes(A);
  }
});
