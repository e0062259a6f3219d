const rate = "100%s %w";

attempt("percent", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`100% of %d %w %[1]s: ${e.message}`);
  }
});

attempt("percent before the verb", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`5%${e.message}%`);
  }
});

attempt("verbs in an operand", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${rate}: ${e.message}`);
  }
});

attempt("quotes", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`can't read "a": ${e.message}`);
  }
});

attempt("double quotes", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`read "${rate}": ${e.message}`);
  }
});

attempt("backticks", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`run \`make\` or \${x}: ${e.message}`);
  }
});

attempt("backslashes", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("C:\\temp\t\u00e9\x25\0" + "1 " + e.message);
  }
});

attempt("line break", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`first
  second: ${e.message}`);
  }
});

attempt("non-ASCII", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`échec 🚀 \u2028 \ud800: ${e.message}`);
  }
});

attempt("raw", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(String.raw`C:\new ${e.message}`);
  }
});

attempt("nested template", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`a ${rate ? `(${rate})` : ""}: ${e.message}`);
  }
});

attempt("long text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      "The settings of this workspace could not be read from the disk. " +
        "Check that the file exists, and that you may read it. " +
        "The system said: " +
        e.message,
    );
  }
});
