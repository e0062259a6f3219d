class HttpError extends Error {
  status = 404;
}
const workspace = "main",
  attempts = 3;

attempt("grows past the width", () => {
  try {
    fail();
  } catch (e: any) {
    throw new HttpError(`the settings could not be read: ${e.message}`);
  }
});

attempt("gains an option", () => {
  try {
    fail();
  } catch (e: any) {
    throw new RangeError(`the settings could not be read: ${e.message}`);
  }
});

attempt("many operands", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      `the settings of ${workspace} could not be read in ${attempts} tries: ${e.message}`,
    );
  }
});

attempt("shrinks to one line", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      `could not read: ${e instanceof Error ? e.message : String(e)}`,
    );
  }
});

attempt("condition shrinks", () => {
  try {
    fail();
  } catch (e: any) {
    if (
      e.message.includes("socket hang up") ||
      e.message.includes("connection reset")
    ) {
      return "retry";
    }
  }
});

attempt("body without braces grows", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.name) throw new HttpError(`could not be read: ${e.message}`);
  }
});

attempt("many sentinels", () => {
  try {
    fail();
  } catch (e: any) {
    return (
      e.message.includes("too many open files") ||
      e.message.includes("permission denied")
    );
  }
});
