const REPOSITORY_EMPTY = "empty";
const coded = (code: string) =>
  Object.assign(new Error(`${code}: failed`), { code });
failWith(() => [new Error("empty"), new Error("not empty."), coded("ENOENT")]);

attempt("equal", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === REPOSITORY_EMPTY;
  }
});

attempt("unequal", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message !== "not empty.";
  }
});

attempt("prefix", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.startsWith("not ");
  }
});

attempt("suffix", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.endsWith("empty");
  }
});

attempt("anchored", () => {
  try {
    fail();
  } catch (e: any) {
    return /^not \w+/.test(e.message);
  }
});

attempt("listed", () => {
  try {
    fail();
  } catch (e: any) {
    return !["empty", "gone"].includes(e.message);
  }
});

attempt("switch", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.message) {
      case "empty":
        console.log("first"); // falls through
      case "not empty.":
        return 1;
      default:
        return 0;
    }
  }
});

attempt("code", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code === "ENOENT";
  }
});

attempt("cast code", () => {
  try {
    fail();
  } catch (e) {
    return (e as NodeJS.ErrnoException).code !== "ENOENT";
  }
});

attempt("codes", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e?.code) {
      case "EACCES":
      case "ENOENT":
        return 1;
    }
    return 0;
  }
});

attempt("code as text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("ENOENT");
  }
});

attempt("numeric code", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code === 404;
  }
});

attempt("variable text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === process.title;
  }
});

attempt("compared with another error", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === new Error("empty").message;
  }
});

failWith(() => [new Error("outer", { cause: coded("ENOENT") })]);

attemptChanged("wrapped code", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code === "ENOENT";
  }
});
